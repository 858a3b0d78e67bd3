#pragma once

#include <vector>

#include "rules/units.h"
#include "runtime/budget.h"

namespace mdgp {

// A sparse matrix as the search sees it. A node is a unit, or on a coarser level several, and an
// edge's weight is what its two ends add to the objective by sharing a group.
//
// The weights are scaled and rounded to whole numbers, so small that all their sums are exact.
class Graph {
public:
    struct Node {
        int weight = 0;    // its elements
        int unit = 0;      // the one of its units that is allowed the fewest groups
        double inner = 0;  // the weight of the edges within it
    };

    // A node for each unit. The problem's elements must have a graph.
    static Graph of(Units const& units, Checkpoint const& checkpoint);

    // A node for each cluster. `cluster_of` numbers them from 0, and leaves no number unused.
    Graph contracted(std::vector<int> const& cluster_of, Units const& units) const;

    // The same for two groups, where a cluster's nodes need not be in one. They stay together or
    // apart as `labels` has them, and the cluster's label is that of its `unit`. This must be the
    // finest graph.
    Graph contracted_as_is(std::vector<int> const& cluster_of, Labels const& labels,
                           Units const& units) const;

    int count() const { return int(nodes_.size()); }
    Node const& operator[](int u) const { return nodes_[u]; }
    int degree(int u) const { return int(starts_[u + 1] - starts_[u]); }
    int neighbour(int u, int k) const { return targets_[starts_[u] + k]; }

    // What the matrix's entries are multiplied by. Only the finest graph knows it.
    double scale() const { return scale_; }

    // Each edge counts at both of its ends.
    std::int64_t entries() const { return starts_.back(); }
    // The work of looking at every node and edge once.
    Work pass_work() const { return 10 * Work(count()) + 2 * entries(); }

    // Calls visit(v, weight) for each neighbour of u.
    template <class Visit>
    void for_edges(int u, Visit visit) const {
        int const* const targets = targets_.data();
        double const* const weights = weights_.data();
        for (std::int64_t k = starts_[u], end = starts_[u + 1]; k < end; ++k)
            visit(targets[k], weights[k]);
    }

    // The elements in each of m groups.
    std::vector<int> sizes(Labels const& labels, int m) const;

    // The part of all the weight that draws nodes together, rather than driving them apart.
    double attraction() const;

private:
    std::vector<Node> merged_nodes(std::vector<int> const& cluster_of, Units const& units) const;
    template <class Fine>
    void merge(Fine const& fine, std::vector<int> const& cluster_of, Checkpoint const& checkpoint);

    std::vector<Node> nodes_;
    std::vector<std::int64_t> starts_;
    std::vector<int> targets_;
    std::vector<double> weights_;
    double scale_ = 1;
};

}  // namespace mdgp
