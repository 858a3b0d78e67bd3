#pragma once

// An optional group that is short of its least size can be mended in two ways, and half way through
// either it is further from both. So each is made as one move of several units.

#include "rule_search/walk.h"

namespace mdgp {

// If the constraint is such a group's, empties that group or fills it up. Returns whether that
// lowered the penalty; otherwise it is taken back.
bool try_closing_or_filling(Walk& walk, Constraint constraint);

// Other rules may need more groups to run, or fewer, as a bound on each group's total does. This
// opens or closes one for a constraint that has long been stuck, whatever that breaks.
void open_or_close_for(Walk& walk, Constraint constraint);

}  // namespace mdgp
