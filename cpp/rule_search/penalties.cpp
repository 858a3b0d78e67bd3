#include "rule_search/penalties.h"

namespace mdgp {

Penalties::Penalties(Rulebook const& rulebook) : rulebook_(&rulebook), rules_(rulebook.size()) {
    for (std::size_t r = 0; r < rulebook.size(); ++r) {
        // The last weight is that of the rule as a whole.
        rules_[r].weights.assign(rulebook[r].constraints() + 1, 1);
        take_as_whole(r, false);
    }
}

double Penalties::of(Grouping const& grouping, Move const& move) const {
    if (grouping.unnoticed(move)) return 0;
    double sum = 0;
    for (std::size_t r = 0; r < rules_.size(); ++r)
        if (rules_[r].price > 0 && grouping.may_notice(r, move)) sum += of(r, grouping, move);
    return sum;
}

double Penalties::in_pools(std::size_t r, Grouping const& grouping, Move const& move) const {
    if (grouping.stays_in_pool(r, move)) return 0;
    Exchange const leaving = grouping.seen_by(r, grouping.exchange(move.from, move.u, move.v));
    Exchange const joining = grouping.seen_by(r, grouping.exchange(move.to, move.v, move.u));
    return in_group(r, grouping, leaving) + in_group(r, grouping, joining);
}

double Penalties::total(Grouping const& grouping) const {
    double sum = 0;
    for (std::size_t r = 0; r < rules_.size(); ++r) {
        OfRule const& own = rules_[r];
        if (own.is_whole) {
            Cost const cost = (*rulebook_)[r].counted(grouping.sum(r));
            sum += own.for_each_fault * own.weights.back() * double(cost);
            continue;
        }
        Faults const& faults = grouping.faults(r);
        for (int constraint : faults.broken())
            sum += own.for_each_fault * own.weights[constraint] * double(faults[constraint]);
    }
    return sum;
}

void Penalties::set_price(std::size_t r, double price) {
    Rule const& rule = (*rulebook_)[r];
    OfRule& own = rules_[r];
    own.price = price;
    double const grain = own.is_whole ? rulebook_->grain(rule.tier()) : rule.traits().fault_grain;
    own.for_each_fault = price / grain;
}

void Penalties::take_as_whole(std::size_t r, bool is_whole) {
    rules_[r].is_whole = is_whole || (*rulebook_)[r].forgiven() > 0;
    rules_[r].is_separable = !rules_[r].is_whole && !(*rulebook_)[r].is_pooled();
    set_price(r, rules_[r].price);
}

float& Penalties::weight(Constraint constraint) {
    return rules_[constraint.rule].weights[constraint.number];
}

void Penalties::raise(Constraint constraint, double more) {
    OfRule const& own = rules_[constraint.rule];
    if (own.is_whole) constraint.number = int(own.weights.size()) - 1;
    float& raised = weight(constraint);
    bool const is_listed = raised > 1;
    raised += float(more);
    if (!is_listed && raised > 1) raised_.push_back(constraint);
}

void Penalties::fade(double kept) {
    constexpr float negligible = 0.02F;
    std::size_t still_raised = 0;
    for (Constraint const constraint : raised_) {
        float const rise = (weight(constraint) - 1) * float(kept);
        if (rise < negligible) {
            weight(constraint) = 1;
            continue;
        }
        weight(constraint) = 1 + rise;
        raised_[still_raised] = constraint;
        ++still_raised;
    }
    raised_.resize(still_raised);
}

}  // namespace mdgp
