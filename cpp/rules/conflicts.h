#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// For each unit, those that are too near it to share its group.
using ConflictGraph = std::vector<std::vector<int>>;

// Between the units that have a pair of elements at less than `threshold`.
ConflictGraph conflicts_below(Units const& units, double threshold, Checkpoint const& checkpoint);

// `dispersion` as a rule: each edge within a group costs 1, as in graph colouring.
//
// There can be millions of edges, so each unit has one constraint for all of its own.
class Conflicts final : public RuleOfFaults<Conflicts> {
public:
    static constexpr bool has_own_cost = true;

    explicit Conflicts(ConflictGraph graph) : RuleOfFaults(crowding), graph_(std::move(graph)) {
        traits_.fault_grain = 2;
        for (auto const& edges : graph_) edges_ += Work(edges.size());
    }

    // An edge is a fault of both its ends.
    Cost change(Exchange const& exchange, Loads const& loads, Labels const& labels) const override {
        return RuleOfFaults::change(exchange, loads, labels) / 2;
    }

    int constraints() const override { return int(graph_.size()); }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& /*loads*/, Labels const& labels,
                    Visit visit) const {
        auto const visit_edges = [&](int u, Cost more) {
            if (u == nobody) return;
            for (int v : graph_[u]) {
                if (labels[v] != exchange.group || v == exchange.out) continue;
                visit(u, more);
                visit(v, more);
            }
        };
        visit_edges(exchange.out, -1);
        visit_edges(exchange.in, 1);
    }

    void add_leads(int u, Loads const& /*loads*/, Labels const& /*labels*/,
                   std::vector<Lead>& leads) const override {
        leads.push_back({u, Lead::anywhere});
    }

    Work change_work() const override { return 40 + 7 * edges_ / Work(graph_.size()); }
    bool concerns(int u) const override { return !graph_[u].empty(); }

private:
    ConflictGraph graph_;
    Work edges_ = 0;
};

}  // namespace mdgp
