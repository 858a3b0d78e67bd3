#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// A rule with one tally of unlike amounts, whose load is to lie within each group's bounds.
// `Derived::cost(group, load)` is what a group costs.
//
// To be off at all is a fault of one step, and the distance is added to that. So the search gains
// by putting one group right, even if another then lies further out.
template <class Derived>
class RuleOfSums : public RuleOfGroups<Derived> {
public:
    static constexpr bool has_own_cost = true;

    RuleOfSums(Clause const& clause, Units const& units)
        : RuleOfGroups<Derived>(clause, units), clause_(clause), units_(units) {
        // Nearly every move changes a sum, so a heavier penalty would freeze the other rules.
        constexpr double step_in_amounts = 0.4, grain_in_amounts = 2.5;
        double const typical = this->memberships().typical_amount();
        step_ = Load(step_in_amounts * typical);
        for (int u = nobody; u < units.count(); ++u)
            amounts_.push_back(this->memberships().amount(u, 0));
        this->traits_.adds_amounts = true;
        this->traits_.fault_grain = grain_in_amounts * typical;
    }

    Cost cost_when_empty(int group) const final { return this->derived().cost(group, 0); }

    Cost change(Exchange const& exchange, Loads const& loads, Labels const&) const final {
        int const g = exchange.group;
        Load const load = loads(0, g);
        return this->derived().cost(g, load + growth(exchange)) - this->derived().cost(g, load);
    }

    void add_faults_when_empty(int group, Faults& faults) const final {
        faults.add(group, fault(group, 0));
    }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& loads, Labels const& /*labels*/,
                    Visit visit) const {
        int const g = exchange.group;
        Load const load = loads(0, g);
        visit(g, fault(g, load + growth(exchange)) - fault(g, load));
    }

    std::optional<LoadBounds> aim(int /*tally*/, int group, int /*size*/) const final {
        return bounds(group);
    }

protected:
    LoadBounds bounds(int group) const { return clause_.bounds_of(group); }

private:
    Load growth(Exchange const& exchange) const {
        return amounts_[exchange.in + 1] - amounts_[exchange.out + 1];
    }

    Cost fault(int group, Load load) const {
        Cost const beyond = excess(load, bounds(group));
        if (beyond == 0 || units_.is_spare(group)) return 0;
        return step_ + beyond;
    }

    Clause const& clause_;
    Units const& units_;
    std::vector<Load> amounts_;  // for nobody, and then for each unit
    Load step_ = 0;
};

}  // namespace mdgp
