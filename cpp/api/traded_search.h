#pragma once

// The search of a problem with traded wishes.
//
// A trade has two ends: the wishes outrank the objective, or they count for nothing. Each end is an
// ordinary problem, for which every method and start step is at hand, so each gets a short search
// of its own. The one that makes the better trade is the start of the main search, whose evaluator
// sees both sides.

#include "local_search/blocks.h"
#include "tpsdp/params.h"

namespace mdgp {

// `solver` is for the blocks of a long table.
void traded_search(Problem const& problem, Params const& params,
                   std::optional<Labels> const& initial, BlockSolver const& solver,
                   Context const& context);

// The same problem, with its traded wishes in tiers after all others.
Problem with_wishes_first(Problem problem);

}  // namespace mdgp
