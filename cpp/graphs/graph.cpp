#include "graphs/graph.h"

#include <cmath>
#include <cstring>
#include <numeric>

#include "model/counting_sort.h"
#include "model/fixed_point.h"

namespace mdgp {
namespace {

// The user's matrix, with its entries scaled and rounded.
class RoundedMatrix {
public:
    explicit RoundedMatrix(SparseRows const& rows) : rows_(rows), scales_(exponents, 1) {
        constexpr int exact_bits = 50;  // A double holds sums of a few such totals exactly.
        // An entry such as −1e30 says "never together". It says so as well from a thousand times
        // all lesser entries, where it leaves them some bits. Greater ones shrink with it.
        constexpr double huge = 1e9, enough = 1e3;
        std::vector<double> sums(exponents);
        int last_positive = 0;
        for (std::int64_t k = 0; k < rows.entries(); ++k) {
            int const place = place_of(rows.values[k]);
            sums[place] += std::abs(rows.values[k]);
            if (rows.values[k] > 0) last_positive = std::max(last_positive, place);
        }
        double total = 0;
        double shrinking = 1;
        for (int place = 0; place < exponents; ++place) {
            if (sums[place] == 0) continue;
            double const size = std::ldexp(shrinking, place - exponents / 2);
            if (place > last_positive && total > 0 && size > huge * total)
                shrinking *= enough * total / size;
            scales_[place] = shrinking;
            total += shrinking * sums[place];
        }
        int exponent = 0;
        std::frexp(total + 1e-280, &exponent);
        for (double& scale : scales_) scale = std::ldexp(scale, exact_bits - exponent);
    }

    std::int64_t entries() const { return rows_.entries(); }
    double scale() const { return scales_[0]; }

    template <class Visit>
    void for_edges(int u, Visit visit) const {
        rows_.for_each(u, [&](int v, double value) {
            visit(v, double(nearest_whole(value * scales_[place_of(value)])));
        });
    }

private:
    static constexpr int exponents = 2048;

    // The bits of its exponent.
    static int place_of(double value) {
        std::uint64_t bits = 0;
        std::memcpy(&bits, &value, sizeof bits);
        return int(bits >> 52) % exponents;
    }

    SparseRows const& rows_;
    std::vector<double> scales_;  // for the entries of each exponent
};

// A node of sign −1 is in the other group than its cluster, so its edges count the other way.
struct SignedGraph {
    Graph const& graph;
    std::vector<float> const& signs;

    std::int64_t entries() const { return graph.entries(); }

    template <class Visit>
    void for_edges(int u, Visit visit) const {
        graph.for_edges(u, [&](int v, double weight) { visit(v, weight * (signs[u] * signs[v])); });
    }
};

}  // namespace

template <class Fine>
void Graph::merge(Fine const& fine, std::vector<int> const& cluster_of,
                  Checkpoint const& checkpoint) {
    std::vector<int> members(cluster_of.size());
    std::iota(members.begin(), members.end(), 0);
    counting_sort(members, count(), [&](int u) { return cluster_of[u]; });
    // Where each cluster last stood as a target. An old place lies before the present row.
    std::vector<std::int64_t> place_of(count(), -1);
    starts_.reserve(count() + 1);
    starts_.push_back(0);
    targets_.reserve(fine.entries());
    weights_.reserve(fine.entries());
    auto member = members.begin();
    for (int cluster = 0; cluster < count(); ++cluster) {
        auto const add = [&](int v, double weight) {
            int const target = cluster_of[v];
            if (target == cluster) {
                nodes_[cluster].inner += weight / 2;
            } else if (place_of[target] >= starts_.back()) {
                weights_[place_of[target]] += weight;
            } else {
                place_of[target] = std::int64_t(targets_.size());
                targets_.push_back(target);
                weights_.push_back(weight);
            }
        };
        for (; member != members.end() && cluster_of[*member] == cluster; ++member)
            fine.for_edges(*member, add);
        starts_.push_back(std::int64_t(targets_.size()));
        if (checkpoint && checkpoint_due(cluster)) checkpoint();
    }
}

Graph Graph::of(Units const& units, Checkpoint const& checkpoint) {
    Graph graph;
    for (int u = 0; u < units.count(); ++u) graph.nodes_.push_back({units.weight(u), u, 0});
    std::vector<int> unit_of(units.problem().sizes.n());
    for (int a = 0; a < int(unit_of.size()); ++a) unit_of[a] = units.of(a);
    graph.merge(RoundedMatrix(units.problem().elements.graph.value()), unit_of, checkpoint);
    return graph;
}

std::vector<Graph::Node> Graph::merged_nodes(std::vector<int> const& cluster_of,
                                             Units const& units) const {
    std::vector<Node> clusters(*std::max_element(cluster_of.begin(), cluster_of.end()) + 1);
    for (int u = 0; u < count(); ++u) {
        Node& cluster = clusters[cluster_of[u]];
        Node const& node = nodes_[u];
        if (cluster.weight == 0 ||
            units.allowed(node.unit).size() < units.allowed(cluster.unit).size())
            cluster.unit = node.unit;
        cluster.weight += node.weight;
        cluster.inner += node.inner;
    }
    return clusters;
}

Graph Graph::contracted(std::vector<int> const& cluster_of, Units const& units) const {
    Graph coarse;
    coarse.nodes_ = merged_nodes(cluster_of, units);
    coarse.merge(*this, cluster_of, {});
    return coarse;
}

Graph Graph::contracted_as_is(std::vector<int> const& cluster_of, Labels const& labels,
                              Units const& units) const {
    Graph coarse;
    coarse.nodes_ = merged_nodes(cluster_of, units);
    std::vector<float> signs(count());
    for (int u = 0; u < count(); ++u)
        signs[u] = float(1 - 2 * (labels[u] ^ labels[coarse[cluster_of[u]].unit]));
    coarse.merge(SignedGraph{*this, signs}, cluster_of, {});
    return coarse;
}

std::vector<int> Graph::sizes(Labels const& labels, int m) const {
    std::vector<int> found(m);
    for (int u = 0; u < count(); ++u) found[labels[u]] += nodes_[u].weight;
    return found;
}

double Graph::attraction() const {
    double positive = 0;
    double total = 1e-300;
    for (double const weight : weights_) {
        positive += std::max(weight, 0.0);
        total += std::abs(weight);
    }
    return positive / total;
}

}  // namespace mdgp
