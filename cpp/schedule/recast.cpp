#include "schedule/recast.h"

#include <limits>
#include <tuple>

#include "runtime/noise.h"
#include "schedule/schedule.h"

namespace mdgp {
namespace {

// Any cast that was worked out is better than one with these.
Costs most_costs() {
    Costs costs;
    costs.fill(std::numeric_limits<Cost>::max());
    return costs;
}

}  // namespace

// A group's sum of squares is the sum of its squared distances over its size, so one form serves
// every objective that is a sum.
Recaster::Recaster(Rulebook const& rulebook, Labels const& ideal, Tier repeats,
                   Checkpoint const& checkpoint)
    : rulebook_(rulebook),
      units_(rulebook.units()),
      repeats_(repeats),
      distances_(std::size_t(units_.count()) * units_.count()),
      to_section_(units_.count()),
      populations_(units_.problem().rules.section_of(units_.m() - 1) + 1) {
    Elements elements = units_.problem().elements;
    if (units_.problem().objective == Objective::variance)
        elements.distances.reset(), elements.features->metric = Metric::sqeuclidean;
    std::size_t const n = units_.count();
    double largest = 0;
    for (int a = 1; a < elements.n(); ++a)
        largest = std::max(
            {largest, std::abs(elements.distance(0, a)), std::abs(elements.distance(a - 1, a))});
    for (int a = 0; a < elements.n(); checkpoint(), ++a) {
        int const u = units_.of(a);
        ++populations_[units_.section(u)];
        for (int b = 0; b < a; ++b) {
            int const v = units_.of(b);
            // Scaled and bounded, so that it fits a float.
            float const d = float(
                std::clamp(elements.distance(a, b) / (largest > 0 ? largest : 1), -1e20, 1e20));
            distances_[u * n + v] += d, distances_[v * n + u] += u == v ? 0 : d;
            if (units_.section(u) == units_.section(v)) to_section_[u] += d, to_section_[v] += d;
        }
    }
    if (largest > 0) scale_ = 1 / largest;
    if (has_trade(units_.problem())) trade_.emplace(units_);
    ideal_ = value(Grouping(rulebook, ideal));
}

// What the distances within a group are multiplied by. Under `variance`, the sum of squares of all
// who are kept is taken off. That is a constant, less the spare group's pairs times this, plus its
// members' sums over their section times the same.
double Recaster::factor(Grouping const& round, int g) const {
    Problem const& problem = units_.problem();
    if (!units_.is_spare(g))
        return problem.objective == Objective::diversity ? 1 : 1.0 / std::max(1, round.size(g));
    int const kept = populations_[problem.rules.section[g]] - round.size(g);
    return problem.objective == Objective::variance ? -1.0 / std::max(1, kept) : 0;
}

double Recaster::value(Grouping const& round) const {
    double total = 0;
    for (int u = 0; u < units_.count(); ++u) {
        int const g = round.group(u);
        double sum = units_.is_spare(g) ? -to_section_[u] : 0;
        for (int v : round.members(g)) sum += v <= u ? row(u)[v] : 0;
        total += factor(round, g) * sum;
    }
    if (trade_) total -= scale_ * trade_->charge(Grouping(trade_->rulebook(), round.labels()));
    return total;
}

double Recaster::gain(Grouping const& round, int u, int v) const {
    auto const replacing = [&](int out, int in) {
        int const g = round.group(out);
        float const *const leaving = row(out), *const joining = row(in);
        double sum = double(joining[in]) - joining[out];
        for (int x : round.members(g)) sum += double(joining[x]) - leaving[x];
        if (units_.is_spare(g)) sum -= to_section_[in] - to_section_[out];
        return factor(round, g) * sum;
    };
    return round.group(u) == round.group(v) ? 0 : replacing(u, v) + replacing(v, u);
}

Cast Recaster::annealed(std::vector<Labels> const& start, Random& random, BudgetSlice const& slice,
                        Aim aim) const {
    constexpr double first_heat = 0.3, last_heat = 0.003, penalty = 1;  // in typical changes
    constexpr int trades_each_temperature = 200;
    std::vector<Grouping> rounds;
    std::vector<Grouping> wishes;  // the same rounds, as any traded wishes see them
    std::vector<double> gaps, gains(start.size());
    Cast now{{}, {}, 0};
    double typical = 0;
    for (Labels const& labels : start) {
        if (slice.meter().budget().halted()) return {start, most_costs(), 0};
        Grouping const& round = rounds.emplace_back(rulebook_, labels);
        if (trade_) wishes.emplace_back(trade_->rulebook(), labels);
        gaps.push_back(ideal_ - value(round));
        for (Tier tier : rulebook_.tiers()) now.costs[tier] += round.costs()[tier];
        for (int k = 0; k < trades_each_temperature; ++k)
            typical +=
                std::abs(gain(round, random.below(units_.count()), random.below(units_.count())));
    }
    typical = std::max(1e-30, typical / trades_each_temperature / double(start.size()));
    // A gap counts ever more as it grows, so that no round is given up for the others.
    double const wide = typical * units_.m() / 4;
    auto const shortfall = [&](double gap) { return gap + (gap > 0 ? gap * gap / wide : 0); };
    for (double gap : gaps) now.shortfall += shortfall(gap);
    typical *= 2 * std::sqrt(double(start.size()));

    Cast best{start, now.costs, now.shortfall};
    bool at_best = false;  // and not yet copied
    auto const keep = [&] {
        for (std::size_t r = 0; r < rounds.size() && at_best; ++r)
            best.rounds[r] = rounds[r].labels();
        at_best = false;
    };
    // Where the distances do not fit in the cache, the trades of one temperature are among a few
    // units, whose rows do.
    constexpr int most_in_cache = 500, few_traders = 24;
    bool const is_large = units_.count() > most_in_cache;
    std::vector<int> traders = is_large ? std::vector<int>(few_traders) : units_.movable();
    Work const each_member = is_large ? 4 : 3;
    Work const work = Work(rounds.size()) * (10 + units_.count() / units_.m()) * each_member;
    for (double done; (done = slice.progress()) < 1;) {
        if (aim == Aim::rules && best.costs == Costs{}) break;
        if (is_large)
            for (int& u : traders) u = random.any_of(units_.movable());
        double const temperature = typical * geometric(first_heat, last_heat, done);
        for (int k = 0; k < trades_each_temperature; ++k) {
            int const u = random.any_of(traders), v = random.any_of(traders);
            if (!slice.meter().spend(work)) break;
            if (units_.weight(u) != units_.weight(v)) continue;
            if (!kinds_.empty() && kinds_[u] != kinds_[v]) continue;
            Costs change{};
            bool possible = true;
            double more = 0, fine = 0;
            for (std::size_t r = 0; r < rounds.size() && possible; ++r) {
                Move const move = rounds[r].swap_of(u, v);
                gains[r] = aim == Aim::balance ? gain(rounds[r], u, v) : 0;
                if (trade_ && aim == Aim::balance && move.from != move.to) {
                    gains[r] -= scale_ * trade_->change(wishes[r], move);
                    slice.meter().spend(wishes[r].change_work());
                }
                more += shortfall(gaps[r] - gains[r]) - shortfall(gaps[r]);
                if (move.from == move.to) continue;
                possible = rounds[r].possible(move);
                if (!rounds[r].unnoticed(move)) slice.meter().spend(rulebook_.change_work());
                rounds[r].for_changes(move, [&](Tier tier, Cost cost) {
                    change[tier] += cost, fine += double(cost) / rulebook_.grain(tier);
                });
            }
            double const allowed = temperature * exponential_variates[random.below(noise_period)];
            if (!possible || harms_weightier(change, repeats_) ||
                more + penalty * typical * fine > allowed)
                continue;
            for (Tier tier : rulebook_.tiers()) now.costs[tier] += change[tier];
            now.shortfall += more;
            bool const is_best =
                std::tie(now.costs, now.shortfall) <= std::tie(best.costs, best.shortfall);
            if (!is_best) keep();
            for (std::size_t r = 0; r < rounds.size(); ++r) {
                if (Move const move = rounds[r].swap_of(u, v); move.from != move.to) {
                    rounds[r].apply(move);
                    if (trade_) wishes[r].apply(move);
                }
                gaps[r] -= gains[r];
            }
            if (is_best) best.costs = now.costs, best.shortfall = now.shortfall, at_best = true;
            slice.meter().spend(work);
        }
    }
    keep();
    return best;
}

}  // namespace mdgp
