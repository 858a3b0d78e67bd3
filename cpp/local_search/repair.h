#pragma once

#include "local_search/solution.h"
#include "runtime/budget_slice.h"

namespace mdgp {

// The rule search, with the objective to choose among moves that do the rules equally well. It
// brings the costs down to the least known, unless `patience` work passes with no gain.
void repair(Solution& solution, SearchSpace const& space, Work patience, Random& random,
            BudgetSlice const& slice);

// The same for the few faults that an anneal leaves, bounded only by the meter.
void repair(Solution& solution, SearchSpace const& space, Random& random, Meter& meter);

// Labels with the least known costs, if a short rule search from these finds any. It does not
// look at the objective.
std::optional<Labels> mended(SearchSpace const& space, Labels const& labels, Random& random,
                             BudgetSlice const& slice);

}  // namespace mdgp
