#pragma once

// The search for the rules alone. It makes the first grouping, and mends those of other steps.

#include "rule_search/walk.h"
#include "runtime/budget_slice.h"

namespace mdgp {

// Lowers the costs until they are down to `enough`, and leaves the best state seen. It gives up on
// a tier after `patience` work with no gain, and goes on to the later ones unless that tier is
// hard.
void satisfy(Grouping& grouping, Costs const& enough, Work patience, Random& random,
             BudgetSlice const& slice);

// The same for a grouping that only the follower may move.
void satisfy(Grouping const& grouping, Follower const& follower, Costs const& enough, Work patience,
             Random& random, BudgetSlice const& slice);

}  // namespace mdgp
