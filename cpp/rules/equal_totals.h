#pragma once

#include "rules/rule_of_sums.h"

namespace mdgp {

// Total without bounds. A group's bounds are its section's mean, rounded down and up, and its cost
// is (load − least)(load − most). That is 0 at both, and adds up to the sum of squared deviations,
// less the least that whole numbers allow.
class EqualTotals final : public RuleOfSums<EqualTotals> {
public:
    EqualTotals(Clause const& clause, Units const& units)
        : RuleOfSums(clause, units), rules_(units.problem().rules) {
        double const typical = memberships().typical_amount();
        traits_.equalises = true;
        traits_.covers_spares = true;
        traits_.grain = std::max(1.0, typical * typical / 4);
        if (!rules_.leaves_out) return;
        traits_.refunds = true;
        sections_.resize(rules_.section.back() + 1);
        for (int g = 0; g < units.m(); ++g)
            sections_[rules_.section[g]].groups += !rules_.is_spare(g);
        for (int u = 0; u < units.count(); ++u)
            sections_[units.section(u)].total += memberships().amount(u, 0);
    }

    // The mean depends on who is left out, so the bounds are then only a guess. A spare group takes
    // off what the others must cost when they share the rest as equally as can be.
    Cost cost(int group, Load load) const {
        auto const off = [mean = bounds(group)](Load sum) {
            return (sum - mean.least) * (sum - mean.most);
        };
        if (!rules_.is_spare(group)) return off(load);
        auto const [groups, total] = sections_[rules_.section[group]];
        Load const rest = total - load, larger = (rest % groups + groups) % groups;
        Load const each = (rest - larger) / groups;
        return -(larger * off(each + 1) + (groups - larger) * off(each));
    }

private:
    struct Section {
        Load groups = 0, total = 0;
    };

    Rules const& rules_;
    std::vector<Section> sections_;
};

}  // namespace mdgp
