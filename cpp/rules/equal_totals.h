#pragma once

#include "rules/rule_of_sums.h"

namespace mdgp {

// Total without bounds. A group's bounds are its section's mean, rounded down and up, and its cost
// is (load − least)(load − most). That is 0 at both, and adds up to the sum of squared deviations,
// less the least that whole numbers allow.
//
// Where the steps are too fine for squares in 64 bits, the clause has a knee. The cost is then
// Huber's: a square up to that distance from the bounds, and a straight line beyond. A much flatter
// square is added, so that far groups still gain by coming closer to each other.
class EqualTotals final : public RuleOfSums<EqualTotals> {
public:
    EqualTotals(Clause const& clause, Units const& units)
        : RuleOfSums(clause, units), rules_(units.problem().rules), knee_(clause.knee) {
        double const typical = memberships().typical_amount();
        traits_.equalises = true;
        // The refund in a spare group is reckoned for a known number of other groups.
        traits_.covers_spares = clause.lapses.empty();
        traits_.grain = std::max(1.0, typical * typical / 4);
        if (knee_ > 0) {
            scale_curve(units);
            traits_.grain = std::max(1.0, double(curve(Load(typical / 2), 0)));
        }
        if (!rules_.leaves_out || !traits_.covers_spares) return;
        traits_.refunds = true;
        sections_.resize(rules_.section.back() + 1);
        for (int g = 0; g < units.m(); ++g)
            if (pools().is_head(g) && !rules_.is_spare(g)) ++sections_[rules_.section[g]].groups;
        for (int u = 0; u < units.count(); ++u)
            sections_[units.section(u)].total += memberships().amount(u, 0);
    }

    // The mean depends on who is left out, so the bounds are then only a guess. A spare group takes
    // off what the others must cost when they share the rest as equally as can be.
    Cost cost(int group, Load load) const {
        if (LoadBounds const mean = bounds(group); knee_ > 0)
            return curve(excess(load, mean), mean.most - mean.least);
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

    // The slope is the steepest at which the costs of all groups stay below `unbounded`.
    void scale_curve(Units const& units) {
        Load span = 1;  // The distances of all groups add up to less.
        for (int u = 0; u < units.count(); ++u) span += std::abs(memberships().amount(u, 0));
        for (int g = 0; g < units.m(); ++g) span += std::abs(bounds(g).most) + 1;
        slope_ = std::max<Cost>(1, LoadBounds::unbounded / 2 / span);
        near_bend_ = double(slope_) / double(2 * knee_);
        far_bend_ = double(slope_) / double(2 * span);
    }

    // For a distance from bounds that are `width` apart. It is 0 only within them.
    Cost curve(Load distance, Load width) const {
        if (distance == 0) return 0;
        Load const to_knee = std::min(distance, knee_);
        auto const square = [width](Load x) { return double(x) * double(x + width); };
        return 1 + Cost(near_bend_ * square(to_knee)) + slope_ * (distance - to_knee) +
               Cost(far_bend_ * square(distance));
    }

    Rules const& rules_;
    Load knee_;
    Cost slope_ = 0;
    double near_bend_ = 0, far_bend_ = 0;
    std::vector<Section> sections_;
};

}  // namespace mdgp
