#pragma once

// Constraint weighting, for tiers that may all be met. A step takes one broken constraint, and
// makes the best move that touches it. Where no move helps, that constraint's weight rises. The
// sizes are constraints too, so a chain of inserts can pass through uneven groups.

#include "rule_search/walk.h"
#include "runtime/budget_slice.h"

namespace mdgp {

// Goes on until the tiers up to `last` are at their goals, or `patience` work has brought no gain.
// It ends in the best state.
void search_by_weights(Walk& walk, Tier last, Work patience, BudgetSlice const& slice);

}  // namespace mdgp
