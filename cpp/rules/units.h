#pragma once

#include "model/problem.h"
#include "rules/marks.h"
#include "search/random.h"

namespace mdgp {

// u goes from one group to another, and v, unless it is nobody, the other way.
struct Move {
    int u, v, from, to;
};

// What the general search moves: sets of elements that stay together, most of them single.
class Units {
public:
    explicit Units(Problem const& problem);

    Problem const& problem() const { return problem_; }
    int count() const { return int(weight_.size()); }
    int m() const { return problem_.sizes.m(); }
    bool all_single() const { return count() == problem_.sizes.n(); }
    int of(int element) const {
        return problem_.rules.unit.empty() ? element : problem_.rules.unit[element];
    }
    int weight(int u) const { return u == nobody ? 0 : weight_[u]; }
    Marks const& marks() const { return marks_; }

    std::vector<int> const& allowed(int u) const {
        return allowance_.empty() ? all_groups_ : problem_.rules.allowed[allowance_[u]];
    }
    bool allows(int u, int g) const {
        return allowance_.empty() || std::binary_search(allowed(u).begin(), allowed(u).end(), g);
    }
    int any_allowed(int u, Random& random) const {
        return allowed(u)[random.below(int(allowed(u).size()))];
    }

    // Those that have a choice of groups.
    std::vector<int> const& movable() const { return movable_; }

    // A hash. Units of one kind can trade places without changing a size or the count of a level.
    // With `exactly`, no other tally changes either.
    std::uint64_t kind(int u, bool exactly) const;

    // Between a group for each unit and a group for each element.
    Labels expanded(Labels const& of_units) const;
    Labels contracted(Labels const& of_elements) const;

private:
    Problem const& problem_;
    std::vector<int> weight_;
    Marks marks_;
    std::vector<int> allowance_, all_groups_, movable_;
};

}  // namespace mdgp
