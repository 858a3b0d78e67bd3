#pragma once

#include "model/problem.h"
#include "search/context.h"

namespace mdgp {

// Offers the best of all groupings, if any meets the hard rules. Returns false, having done
// nothing, if they are too many for a moment or for the budget.
bool try_all_groupings(Problem const& problem, Context const& context);

}  // namespace mdgp
