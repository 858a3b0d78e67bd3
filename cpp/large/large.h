#pragma once

#include "large/blocks.h"

namespace mdgp {

// Beyond this many rows, a matrix and exact neighbours cost too much, and one chain is all that a
// budget can cool.
inline constexpr int long_table = 3000;

// The search for features with no matrix, in O(rows × columns) memory: meet the rules, assign in
// batches, then improve by swaps or by blocks for as long as the budget lasts.
void large_search(Problem const& problem, std::optional<Labels> const& initial,
                  Context const& context, BlockSolver const& solver);

}  // namespace mdgp
