#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// Together as a wish: each pair of a set's elements that is parted costs 1 in both its groups.
class Together final : public RuleOfSets<Together> {
public:
    Together(Clause const& clause, Units const& units)
        : RuleOfSets(clause, units), sets_(clause.tallies) {
        traits_.covers_spares = true;
        traits_.grain = 2;
        traits_.fault_grain = 2;
    }

    Cost fault(int tally, Load load) const { return load * (sets_[tally].total - load); }

    // Each member may join the next one, or the group that holds most of the set.
    void add_leads(int set, Loads const& loads, Labels const& labels,
                   std::vector<Lead>& leads) const override {
        auto const load = [&](int g) { return load_of(set, g, loads, labels); };
        int fullest = nobody;
        for (int u : memberships().members(set))
            if (fullest == nobody || load(labels[u]) > load(fullest)) fullest = labels[u];
        int previous = fullest;
        for (int u : memberships().members(set)) {
            leads.push_back({u, fullest});
            if (previous != fullest) leads.push_back({u, previous});
            previous = labels[u];
        }
        leads.push_back({*memberships().members(set).begin(), previous});
    }

private:
    std::vector<Tally> const& sets_;
};

}  // namespace mdgp
