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
        double const most_pairs = affordable_pairs(elements);
        if (!rules.leaves_out) return mdgp::score(elements, objective, labels, {}, most_pairs);
        Labels sections;
        for (int g : labels) sections.push_back(rules.section[g]);
        return mdgp::score(elements, objective, without_spares(labels), sections, most_pairs);
    }

    Labels without_spares(Labels labels) const {
        for (int& g : labels) g = rules.is_spare(g) ? left_out : g;
        return labels;
    }
};

// The bounds that are wished for, or else the hard ones.
inline std::vector<Interval> wished_sizes(Problem const& problem) {
    Rules const& rules = problem.rules;
    std::vector<Interval> bounds;
    for (int g = 0; g < problem.sizes.m(); ++g)
        bounds.push_back(rules.even_lower.empty()
                             ? Interval{problem.sizes.lower(g), problem.sizes.upper(g)}
                             : Interval{rules.even_lower[g], rules.even_upper[g]});
    return bounds;
}

// Whether some wishes are traded against the objective; see objectives/trade.h.
inline bool has_trade(Problem const& problem) { return !problem.rules.traded.empty(); }

// Whether a group's members are to be alike in some columns.
inline bool seeks_likeness(Problem const& problem) {
    return problem.elements.features && problem.elements.features->similar > 0;
}

// Whether it matters that each group's distances are averaged. Between groups of one size, that
// changes no ranking.
inline bool is_averaged(Problem const& problem) {
    Sizes const& sizes = problem.sizes;
    bool const equal = std::int64_t(sizes.largest()) * sizes.m() == sizes.n();
    return problem.objective == Objective::average_diversity && !equal;
}

// Whether it is the thesis's problem.
inline bool is_plain_diversity(Problem const& problem) {
    bool const sums = problem.objective == Objective::diversity ||
                      problem.objective == Objective::average_diversity;
    return problem.elements.distances && problem.rules.empty() && sums && !is_averaged(problem);
}

// Whether the objective has a say in the sizes, rather than the bounds or a wish for even ones.
inline bool has_free_sizes(Problem const& problem) {
    return problem.sizes.free() && problem.rules.even_lower.empty();
}

// Beyond this many rows of features, a matrix of distances costs too much.
inline constexpr int long_table = 3000;

// Whether one grouping is all that a budget can bring to a good end, and no n × n table is made.
inline bool is_long(Problem const& problem) {
    if (problem.objective == Objective::variance) return problem.sizes.n() > long_table;
    return !problem.elements.distances && !problem.elements.graph;
}

// Whether the matrix is sparse, and too large to have a dense copy.
inline bool is_large_graph(Problem const& problem) {
    return problem.elements.graph && !problem.elements.distances;
}

// Whether every group may be empty and all have the same bounds, so that the search chooses how
// many to use.
inline bool opens_groups(Problem const& problem) {
    Sizes const& sizes = problem.sizes;
    for (int g = 0; g < sizes.m(); ++g)
        if (sizes.lower(g) > 0 || sizes.upper(g) != sizes.upper(0)) return false;
    return has_free_sizes(problem) && !problem.rules.tell_groups_apart() &&
           !problem.rules.leaves_out;
}

}  // namespace mdgp
