#pragma once

// Which optional groups run. A group is empty, or else holds at least its least size, so this is a
// facility location problem. Each choice of groups is valued exactly, by its transportation
// problem.

#include "construction/transport.h"
#include "runtime/budget_slice.h"
#include "runtime/random.h"

namespace mdgp {

// The group of each item, or nothing if there is no way or the meter runs out at once.
// `least_if_run` is 0 for a group that is not optional. Without a slice, the first choice of groups
// is kept. Where sizes leave next to no room, a group may stay short of its least.
std::optional<Labels> transport_with_openings(Transport const& problem,
                                              std::vector<int> const& least_if_run,
                                              std::vector<double> const& prices, Random& random,
                                              Meter& meter, BudgetSlice const* slice);

}  // namespace mdgp
