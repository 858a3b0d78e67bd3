#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// Bounds on the groups' sizes. Hard ones cost each element beyond them. Wished ones cost the
// square, which shares out what cannot be avoided.
class SizeBounds final : public RuleOfGroups<SizeBounds> {
public:
    SizeBounds(Tier tier, std::vector<Interval> const& bounds)
        : RuleOfGroups(tier, int(bounds.size())), bounds_(bounds) {
        traits_.covers_spares = true;
        traits_.minds_sizes = true;
    }

    Cost cost_when_empty(int group) const override { return cost(group, 0); }

    void add_faults_when_empty(int group, Faults& faults) const override {
        faults.add(group, cost(group, 0));
    }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& /*loads*/, Labels const& /*labels*/,
                    Visit visit) const {
        int const g = exchange.group;
        if (exchange.new_size != exchange.size)
            visit(g, cost(g, exchange.new_size) - cost(g, exchange.size));
    }

private:
    Cost cost(int group, int size) const {
        Cost const beyond = excess(size, bounds_[group]);
        return tier() == hard ? beyond : beyond * beyond;
    }

    std::vector<Interval> bounds_;
};

}  // namespace mdgp
