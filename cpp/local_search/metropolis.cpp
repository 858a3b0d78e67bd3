#include "local_search/metropolis.h"

#include "rule_search/broken.h"

namespace mdgp {
namespace {

struct Tuning {
    // These balance where the rules hold for nine tenths of the time. Only then can a state be the
    // best.
    double price_rise = 1.04, price_fall = 0.995;
    // A constraint that resists gets dearer than the rest of its tier, and soon forgets that again.
    double weight_rise = 0.2, weight_kept = 0.99;
    // Weights rise only after this many refused remedies. Most faults are mended sooner, and
    // raising all those would freeze a large problem.
    int patience = 10;
    Breadth breadth{40, 8, 30};  // A wide choice finds a remedy that loses little.
};
constexpr Tuning tuning;

}  // namespace

Metropolis::Metropolis(Solution solution, SearchSpace const& space, double first_price)
    : solution_(std::move(solution)),
      space_(space),
      penalties_(space.rulebook),
      finder_(space.rulebook),
      best_costs_(solution_.costs()),
      best_value_(solution_.value()) {
    for (std::size_t r = 0; r < space.rulebook.size(); ++r) penalties_.set_price(r, first_price);
    choose_whole_rules();
}

// Totals that are to be equal are seldom just met, so only their cost tells how near they are.
void Metropolis::choose_whole_rules() {
    for (std::size_t r = 0; r < space_.rulebook.size(); ++r) {
        Rule const& rule = space_.rulebook[r];
        penalties_.take_as_whole(r, best_costs_[rule.tier()] > 0 || rule.traits().equalises);
    }
}

bool Metropolis::is_astray_in(Tier tier) const {
    Costs const& now = solution_.costs();
    auto const first_unlike = std::mismatch(now.begin(), now.end(), best_costs_.begin()).first;
    return astray() && first_unlike == now.begin() + tier;
}

void Metropolis::adapt_prices(double least, double most) {
    for (std::size_t r = 0; r < space_.rulebook.size(); ++r) {
        Tier const tier = space_.rulebook[r].tier();
        bool const is_worse = solution_.costs()[tier] > best_costs_[tier];
        double const price =
            penalties_.price(r) * (is_worse ? tuning.price_rise : tuning.price_fall);
        penalties_.set_price(r, std::min(most, std::max(least, price)));
    }
    if (!astray()) penalties_.fade(tuning.weight_kept);
}

void Metropolis::mend(double tolerance, Random& random) {
    Rulebook const& rulebook = space_.rulebook;
    std::optional<Constraint> const constraint = any_broken(grouping(), random, [&](std::size_t r) {
        Tier const tier = rulebook[r].tier();
        return !astray() || solution_.costs()[tier] > best_costs_[tier];
    });
    if (!constraint) return;
    Loss const loss = [this](Move const& move) {
        charge(solution_.traits().gain_work);
        return keeps_near_sizes(move) ? -solution_.gain(move) : HUGE_VAL;
    };
    std::optional<Remedy> const remedy =
        finder_.best(*constraint, grouping(), penalties_, loss, tuning.breadth, tolerance, random);
    charge(finder_.take_work());
    bool has_moved = false;
    if (remedy) {
        // Between points, the swaps that lose least are those with near neighbours.
        int const u = remedy->move.u;
        double const to_beat = std::min(tolerance, remedy->change);
        space_.candidates.for_neighbours(u, [&](int v) {
            if (!has_moved) has_moved = offer(grouping().swap_of(u, v), to_beat);
        });
        if (!has_moved) has_moved = offer(remedy->move, tolerance);
    }
    bool const can_be_met = best_costs_[rulebook[constraint->rule].tier()] == 0;
    refusals_ = has_moved ? 0 : refusals_ + 1;
    if (refusals_ > tuning.patience && can_be_met && !rulebook[constraint->rule].traits().equalises)
        penalties_.raise(*constraint, tuning.weight_rise);
}

void Metropolis::make(Move const& move) {
    bool const noticed = !grouping().unnoticed(move);
    counts_.work += solution_.apply(move);
    seen_.follow(move, grouping().labels());
    keep_if_best(noticed);
}

// The parts of single groups only guide the choice. The solution counts what truly comes of it.
bool Metropolis::offer_cycle(std::vector<int> const& cycle, double tolerance) {
    auto const exchange = [&](std::size_t k) {
        int const out = cycle[(k + 1) % cycle.size()];
        return grouping().exchange(grouping().group(out), out, cycle[k]);
    };
    double worth = 0;
    for (std::size_t k = 0; k < cycle.size(); ++k)
        worth += solution_.evaluator().gain_in(exchange(k));
    counts_.work += Work(cycle.size()) * solution_.traits().gain_work / 2;
    if (worth <= -tolerance) return false;

    Costs change{};
    for (std::size_t r = 0; r < space_.rulebook.size(); ++r) {
        Rule const& rule = space_.rulebook[r];
        for (std::size_t k = 0; k < cycle.size(); ++k)
            change[rule.tier()] += rule.weight() * grouping().change(r, exchange(k));
    }
    counts_.work += Work(cycle.size()) * grouping().change_work() / 2;
    if (change > Costs{}) return false;

    // On its way the first unit passes through groups that it may not have, so only the end counts.
    for (std::size_t k = cycle.size() - 1; k > 0; --k) {
        Move const move = grouping().swap_of(cycle[0], cycle[k]);
        counts_.work += solution_.apply(move);
        seen_.follow(move, grouping().labels());
    }
    keep_if_best(true);
    counts_.moves += std::abs(worth) > solution_.traits().resolution;
    counts_.worsening += worth < -solution_.traits().resolution;
    return true;
}

void Metropolis::keep_if_best(bool costs_may_differ) {
    if (costs_may_differ) order_ = space_.rulebook.compare(solution_.costs(), best_costs_);
    if (order_ > 0 || (order_ == 0 && solution_.value() <= best_value_)) return;
    if (order_ < 0) {
        best_costs_ = solution_.costs();
        choose_whole_rules();
    }
    order_ = 0;
    best_value_ = solution_.value();
    seen_.mark();
}

void Metropolis::return_to_best() {
    Labels const labels = seen_.labels(grouping().labels());
    for (int u = 0; u < int(labels.size()); ++u)
        if (grouping().group(u) != labels[u])
            counts_.work += solution_.apply(grouping().insert_of(u, labels[u]));
    counts_.work += Work(labels.size());
    order_ = 0;
    seen_.mark();
}

}  // namespace mdgp
