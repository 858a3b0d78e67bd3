#include "local_search/relaxed_rules.h"

#include "runtime/noise.h"

namespace mdgp {
namespace {

// Prices must stay well within 16 bits. A wish that cannot be met goes to its limit, where it must
// still give way to the hard rules.
constexpr float highest_hard_price = 3000, highest_wished_price = 1200;

// Counts are taken as they are. Amounts are taken less their mean, so that an insert, which the
// price of the size holds back already, does not upset the load too; and in steps that fit 16 bits.
struct Rescaled {
    Load step = 1, mean = 0;
    float widest = 1, softness = 1;

    Rescaled(Rule const& rule, Units const& units) {
        if (!rule.traits().adds_amounts) return;
        constexpr Load most_steps = 12;
        constexpr double firmness = 3;  // of a typical amount, beside that of one member
        auto const own = [&](int u) { return rule.memberships().amount(u, 0); };
        Load sum = 0, reach = 1;
        for (int u = 0; u < units.count(); ++u) sum += own(u);
        mean = Load(std::round(double(sum) / units.problem().sizes.n()));
        for (int u = 0; u < units.count(); ++u)
            reach = std::max(reach, std::abs(own(u) - mean * units.weight(u)));
        step = (reach + most_steps - 1) / most_steps, widest = float(reach / step);
        double squares = 1;
        for (int u = 0; u < units.count(); ++u)
            squares += double(amount(own(u), units.weight(u))) * amount(own(u), units.weight(u));
        softness = float(firmness * units.count() / squares);
    }

    int amount(Load given, int weight) const { return in_steps(given - mean * weight); }
    Interval aim(LoadBounds bounds, int size) const {
        return {amount(bounds.least, size), amount(bounds.most, size)};
    }
    int in_steps(Load load) const {
        return int(std::clamp<double>(std::round(double(load) / double(step)), -Interval::unbounded,
                                      Interval::unbounded));
    }
};

// A rule is priced if it has aims for single groups, and the table of its tallies and groups is
// worth its upkeep.
bool is_priced(Rulebook const& rulebook, std::size_t r) {
    constexpr double most_tallies_each_unit = 8, most_cells = 1e6;
    auto const has_aims = [&](std::size_t each) {
        Rule const& rule = rulebook[each];
        return !rule.is_pooled() && rule.memberships().tallies() > 0 && rule.aim(0, 0, 1);
    };
    double tallies = 0;
    for (std::size_t earlier = 0; earlier <= r; ++earlier)
        if (has_aims(earlier)) tallies += rulebook[earlier].memberships().tallies();
    Units const& units = rulebook.units();
    return has_aims(r) && tallies <= most_tallies_each_unit * units.count() &&
           tallies * units.m() <= most_cells;
}

}  // namespace

RuleDivision::RuleDivision(Rulebook const& rulebook, Labels const& known)
    : priced(rulebook.only([&](std::size_t r) { return is_priced(rulebook, r); })),
      checked(rulebook.only([&](std::size_t r) {
          return !rulebook.bounds_sizes(r) && !is_priced(rulebook, r);
      }),
              known) {}

RelaxedRules::RelaxedRules(SearchSpace const& space, RuleDivision const& division,
                           Labels const& labels, int groups, Profile const& sizes, double toll)
    : kernels_(&space.kernels), m_(groups), checked_(division.checked, labels, toll) {
    int const n = space.units.count();
    auto shared = std::make_shared<Shared>();
    shared->concerned.resize(n);
    std::vector<Memberships::Entry> entries;
    for (int u = 0; u < n; ++u) shared->concerned[u] = checked_.concerns(u);
    for (auto const& rule : division.priced.rules()) {
        int const first = int(shared->tallies.size());
        Rescaled const scale(*rule, space.units);
        for (int t = 0; t < rule->memberships().tallies(); ++t) {
            float const highest = rule->tier() == hard ? highest_hard_price : highest_wished_price;
            shared->tallies.push_back({{}, {}, highest / scale.widest, scale.softness});
            for (int g = 0; g < m_; ++g)
                cells_.push_back({scale.aim(*rule->aim(t, g, sizes[g]), sizes[g])});
        }
        for (int u = 0; u < n; ++u)
            rule->memberships().for_each(u, [&](int t, Load given) {
                int const amount = scale.amount(given, space.units.weight(u));
                entries.push_back({u, first + t, amount});
                shared->tallies[first + t].members.push_back({u, amount});
                shared->concerned[u] = true;
                cell(first + t, labels[u]).load += amount;
            });
    }
    // A vector pass covers 16 units for the price of one member.
    for (Tally& tally : shared->tallies) {
        if (int(tally.members.size()) <= 4 + n / 16) continue;
        tally.amounts.assign(padded(n), 0);
        for (auto const [u, amount] : tally.members) tally.amounts[u] = std::int16_t(amount);
    }
    shared->memberships = Memberships(n, entries);
    shared_ = std::move(shared);
    work_ = 20 * Work(cells_.size() + entries.size());
}

void RelaxedRules::attach(RelaxedView& view) {
    view_ = &view;
    std::vector<std::uint8_t> const& concerned = shared_->concerned;
    bool const concerns_any = std::find(concerned.begin(), concerned.end(), 1) != concerned.end();
    view.hooks = {this, concerns_any ? concerned.data() : nullptr,
                  [](void* rules, int u, int from, int to) {
                      return static_cast<RelaxedRules*>(rules)->toll(u, from, to);
                  },
                  [](void* rules, int u, int from, int to) {
                      return static_cast<RelaxedRules*>(rules)->move(u, from, to);
                  }};
}

int RelaxedRules::violations() const {
    int count = checked_.violations();
    for (Cell const& each : cells_) count += int(excess(each.load, each.aim));
    return count;
}

// The slope of the penalty at half of `twice_load`.
float RelaxedRules::price(int tally, Cell const& cell, int twice_load) const {
    float const stiffness = float(view_->stiffness) * shared_->tallies[tally].softness;
    float const highest = shared_->tallies[tally].highest;
    float const over = cell.multiplier + stiffness * float(twice_load - 2 * cell.aim.most);
    float const under = cell.multiplier + stiffness * float(twice_load - 2 * cell.aim.least);
    return std::clamp(std::max(over, 0.0f) + std::min(under, 0.0f), -highest, highest);
}

void RelaxedRules::post(int t, int g) {
    Cell& own = cell(t, g);
    int const outside = int(price(t, own, 2 * own.load + 1)) - own.joining;
    int const inside = int(price(t, own, 2 * own.load - 1)) - own.leaving;
    work_ += 10;
    if (outside == 0 && inside == 0) return;
    own.joining += outside, own.leaving += inside;
    Tally const& tally = shared_->tallies[t];
    if (!tally.amounts.empty()) {
        work_ += 10 + view_->n / 12;
        return kernels_->charge(*view_, g, tally.amounts.data(), inside, outside);
    }
    std::int16_t* const sums = view_->sums + g * view_->stride;
    for (auto const [u, amount] : tally.members)
        sums[u] = std::int16_t(sums[u] - amount * (view_->labels[u] == g ? inside : outside));
    work_ += 2 * Work(tally.members.size());
}

void RelaxedRules::reprice(float part) {
    for (int t = 0; t < int(shared_->tallies.size()); ++t)
        for (int g = 0; g < m_; ++g) {
            Cell& own = cell(t, g);
            bool const slack = own.aim.least < own.load && own.load < own.aim.most;
            if (slack && own.multiplier == 0 && own.joining == 0 && own.leaving == 0) continue;
            own.multiplier += part * (price(t, own, 2 * own.load) - own.multiplier);
            if (std::abs(own.multiplier) < 0.01f) own.multiplier = 0;
            post(t, g);
        }
    work_ += 2 * Work(cells_.size());
}

RelaxedHooks::Toll RelaxedRules::toll(int u, int from, int to) {
    RelaxedHooks::Toll found{0, 0};
    shared_->memberships.for_each(u, [&](int t, Load given) {
        int const amount = int(given);
        Cell const &left = cell(t, from), &joined = cell(t, to);
        int const listed = joined.joining - left.leaving;
        // A larger amount goes further up the penalty's slope than the listed prices know.
        int const exact = amount == 1 ? listed
                                      : int(price(t, joined, 2 * joined.load + amount) -
                                            price(t, left, 2 * left.load - amount));
        found.listed += amount * listed, found.exact += amount * exact;
        work_ += 10;
    });
    if (checked_.concerns(u)) {
        constexpr double highest = 1e6;  // It is beyond any gain, and well within an int.
        found.exact += int(std::clamp(checked_.toll({u, nobody, from, to}), -highest, highest));
    }
    return found;
}

void RelaxedRules::mend(double temperature, Random& random) {
    checked_.mend(random, [&](Move const& insert) {
        if (!shared_->concerned[insert.u] || insert.to >= m_) return;
        int const noise = int(temperature * exponential_variates[random.below(noise_period)]);
        kernels_->relaxed_offer(*view_, insert.u, insert.to, noise);
        work_ += 30;
    });
}

int RelaxedRules::move(int u, int from, int to) {
    std::int16_t &left_sum = view_->sums[from * view_->stride + u],
                 &joined_sum = view_->sums[to * view_->stride + u];
    Cost change = 0;
    shared_->memberships.for_each(u, [&](int t, Load given) {
        int const amount = int(given);
        Cell &left = cell(t, from), &joined = cell(t, to);
        // u now pays as an outsider in one group, and as a member in the other.
        left_sum = std::int16_t(left_sum + amount * (left.leaving - left.joining));
        joined_sum = std::int16_t(joined_sum + amount * (joined.joining - joined.leaving));
        change -= excess(left.load, left.aim) + excess(joined.load, joined.aim);
        left.load -= amount, joined.load += amount;
        change += excess(left.load, left.aim) + excess(joined.load, joined.aim);
        post(t, from), post(t, to);
    });
    if (checked_.concerns(u)) change += checked_.apply({u, nobody, from, to});
    return int(change);
}

}  // namespace mdgp
