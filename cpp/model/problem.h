#pragma once

#include "model/objective.h"
#include "model/rules.h"
#include "model/sizes.h"

namespace mdgp {

struct Problem {
    Elements elements;
    Sizes sizes;
    Objective objective = Objective::diversity;
    Rules rules = {};

    Score score(Labels const& labels) const {
        return mdgp::score(elements, objective, labels, affordable_pairs(elements));
    }
};

// Whether it is the thesis's problem. Between groups of one size, averaging changes no ranking.
inline bool is_plain_diversity(Problem const& problem) {
    Sizes const& sizes = problem.sizes;
    bool const equal = std::int64_t(sizes.largest()) * sizes.m() == sizes.n();
    return problem.elements.distances && problem.rules.empty() &&
           (problem.objective == Objective::diversity ||
            (problem.objective == Objective::average_diversity && equal));
}

}  // namespace mdgp
