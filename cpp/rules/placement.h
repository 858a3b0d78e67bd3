#pragma once

#include "rules/rule_bases.h"

namespace mdgp {

// A cost for each unit in each group, whoever else is there: Prefer, Stay, Pin as a wish, and who
// is to be left out. Tally m holds what a unit costs anywhere, and tally g what group g adds to
// that.
//
// Each unit has a constraint, whose fault is what it costs beyond its best group.
class Placement final : public RuleOfFaults<Placement> {
public:
    static constexpr bool has_own_cost = true;

    Placement(Clause const& clause, Units const& units)
        : RuleOfFaults(clause, units), anywhere_(units.m()), usual_faults_(units.count()) {
        traits_.covers_spares = true;
        traits_.places_units = true;
        traits_.needs_loads = false;
        traits_.names_groups = std::any_of(clause.marks.begin(), clause.marks.end(), [&](int g) {
            return g != anywhere_ && !units.is_spare(g);
        });
        traits_.grain = memberships().typical_amount();
        traits_.fault_grain = traits_.grain;
        for (int u = 0; u < units.count(); ++u)
            if (concerns(u)) usual_faults_[u] = -least_added(units, u);
        favourites_ = favourites(units);
        tabulate(units);
        traits_.is_graded = has_grades(clause, units.problem().sizes.n());
    }

    Cost cost(int u, int g) const {
        if (table_.empty() || g >= anywhere_)
            return memberships().amount(u, anywhere_) + memberships().amount(u, g);
        return u == nobody ? 0 : table_[std::size_t(u) * anywhere_ + g];
    }

    Cost change(Exchange const& exchange, Loads const&, Labels const&) const override {
        return cost(exchange.in, exchange.group) - cost(exchange.out, exchange.group);
    }

    int constraints() const override { return int(usual_faults_.size()); }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& /*loads*/, Labels const& /*labels*/,
                    Visit visit) const {
        if (concerns(exchange.out)) visit(exchange.out, -fault(exchange.out, exchange.group));
        if (concerns(exchange.in)) visit(exchange.in, fault(exchange.in, exchange.group));
    }

    void add_leads(int u, Loads const& /*loads*/, Labels const& labels,
                   std::vector<Lead>& leads) const override {
        Load const added_here = memberships().amount(u, labels[u]);
        if (added_here > 0) leads.push_back({u, Lead::anywhere});
        memberships().for_each(u, [&](int g, Load added) {
            if (g != anywhere_ && added < added_here) leads.push_back({u, g});
        });
    }

    void add_homes(int u, Labels const& /*labels*/, std::vector<int>& groups) const override {
        favourites_.for_each(u, [&](int g, Load) { groups.push_back(g); });
    }

    void add_suitors(int g, std::vector<int> const& /*members*/,
                     std::vector<int>& units) const override {
        constexpr int most_suitors = 200;  // A random unit is likely to be one of a larger crowd.
        if (g >= favourites_.tallies()) return;
        Memberships::Span const suitors = favourites_.members(g);
        if (suitors.size() <= most_suitors)
            units.insert(units.end(), suitors.begin(), suitors.end());
    }

    Work change_work() const override { return table_.size() > cached_entries ? 120 : 50; }

private:
    static constexpr std::size_t cached_entries = 1 << 17;

    // Long lists, as of ratings, are slow to look through. They nearly fill a table anyway.
    void tabulate(Units const& units) {
        constexpr int long_list = 12, most_cells_each_entry = 8;
        int const density = memberships().density();
        if (density < long_list || density * most_cells_each_entry < units.m()) return;
        table_.reserve(std::size_t(units.count()) * units.m());
        for (int u = 0; u < units.count(); ++u) {
            table_.insert(table_.end(), units.m(), memberships().amount(u, anywhere_));
            memberships().for_each(u, [&](int g, Load added) {
                if (g != anywhere_) table_[std::size_t(u) * anywhere_ + g] += added;
            });
        }
    }

    Cost fault(int u, int g) const { return usual_faults_[u] + memberships().amount(u, g); }

    // The groups that each unit likes best. With a rating for every group, it would like most.
    Memberships favourites(Units const& units) const {
        constexpr std::size_t few = 8;
        std::vector<Memberships::Entry> entries, own;
        for (int u = 0; u < units.count(); ++u) {
            own.clear();
            memberships().for_each(u, [&](int g, Load added) {
                if (g != anywhere_ && added < 0) own.push_back({u, g, added});
            });
            std::sort(own.begin(), own.end(),
                      [](auto const& a, auto const& b) { return a.amount < b.amount; });
            // Of groups that it likes equally, it keeps all or none. Its very best always stay.
            for (Memberships::Entry const& entry : own)
                if (own.size() <= few || entry.amount < own[few].amount ||
                    entry.amount == own[0].amount)
                    entries.push_back(entry);
        }
        return {units.count(), entries};
    }

    // Whether some element likes two groups, and one of them better.
    bool has_grades(Clause const& clause, int n) const {
        std::vector<Load> last_added(n);
        for (std::size_t i = 0; i < clause.marks.size(); ++i) {
            Load const added = clause.amount(i);
            if (clause.marks[i] == anywhere_ || added >= 0) continue;
            Load& last = last_added[clause.elements[i]];
            if (last != 0 && last != added) return true;
            last = added;
        }
        return false;
    }

    // The least that any of a unit's groups adds to its cost.
    Load least_added(Units const& units, int u) const {
        Load least = LoadBounds::unbounded;
        std::size_t listed = 0;
        memberships().for_each(u, [&](int g, Load added) {
            if (g == anywhere_ || !units.allows(u, g)) return;
            least = std::min(least, added);
            ++listed;
        });
        return listed < units.allowed(u).size() ? std::min<Load>(least, 0) : least;
    }

    int anywhere_;
    Memberships favourites_;
    std::vector<Cost> table_;         // of each unit in each group, or empty
    std::vector<Cost> usual_faults_;  // of each unit, in a group that adds nothing
};

}  // namespace mdgp
