#include "objectives/trade.h"

namespace mdgp {
namespace {

// The same elements and groups, with the traded clauses in the place of the others.
Problem traded_alone(Units const& units) {
    Problem problem = units.problem();
    Rules& rules = problem.rules;
    rules.clauses = std::exchange(rules.traded, {});
    for (Clause& clause : rules.clauses) clause.tier = hard + 1;
    rules.least_distance = -HUGE_VAL;
    rules.unit.resize(problem.sizes.n());
    for (int a = 0; a < problem.sizes.n(); ++a) rules.unit[a] = units.of(a);
    return problem;
}

Rulebook without_sizes(Rulebook const& all) {
    return all.only([&](std::size_t r) { return !all.bounds_sizes(r); });
}

}  // namespace

Trade::Trade(Units const& units)
    : problem_(traded_alone(units)),
      units_(problem_, nullptr),
      rulebook_(without_sizes(Rulebook(units_))) {
    assert(rulebook_.size() == problem_.rules.clauses.size());
}

double Trade::charge(Grouping const& grouping) const {
    double sum = 0;
    for (std::size_t r = 0; r < rulebook_.size(); ++r)
        sum += rate(r) * double(shortfall(grouping, r));
    return sum;
}

Cost shortfall(Grouping const& grouping, std::size_t rule) {
    Rule const& own = grouping.rulebook()[rule];
    Cost const counted = own.counted(grouping.sum(rule));
    if (!own.traits().places_units) return counted;
    Faults const& faults = grouping.faults(rule);
    Cost beyond_best = 0;
    for (int u : faults.broken()) beyond_best += faults[u];
    return std::min(counted, own.weight() * beyond_best);
}

std::function<Score(Labels const&)> scorer_of(Problem const& problem) {
    if (!has_trade(problem))
        return [&problem](Labels const& labels) { return problem.score(labels); };
    auto const trade = std::make_shared<Trade const>(Units(problem, nullptr));
    return [&problem, trade](Labels const& labels) {
        Score score = problem.score(labels);
        score.charge = trade->charge(trade->grouping_of(labels));
        return score;
    };
}

}  // namespace mdgp
