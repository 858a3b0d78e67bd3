#pragma once

#include "model/rules.h"

namespace mdgp {

// One order of wishes for the tests. The core accepts any.
inline constexpr Tier evenness = 1, sitting_out = 2, bonds = 3, requests = 4, choices = 5,
                      overlaps = 6, quotas = 7, sums = 8, loneliness = 9, repeats = 10, shares = 11,
                      ranks = 12, totals = 13, settling = 14;

}  // namespace mdgp
