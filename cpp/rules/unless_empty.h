#pragma once

#include <memory>

#include "rules/rule.h"

namespace mdgp {

// Another rule, which asks nothing of an optional group while that is empty. What the group would
// cost when empty is charged as its first member joins, and refunded as its last one leaves.
class UnlessEmpty final : public Rule {
public:
    UnlessEmpty(std::shared_ptr<Rule const> rule, Clause const& clause, Units const& units)
        : Rule(clause, units),
          rule_(std::move(rule)),
          clause_(clause),
          faults_when_empty_(units.m()) {
        traits_ = rule_->traits();
        traits_.minds_sizes = true;
        Faults scratch(rule_->constraints());
        for (int g = 0; g < units.m(); ++g) {
            if (!lapses_in(g) || !pools().is_head(g)) continue;
            rule_->add_faults_when_empty(g, scratch);
            while (!scratch.broken().empty()) {
                int const constraint = scratch.broken().back();
                faults_when_empty_[g].emplace_back(constraint, scratch[constraint]);
                scratch.add(constraint, -scratch[constraint]);
            }
        }
    }

    bool lapses_in(int group) const override { return clause_.lapses_in(group); }

    Cost cost_when_empty(int group) const override {
        return lapses_in(group) ? 0 : rule_->cost_when_empty(group);
    }

    void add_faults_when_empty(int group, Faults& faults) const override {
        if (!lapses_in(group)) rule_->add_faults_when_empty(group, faults);
    }

    Cost change(Exchange const& exchange, Loads const& loads, Labels const& labels) const override {
        return rule_->change(exchange, loads, labels) + cost_of_opening(exchange);
    }

    Cost record(Exchange const& exchange, Loads const& loads, Labels const& labels,
                Faults& faults) const override {
        for_opening(exchange, [&](int constraint, Cost more) { faults.add(constraint, more); });
        return rule_->record(exchange, loads, labels, faults) + cost_of_opening(exchange);
    }

    double weighted_change(Exchange const& exchange, Loads const& loads, Labels const& labels,
                           float const* weights) const override {
        double sum = rule_->weighted_change(exchange, loads, labels, weights);
        for_opening(exchange,
                    [&](int constraint, Cost more) { sum += weights[constraint] * double(more); });
        return sum;
    }

    Cost fault_change(int constraint, Exchange const& exchange, Loads const& loads,
                      Labels const& labels) const override {
        Cost sum = rule_->fault_change(constraint, exchange, loads, labels);
        for_opening(exchange, [&](int changed, Cost more) {
            if (changed == constraint) sum += more;
        });
        return sum;
    }

    std::optional<LoadBounds> aim(int tally, int group, int size) const override {
        if (size == 0 && lapses_in(group)) return LoadBounds{0, 0};
        return rule_->aim(tally, group, size);
    }

    // The rest is as in the other rule.
    Work change_work() const override { return rule_->change_work(); }
    int constraints() const override { return rule_->constraints(); }
    Subject subject(int constraint) const override { return rule_->subject(constraint); }
    void add_leads(int constraint, Loads const& loads, Labels const& labels,
                   std::vector<Lead>& leads) const override {
        rule_->add_leads(constraint, loads, labels, leads);
    }

private:
    // It is 1 if the exchange opens the group, −1 if it closes it, and otherwise 0.
    static int opening(Exchange const& exchange) {
        return int(exchange.new_size > 0) - int(exchange.size > 0);
    }

    Cost cost_of_opening(Exchange const& exchange) const {
        if (opening(exchange) == 0 || !lapses_in(exchange.group)) return 0;
        return opening(exchange) * rule_->cost_when_empty(exchange.group);
    }

    template <class Visit>
    void for_opening(Exchange const& exchange, Visit visit) const {
        if (opening(exchange) == 0) return;
        for (auto const& [constraint, fault] : faults_when_empty_[exchange.group])
            visit(constraint, opening(exchange) * fault);
    }

    std::shared_ptr<Rule const> rule_;
    Clause const& clause_;
    std::vector<std::vector<std::pair<int, Cost>>> faults_when_empty_;  // of each optional group
};

}  // namespace mdgp
