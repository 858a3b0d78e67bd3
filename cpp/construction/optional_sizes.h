#pragma once

#include "model/problem.h"

namespace mdgp {

// The least size that each group should have if it runs. It is 0 unless the group is optional, and
// empty if none is.
inline std::vector<int> least_if_run(Problem const& problem) {
    std::vector<int> least;
    for (Clause const& clause : problem.rules.clauses) {
        if (clause.kind != Clause::least_size) continue;
        least.resize(problem.sizes.m());
        for (int g = 0; g < problem.sizes.m(); ++g)
            if (problem.sizes.lower(g) == 0 && !problem.rules.is_spare(g))
                least[g] = std::max(least[g], int(clause.bounds_of(g).least));
    }
    return least;
}

}  // namespace mdgp
