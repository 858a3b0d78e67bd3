#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// Each who asks for companions has a tally. They add minus the number that they need, and each whom
// they name adds 1. So a load below 0 is the number of companions that they lack.
class Request final : public RuleOfSets<Request> {
public:
    Request(Clause const& clause, Units const& units)
        : RuleOfSets(clause, units), friends_(units.count()) {
        for (int tally = 0; tally < memberships().tallies(); ++tally)
            for_requests(tally, [&](int asker, int named) {
                friends_[asker].push_back(named);
                friends_[named].push_back(asker);
            });
    }

    Cost fault(int /*tally*/, Load load) const { return std::max<Load>(0, -load); }

    // Either the one who asks goes to a friend, or the friend comes.
    void add_leads(int tally, Loads const& /*loads*/, Labels const& labels,
                   std::vector<Lead>& leads) const override {
        for_requests(tally, [&](int asker, int named) {
            leads.push_back({asker, labels[named]});
            leads.push_back({named, labels[asker]});
        });
    }

    void add_homes(int u, Labels const& labels, std::vector<int>& groups) const override {
        for (int v : friends_[u]) groups.push_back(labels[v]);
    }

    void add_suitors(int /*g*/, std::vector<int> const& members,
                     std::vector<int>& units) const override {
        for (int u : members) units.insert(units.end(), friends_[u].begin(), friends_[u].end());
    }

private:
    // Calls visit(asker, named) for each name in a tally.
    template <class Visit>
    void for_requests(int tally, Visit visit) const {
        for (int asker : memberships().members(tally)) {
            if (memberships().amount(asker, tally) >= 0) continue;
            for (int named : memberships().members(tally))
                if (named != asker) visit(asker, named);
        }
    }

    Groups friends_;  // of each unit: those whom it names, and those who name it
};

}  // namespace mdgp
