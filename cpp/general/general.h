#pragma once

#include "model/problem.h"
#include "search/context.h"

namespace mdgp {

// The search for any objective and any rules, on up to some thousands of units. Chains run side by
// side, and each meets the rules first and then anneals the objective.
void general_search(Problem const& problem, std::optional<Labels> const& initial,
                    Context const& context);

}  // namespace mdgp
