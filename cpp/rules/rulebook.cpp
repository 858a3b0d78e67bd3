#include "rules/rulebook.h"

#include "rules/apart.h"
#include "rules/bounded_total.h"
#include "rules/conflicts.h"
#include "rules/equal_totals.h"
#include "rules/least_size.h"
#include "rules/not_alone.h"
#include "rules/overlap.h"
#include "rules/placement.h"
#include "rules/quota.h"
#include "rules/request.h"
#include "rules/size_bounds.h"
#include "rules/spread.h"
#include "rules/together.h"
#include "rules/unless_empty.h"
#include "rules/within.h"

namespace mdgp {
namespace {

std::shared_ptr<Rule const> rule_of_kind(Clause const& clause, Units const& units) {
    switch (clause.kind) {
        case Clause::apart:
            return std::make_shared<Apart>(clause, units);
        case Clause::together:
            return std::make_shared<Together>(clause, units);
        case Clause::within:
            return std::make_shared<Within>(clause, units);
        case Clause::not_alone:
            return std::make_shared<NotAlone>(clause, units);
        case Clause::spread:
            return std::make_shared<Spread>(clause, units);
        case Clause::quota:
            return std::make_shared<Quota>(clause, units);
        case Clause::request:
            return std::make_shared<Request>(clause, units);
        case Clause::total:
            return std::make_shared<BoundedTotal>(clause, units);
        case Clause::equal:
            return std::make_shared<EqualTotals>(clause, units);
        case Clause::overlap:
            return std::make_shared<Overlap>(clause, units);
        case Clause::least_size:
            return std::make_shared<LeastSize>(clause, units);
        case Clause::placement:
            break;
    }
    return std::make_shared<Placement>(clause, units);
}

std::shared_ptr<Rule const> rule_for(Clause const& clause, Units const& units) {
    std::shared_ptr<Rule const> rule = rule_of_kind(clause, units);
    if (clause.lapses.empty()) return rule;
    return std::make_shared<UnlessEmpty>(std::move(rule), clause, units);
}

std::uint64_t mixed(std::uint64_t hash, int a, Load b) {
    return Random(hash ^ std::uint64_t(a) << 32 ^ std::uint64_t(b) * 0x10000000001).next();
}

}  // namespace

Rulebook::Rulebook(Units const& units) : Rulebook(&units) {
    Problem const& problem = units.problem();
    std::vector<Interval> bounds(units.m());
    for (int g = 0; g < units.m(); ++g)
        bounds[g] = {problem.sizes.lower(g), problem.sizes.upper(g)};
    add(std::make_shared<SizeBounds>(hard, bounds));
    if (!problem.rules.even_lower.empty())
        add(std::make_shared<SizeBounds>(problem.rules.even_tier, wished_sizes(problem)));
    size_rules_ = size();
    for (Clause const& clause : problem.rules.clauses) add(rule_for(clause, units));
    if (double const least = problem.rules.least_distance; least > -HUGE_VAL)
        add(std::make_shared<Conflicts>(conflicts_below(units, least, [] {})));
}

Rulebook Rulebook::with(std::shared_ptr<Rule const> rule) const {
    Rulebook extended = *this;
    extended.add(std::move(rule));
    return extended;
}

Rulebook Rulebook::only(std::function<bool(std::size_t)> const& is_kept) const {
    Rulebook fewer(units_);
    for (std::size_t r = 0; r < size(); ++r) {
        if (!is_kept(r)) continue;
        fewer.add(rules_[r]);
        if (bounds_sizes(r)) ++fewer.size_rules_;
    }
    return fewer;
}

Rulebook Rulebook::bounds_alone() const {
    return only([this](std::size_t r) { return bounds_sizes(r); });
}

void Rulebook::add(std::shared_ptr<Rule const> rule) {
    for (int u = 0; u < units_->count(); ++u)
        if (rule->concerns(u)) concerned_[u + 1] |= bit_of(size());
    change_work_ += rule->change_work();
    has_pools_ |= rule->is_pooled();
    double const grain = double(std::max<Cost>(1, rule->weight())) * rule->traits().grain;
    grains_[rule->tier()] = std::max(grains_[rule->tier()], grain);
    tiers_.clear();
    for (Tier tier = 0; tier < tier_count; ++tier)
        if (grains_[tier] > 0) tiers_.push_back(tier);
    rules_.push_back(std::move(rule));
}

std::uint64_t Rulebook::stratum(int u) const {
    std::uint64_t hash = mixed(0, units_->weight(u), units_->allowance(u));
    for (std::size_t r = 0; r < rules_.size() && concerns(u); ++r)
        if (rules_[r]->traits().stratifies)
            rules_[r]->memberships().for_each(
                u, [&](int tally, Load amount) { hash = mixed(hash + r, tally, amount); });
    return hash;
}

std::uint64_t Rulebook::kind(int u) const {
    std::uint64_t hash = stratum(u);
    for (std::size_t r = 0; r < rules_.size() && concerns(u); ++r) {
        Rule const& rule = *rules_[r];
        if (rule.traits().stratifies || !rule.concerns(u)) continue;
        // A rule without tallies may tell any two units apart.
        if (!rule.memberships().has(u)) return mixed(hash, nobody, u);
        rule.memberships().for_each(
            u, [&](int tally, Load amount) { hash = mixed(hash + r, tally, amount); });
    }
    return hash;
}

}  // namespace mdgp
