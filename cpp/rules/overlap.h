#pragma once

#include <utility>

#include "rules/rule_bases.h"

namespace mdgp {

// A tally is a tick, which is common to a group when its load is the group's size. Each common tick
// that a group lacks costs 1.
//
// That cost is the same whether one member is in the way or all are. So a group's fault is the
// number of members who lack its most popular ticks.
class Overlap final : public RuleOfGroups<Overlap> {
public:
    static constexpr bool has_own_cost = true;

    Overlap(Clause const& clause, Units const& units)
        : RuleOfGroups(clause, units),
          needed_(clause.bounds[0].least),
          ticks_(memberships().tallies()),
          ticked_(std::size_t(units.count() + 1) * ticks_) {
        traits_.minds_sizes = true;
        for (int u = 0; u < units.count(); ++u)
            memberships().for_each(
                u, [&](int tick, Load amount) { ticked_[first_of(u) + tick] = int(amount); });
    }

    Cost change(Exchange const& exchange, Loads const& loads, Labels const&) const override {
        Load before = 0;
        Load after = 0;
        for_ticks(exchange, loads, [&](int lacking_before, int lacking_after) {
            before += lacking_before == 0;
            after += lacking_after == 0;
        });
        return shortfall(after, exchange.new_size) - shortfall(before, exchange.size);
    }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& loads, Labels const& /*labels*/,
                    Visit visit) const {
        if (ticks_ < needed_) return;
        if (needed_ == 1)
            visit(exchange.group, change_for_one_tick(exchange, loads));
        else
            visit(exchange.group, change_for_several(exchange, loads));
    }

    Work change_work() const override { return 30 + 3 * Work(ticks_) * std::min<Load>(needed_, 3); }

private:
    // The least of the numbers seen that are above those taken before, and how often it came.
    struct Least {
        Load wanted;
        int taken = -1, value = Interval::unbounded, count = 0;

        void see(int number) {
            if (number <= taken || number > value) return;
            count = number < value ? 1 : count + 1;
            value = number;
        }

        Cost take() {
            Load const used = std::min<Load>(wanted, count);
            wanted -= used;
            taken = std::exchange(value, Interval::unbounded);
            count = 0;
            return used * taken;
        }
    };

    std::size_t first_of(int u) const { return std::size_t(u + 1) * ticks_; }

    // Calls visit(before, after) with the number of members who lack each tick.
    template <class Visit>
    void for_ticks(Exchange const& exchange, Loads const& loads, Visit visit) const {
        int const* const leaving = ticked_.data() + first_of(exchange.out);
        int const* const joining = ticked_.data() + first_of(exchange.in);
        auto const visit_tick = [&](int tick, Load load) {
            int const having = int(load);
            visit(exchange.size - having,
                  exchange.new_size - (having + joining[tick] - leaving[tick]));
        };
        if (Load const* const row = loads.of_group(exchange.group)) {
            for (int tick = 0; tick < ticks_; ++tick) visit_tick(tick, row[tick]);
        } else {
            for (int tick = 0; tick < ticks_; ++tick) visit_tick(tick, loads(tick, exchange.group));
        }
    }

    // This is the usual case, and the compiler can make a vector loop of it.
    Cost change_for_one_tick(Exchange const& exchange, Loads const& loads) const {
        int before = Interval::unbounded;
        int after = Interval::unbounded;
        for_ticks(exchange, loads, [&](int lacking_before, int lacking_after) {
            before = std::min(before, lacking_before);
            after = std::min(after, lacking_after);
        });
        return after - before;
    }

    // The sum of the least few numbers is found one distinct value at a time.
    Cost change_for_several(Exchange const& exchange, Loads const& loads) const {
        Cost change = 0;
        Least before{needed_};
        Least after{needed_};
        while (before.wanted > 0 || after.wanted > 0) {
            for_ticks(exchange, loads, [&](int lacking_before, int lacking_after) {
                before.see(lacking_before);
                after.see(lacking_after);
            });
            change += after.take() - before.take();
        }
        return change;
    }

    Cost shortfall(Load common, int size) const {
        return size == 0 ? 0 : std::max<Cost>(0, needed_ - common);
    }

    Load needed_;
    int ticks_;
    std::vector<int> ticked_;  // for nobody, and then for each unit: its elements with each tick
};

}  // namespace mdgp
