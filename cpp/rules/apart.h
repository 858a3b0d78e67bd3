#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// Apart and Avoid: each pair of a set's elements that shares a group costs 1.
class Apart final : public RuleOfSets<Apart> {
public:
    Apart(Clause const& clause, Units const& units)
        : RuleOfSets(clause, units), sets_(clause.tallies) {}

    Cost fault(int /*tally*/, Load load) const { return pairs_among(load); }

    void add_leads(int set, Loads const& loads, Labels const& labels,
                   std::vector<Lead>& leads) const override {
        for (int u : memberships().members(set)) {
            int const home = pools().head(labels[u]);
            if (load_of(set, home, loads, labels) > 1) leads.push_back({u, Lead::anywhere});
        }
    }

    // A set with more elements than there are groups has fewest pairs when it is dealt out evenly.
    std::optional<LoadBounds> aim(int tally, int /*group*/, int size) const override {
        LoadBounds const share = sets_[tally].share_of(size);
        return share.most > 1 ? share : LoadBounds{-LoadBounds::unbounded, 1};
    }

private:
    std::vector<Tally> const& sets_;
};

}  // namespace mdgp
