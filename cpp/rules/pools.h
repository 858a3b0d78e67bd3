#pragma once

#include <vector>

#include "model/labels.h"
#include "model/rules.h"
#include "runtime/random.h"

namespace mdgp {

// The groups that one rule counts as one, such as a supervisor's projects.
//
// A pool goes by the number of its first group, its head. The rule sees the head with all of the
// pool's members, and never sees the other groups. So a rule needs no code of its own for pools.
// A spare group is always a pool by itself.
class Pools {
public:
    // Each group stands alone.
    Pools() = default;

    explicit Pools(Clause const& clause) : groups_(clause.pools.size()) {
        int const m = int(clause.pools.size());
        std::vector<int> head_of_pool(m, m);
        for (int g = 0; g < m; ++g) {
            int& head = head_of_pool[clause.pools[g]];
            head = std::min(head, g);
            heads_.push_back(head);
            groups_[head].push_back(g);
        }
    }

    // Whether each group stands alone.
    bool empty() const { return heads_.empty(); }

    int head(int g) const { return empty() ? g : heads_[g]; }
    bool is_head(int g) const { return head(g) == g; }

    // Whether two different groups are in one pool.
    bool joins(int g, int h) const { return !empty() && heads_[g] == heads_[h]; }

    // The groups of g's pool. There must be pools.
    std::vector<int> const& groups_with(int g) const { return groups_[heads_[g]]; }

    // One of them at random. Without pools it is g, and no number is drawn.
    int any_group_with(int g, Random& random) const {
        return empty() ? g : random.any_of(groups_with(g));
    }

private:
    std::vector<int> heads_;  // of each group
    Groups groups_;           // of each head
};

}  // namespace mdgp
