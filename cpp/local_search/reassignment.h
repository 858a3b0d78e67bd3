#pragma once

// The thesis's directed perturbation takes a weak member out of every group, and puts them back
// greedily. Here they go back by an assignment problem, which moves up to m units at once along
// cycles that no single swap would find, and never loses.

#include "local_search/solution.h"
#include "runtime/budget_slice.h"

namespace mdgp {

// Repeats that until the slice ends, or `patience` rounds in a row gain next to nothing. Only units
// that the binding rules cannot tell apart trade places, and no cost rises. With `workers`, they
// share the assignments.
void reassign(Solution& solution, SearchSpace const& space, int patience, Random& random,
              BudgetSlice const& slice, Workers* workers);

}  // namespace mdgp
