#pragma once

// An anneal for a tier that cannot be met, where the fewest should fail. Weights would only pass
// the failures round.
//
// The earlier tiers, the sizes among them, are cheap at first, so that single inserts can gather
// friends or fill the favourite groups. Then they grow dearer until they have come right again.

#include "rule_search/walk.h"
#include "runtime/budget_slice.h"

namespace mdgp {

// Cools in ever longer cycles, until the tier is at its goal or `patience` work has brought no
// gain. It ends in the best state.
void anneal_tier(Walk& walk, Tier tier, Work patience, BudgetSlice const& slice);

}  // namespace mdgp
