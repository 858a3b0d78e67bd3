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
    using RuleOfFaults<Derived>::RuleOfFaults;

    int constraints() const final { return this->memberships().tallies(); }

    template <class Visit>
    void for_faults(Exchange const& exchange, Loads const& loads, Labels const& /*labels*/,
                    Visit visit) const {
        Derived const& rule = this->derived();
        this->memberships().for_changes(exchange.out, exchange.in, [&](int tally, Load more) {
            Load const load = loads(tally, exchange.group);
            visit(tally, rule.fault(tally, load + more) - rule.fault(tally, load));
        });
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
