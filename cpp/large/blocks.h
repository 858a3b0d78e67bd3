#pragma once

// Diversity adds up over groups, so a few groups are a problem of their own, small enough for a
// matrix, and such blocks can be improved side by side.

#include <functional>

#include "model/problem.h"
#include "search/context.h"

namespace mdgp {

// Searches a block from the given labels.
using BlockSolver = std::function<void(Problem const&, Labels const&, Context const&)>;

// A block of two groups of this size has a matrix of 32 MB.
inline constexpr int largest_group_for_blocks = 1000;

// One round: deals the groups of each section into random blocks, and spends about `work` on them.
void improve_blocks(Problem const& problem, Labels& labels, double work, BlockSolver const& solver,
                    Context const& context);

}  // namespace mdgp
