#pragma once

#include <algorithm>

#include "model/problem.h"
#include "runtime/random.h"

namespace mdgp {

inline constexpr int nobody = -1;

// u goes from one group to another, and v, unless it is nobody, the other way.
struct Move {
    int u, v, from, to;

    Move undone() const { return {u, v, to, from}; }
};

// What the search moves: sets of elements that stay together, most of them single. Together, Pin
// and Within need no cost, because no move of a unit to a group that it is allowed can break them.
class Units {
public:
    // Scans take the first of equal moves, so the units are numbered by a draw, lest some ties be
    // favoured. Without `random` they keep their order, which a long table's memory likes better.
    Units(Problem const& problem, Random* random);

    Problem const& problem() const { return problem_; }
    int count() const { return int(weight_.size()); }
    int m() const { return problem_.sizes.m(); }
    int of(int element) const { return unit_[element]; }

    int weight(int u) const { return u == nobody ? 0 : weight_[u]; }
    int heaviest() const { return heaviest_; }
    bool all_single() const { return heaviest_ == 1; }

    // Whether there is about a group for each unit, so that an empty one is always at hand.
    bool has_groups_to_spare() const { return 2 * m() > count() && opens_groups(problem_); }

    // Whether pins or sections tell the groups apart.
    bool restricted() const { return !allowance_.empty(); }
    bool is_spare(int g) const { return problem_.rules.is_spare(g); }
    // Equal for units that have the same list of groups.
    int allowance(int u) const { return restricted() ? allowance_[u] : 0; }
    std::vector<int> const& allowed(int u) const {
        return restricted() ? problem_.rules.allowed[allowance_[u]] : all_groups_;
    }
    bool allows(int u, int g) const {
        return !restricted() || std::binary_search(allowed(u).begin(), allowed(u).end(), g);
    }
    int section(int u) const { return problem_.rules.section_of(allowed(u)[0]); }

    // Those that have a choice of groups.
    std::vector<int> const& movable() const { return movable_; }

    // Between a group for each unit and a group for each element.
    Labels expanded(Labels const& of_units) const;
    Labels contracted(Labels const& of_elements) const;

    // The number of elements in each group.
    std::vector<int> sizes(Labels const& of_units) const;

private:
    Problem const& problem_;
    std::vector<int> unit_, weight_, allowance_, all_groups_, movable_;
    int heaviest_ = 1;
};

}  // namespace mdgp
