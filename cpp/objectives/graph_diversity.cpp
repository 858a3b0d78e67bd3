#include "objectives/graph_diversity.h"

namespace mdgp {
namespace {

class GraphDiversity final : public Evaluator {
public:
    GraphDiversity(Units const& units, Graph const& graph)
        : units_(units), graph_(graph), totals_(units.m()) {
        // The weights are whole numbers up to 2⁵⁰, so a mean of them is right to about this much.
        constexpr double rounding_of_means = 64;
        Work const gain_work = 30 + 4 * graph.entries() / graph.count();
        traits_.averaged = is_averaged(units.problem());
        traits_.resolution = traits_.averaged ? rounding_of_means : 0.25;
        traits_.gain_work = gain_work;
        traits_.move_work = 2 * gain_work;
        traits_.build_work = graph.pass_work();
        traits_.screen_work = screen_width * gain_work;
        traits_.distance_work = 20;
        traits_.scale = graph.scale();
        // Between groups of one size, an average is searched as a sum.
        if (units.problem().objective == Objective::average_diversity && !traits_.averaged)
            traits_.scale *= units.problem().sizes.largest();
    }

    std::unique_ptr<Evaluator> clone() const override {
        return std::make_unique<GraphDiversity>(*this);
    }
    Traits const& traits() const override { return traits_; }

    bool assign(Grouping const& grouping, Meter& meter) override {
        labels_ = grouping.labels();
        std::fill(totals_.begin(), totals_.end(), 0);
        for (int u = 0; u < graph_.count(); ++u)
            totals_[labels_[u]] += graph_[u].inner + sum(u, labels_[u], nobody) / 2;
        value_ = 0;
        for (int g = 0; g < units_.m(); ++g) value_ += worth(g, totals_[g], grouping.size(g));
        return meter.spend(traits_.build_work);
    }

    double value() const override { return value_; }

    double gain_in(Exchange const& exchange) const override {
        int const g = exchange.group;
        return worth(g, totals_[g] + growth_of_total(exchange), exchange.new_size) -
               worth(g, totals_[g], exchange.size);
    }

    void apply(Grouping const& grouping, Move const& move) override {
        value_ += gain(grouping, move);
        totals_[move.from] += growth_of_total(grouping.exchange(move.from, move.u, move.v));
        totals_[move.to] += growth_of_total(grouping.exchange(move.to, move.v, move.u));
        labels_[move.u] = move.to;
        if (move.v != nobody) labels_[move.v] = move.from;
    }

    void distances(int first, int count, Matrix<float>& lines) const override {
        for (int i = 0; i < count; ++i) {
            float* const line = lines[i];
            std::fill_n(line, graph_.count(), 0.0F);
            graph_.for_edges(first + i, [&](int v, double weight) { line[v] = float(weight); });
        }
    }

    // Only a group that holds a neighbour is likely to be better than a random one.
    int likely_group(int u, Random& random) const override {
        if (graph_.degree(u) == 0) return nobody;
        return labels_[graph_.neighbour(u, random.below(graph_.degree(u)))];
    }

private:
    // The weight of u's edges into a group, but for the one to `absent`.
    double sum(int u, int g, int absent) const {
        double found = 0;
        graph_.for_edges(u, [&](int v, double weight) {
            found += weight * double((labels_[v] == g) & (v != absent));
        });
        return found;
    }

    double growth_of_total(Exchange const& exchange) const {
        auto const [g, out, in, size, new_size] = exchange;
        double growth = 0;
        if (in != nobody) growth += graph_[in].inner + sum(in, g, out);
        if (out != nobody) growth -= graph_[out].inner + sum(out, g, nobody);
        return growth;
    }

    double worth(int g, double total, int size) const {
        if (units_.is_spare(g)) return 0;
        return traits_.averaged ? total / std::max(1, size) : total;
    }

    Units const& units_;
    Graph const& graph_;
    Traits traits_{};
    Labels labels_;
    std::vector<double> totals_;  // of the weights within each group
    double value_ = 0;
};

}  // namespace

std::unique_ptr<Evaluator> graph_evaluator(Units const& units, Graph const& graph) {
    return std::make_unique<GraphDiversity>(units, graph);
}

}  // namespace mdgp
