#pragma once

// Annealing by inserts for the capacitated clustering problem, in the manner of relaxed_anneal.h.
//
// Here the sizes are to be found too, and they decide most: each member is worth the mean distance
// to every other, and only the price of its load holds it back. A penalty that was stiff enough to
// keep a large group from swallowing the rest would stop every insert. So at first each size is
// tied to its own slow average, and drifts to where the prices balance. Then the sizes are rounded
// and held, while the groups cool; and at the end swaps help to fit the loads exactly.
// All other rules are checked move by move.

#include "construction/by_capacity.h"
#include "local_search/checked_rules.h"
#include "local_search/coarse.h"
#include "local_search/improvement.h"

namespace mdgp {

// The work of a typical sweep.
double capacity_sweep_work(Units const& units);

// `coarse` must have its leans in its entries. `heat` is 1 for a full anneal, and less to keep more
// of the start, whose loads need only be about right.
std::unique_ptr<Improvement> capacity_anneal(SearchSpace const& space, Coarse const& coarse,
                                             Capacities const& capacities,
                                             CheckedRules::Standard const& other_rules,
                                             Labels const& start, double heat, Meter& meter);

}  // namespace mdgp
