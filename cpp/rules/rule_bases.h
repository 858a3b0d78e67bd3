#pragma once

// Bases that spare a rule most of the functions of `Rule`. They are templates, so that the rule's
// own few lines are compiled into each loop that the search calls.

#include "rules/rule.h"

namespace mdgp {

// `Derived::for_faults(exchange, loads, labels, visit)` calls visit(constraint, change) for the
// faults that an exchange changes. They add up to the change of the cost, unless `Derived` has a
// `change` of its own and sets `has_own_cost`.
template <class Derived>
class RuleOfFaults : public Rule {
public:
    static constexpr bool has_own_cost = false;

    using Rule::Rule;

    Cost change(Exchange const& exchange, Loads const& loads, Labels const& labels) const override {
        Cost sum = 0;
        derived().for_faults(exchange, loads, labels, [&](int, Cost more) { sum += more; });
        return sum;
    }

    Cost record(Exchange const& exchange, Loads const& loads, Labels const& labels,
                Faults& faults) const final {
        Cost sum = 0;
        derived().for_faults(exchange, loads, labels, [&](int constraint, Cost more) {
            faults.add(constraint, more);
            sum += more;
        });
        return Derived::has_own_cost ? derived().change(exchange, loads, labels) : sum;
    }

    double weighted_change(Exchange const& exchange, Loads const& loads, Labels const& labels,
                           float const* weights) const final {
        double sum = 0;
        derived().for_faults(exchange, loads, labels, [&](int constraint, Cost more) {
            sum += weights[constraint] * double(more);
        });
        return sum;
    }

    Cost fault_change(int constraint, Exchange const& exchange, Loads const& loads,
                      Labels const& labels) const final {
        Cost sum = 0;
        derived().for_faults(exchange, loads, labels, [&](int changed, Cost more) {
            if (changed == constraint) sum += more;
        });
        return sum;
    }

protected:
    Derived const& derived() const { return static_cast<Derived const&>(*this); }
};

// A rule with a constraint for each set of units. Its fault is the sum over all groups of
// `Derived::fault(tally, load)`.
template <class Derived>
class RuleOfSets : public RuleOfFaults<Derived> {
public:
    // A table of many sets in many groups would not fit the cache. Counting the members of a small
    // set is quicker then.
    RuleOfSets(Clause const& clause, Units const& units) : RuleOfFaults<Derived>(clause, units) {
        constexpr std::int64_t most_cells = 1 << 19;
        constexpr int small_set = 8;
        Memberships const& sets = this->memberships();
        bool are_all_small = true;
        for (int set = 0; set < sets.tallies(); ++set)
            if (sets.members(set).size() > small_set) are_all_small = false;
        bool const are_many = std::int64_t(sets.tallies()) * units.m() > most_cells;
        this->traits_.needs_loads = this->is_pooled() || !(are_all_small && are_many);
    }

    int constraints() const final { return this->memberships().tallies(); }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& loads, Labels const& labels,
                    Visit visit) const {
        Derived const& rule = this->derived();
        auto const visit_sets = [&](auto load_here) {
            this->memberships().for_changes(exchange.out, exchange.in, [&](int set, Load more) {
                Load const load = load_here(set);
                visit(set, rule.fault(set, load + more) - rule.fault(set, load));
            });
        };
        // This is the search's hottest loop, so the usual case gets one of its own.
        if (Load const* const row =
                this->traits_.needs_loads ? loads.of_group(exchange.group) : nullptr)
            visit_sets([row](int set) { return row[set]; });
        else
            visit_sets([&](int set) { return load_of(set, exchange.group, loads, labels); });
    }

    Work change_work() const final {
        return Rule::change_work() * (this->traits_.needs_loads ? 1 : 2);
    }

protected:
    Load load_of(int set, int g, Loads const& loads, Labels const& labels) const {
        if (this->traits_.needs_loads) return loads(set, g);
        return this->memberships().load(set, g, labels);
    }
};

// A rule with a constraint for each tally in each group, whose fault is
// `Derived::fault(tally, group, load)`. With thousands of both, several tallies share a constraint.
template <class Derived>
class RuleOfCells : public RuleOfFaults<Derived> {
public:
    RuleOfCells(Clause const& clause, Units const& units)
        : RuleOfFaults<Derived>(clause, units),
          m_(units.m()),
          width_(std::max(1, std::min(this->memberships().tallies(), most_constraints / m_))) {}

    int constraints() const final { return m_ * width_; }

    Subject subject(int constraint) const final {
        bool const has_own_tally = width_ == this->memberships().tallies();
        return {constraint / width_, has_own_tally ? constraint % width_ : nobody};
    }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& loads, Labels const& /*labels*/,
                    Visit visit) const {
        Derived const& rule = this->derived();
        int const g = exchange.group;
        this->memberships().for_changes(exchange.out, exchange.in, [&](int tally, Load more) {
            Load const load = loads(tally, g);
            visit(cell(tally, g), rule.fault(tally, g, load + more) - rule.fault(tally, g, load));
        });
    }

protected:
    int cell(int tally, int g) const {
        return g * width_ + (tally < width_ ? tally : tally % width_);
    }

private:
    static constexpr int most_constraints = 1 << 20;

    int m_, width_;
};

// A rule with one constraint for each group.
template <class Derived>
class RuleOfGroups : public RuleOfFaults<Derived> {
public:
    RuleOfGroups(Tier tier, int m) : RuleOfFaults<Derived>(tier), m_(m) {}
    RuleOfGroups(Clause const& clause, Units const& units)
        : RuleOfFaults<Derived>(clause, units), m_(units.m()) {}

    int constraints() const final { return m_; }
    Subject subject(int constraint) const final { return {constraint, nobody}; }

private:
    int m_;
};

}  // namespace mdgp
