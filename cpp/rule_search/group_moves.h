#pragma once

// Moves of whole groups. A group whose members all share a section or a free hour cannot change to
// another one member at a time, since every step of the way breaks more than it mends.

#include "rule_search/walk.h"

namespace mdgp {

// Two groups trade all their members but those whom a pin or a choice holds where they are. Returns
// whether that lowered the penalty; otherwise it is taken back.
bool try_trading_members(Walk& walk, int g, int h);

// Shuffles the members of g and of up to `others` groups that they could go to.
void scramble(Walk& walk, int g, int others);

}  // namespace mdgp
