#pragma once

#include <cstdlib>

#include "rules/rule_bases.h"

namespace mdgp {

// Each group is to hold its share of each level, rounded up or down. Each element beyond costs 1.
class Spread final : public RuleOfCells<Spread> {
public:
    Spread(Clause const& clause, Units const& units)
        : RuleOfCells(clause, units),
          rules_(units.problem().rules),
          largest_(largest_size(units.problem().sizes, pools())),
          levels_(clause.tallies),
          common_(rules_.section_of(units.m() - 1) + 1) {
        traits_.stratifies = true;
        traits_.minds_sizes = true;
        for (int t = 0; t < int(levels_.size()); ++t)
            if (std::int64_t(levels_[t].total) * largest_ >= levels_[t].population)
                common_[levels_[t].section].push_back(t);
    }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& loads, Labels const&,
                    Visit visit) const {
        int const g = exchange.group, size = exchange.new_size;
        int const section = rules_.section_of(g);
        if (size != exchange.size)
            for (int level : common_[section]) {
                Load const load = loads(level, g);
                visit(cell(level, g), cost(level, load, size) - cost(level, load, exchange.size));
            }
        memberships().for_changes(exchange.out, exchange.in, [&](int level, Load more) {
            // A unit may wait in another section's group, where its level has no share.
            if (levels_[level].section != section) return;
            Load const load = loads(level, g);
            visit(cell(level, g), cost(level, load + more, size) - cost(level, load, size));
        });
    }

    std::optional<LoadBounds> aim(int level, int group, int size) const override {
        return levels_[level].share_of(levels_[level].section == rules_.section_of(group) ? size
                                                                                          : 0);
    }

private:
    // The most members that a group can have, or a pool.
    static int largest_size(Sizes const& sizes, Pools const& pools) {
        if (pools.empty()) return sizes.largest();
        std::vector<int> room(sizes.m());
        for (int g = 0; g < sizes.m(); ++g) {
            int& own = room[pools.head(g)];
            own = std::min(sizes.n(), own + sizes.upper(g));
        }
        return *std::max_element(room.begin(), room.end());
    }

    Cost cost(int tally, Load load, int size) const {
        Tally const& level = levels_[tally];
        // Held within these, the size does not matter to a level that is not common.
        int const held = std::clamp(size, int(size > 0 || load > 0), largest_);
        Cost const off = std::abs(load * level.population - Cost(level.total) * held);
        return off < level.population ? 0 : off / level.population;
    }

    Rules const& rules_;
    int largest_;
    std::vector<Tally> const& levels_;
    // By section: the levels of which a group's share can reach 1, so that its size matters.
    Groups common_;
};

}  // namespace mdgp
