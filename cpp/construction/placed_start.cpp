#include "construction/placed_start.h"

#include <map>
#include <tuple>

#include "construction/narrowing.h"
#include "construction/openings.h"
#include "construction/optional_sizes.h"
#include "rules/placement.h"

namespace mdgp {
namespace {

// The rules of placement as one cost, in which a tier outweighs all the later ones together.
class PlacementCosts {
public:
    explicit PlacementCosts(Rulebook const& rulebook) {
        double later = 0;
        for (auto tier = rulebook.tiers().rbegin(); tier != rulebook.tiers().rend(); ++tier) {
            double const weight = later + 1;
            for (auto const& rule : rulebook.rules()) {
                auto const* const own = dynamic_cast<Placement const*>(rule.get());
                if (!own || own->tier() != *tier) continue;
                rules_.emplace_back(own, weight * double(own->weight()));
                later += rules_.back().second * widest_change(*own, rulebook.units());
            }
        }
    }

    double operator()(int u, int g) const {
        double sum = 0;
        for (auto const& [rule, weight] : rules_) sum += weight * double(rule->cost(u, g));
        return sum;
    }

    // The groups that u may have, and that cost it more or less than the others do.
    std::vector<int> special(Units const& units, int u) const {
        std::vector<int> groups;
        for (auto const& [rule, weight] : rules_)
            rule->memberships().for_each(u, [&](int g, Load) {
                if (g < units.m() && units.allows(u, g)) groups.push_back(g);
            });
        std::sort(groups.begin(), groups.end());
        groups.erase(std::unique(groups.begin(), groups.end()), groups.end());
        return groups;
    }

private:
    // By how much two groupings can differ in a rule's cost.
    static double widest_change(Placement const& rule, Units const& units) {
        double sum = 0;
        for (int u = 0; u < units.count(); ++u) {
            LoadBounds added{0, 0};
            rule.memberships().for_each(u, [&](int g, Load amount) {
                if (g < units.m())
                    added = {std::min(added.least, amount), std::max(added.most, amount)};
            });
            sum += double(added.most - added.least);
        }
        return sum;
    }

    std::vector<std::pair<Placement const*, double>> rules_;
};

// The first hard bound on the head counts of pools of groups.
Clause const* capacity_of(Problem const& problem) {
    for (Clause const& clause : problem.rules.clauses) {
        if (clause.kind != Clause::quota || clause.tier != hard || clause.pools.empty()) continue;
        bool const counts_heads = int(clause.marks.size()) == problem.sizes.n() &&
                                  *std::max_element(clause.marks.begin(), clause.marks.end()) == 0;
        if (counts_heads && clause.lapses.empty()) return &clause;
    }
    return nullptr;
}

Interval less_by(Interval room, int weight) {
    return {std::max(0, room.least - weight), std::max(0, room.most - weight)};
}

class PlacedStart {
public:
    PlacedStart(Rulebook const& rulebook, Random& random)
        : units_(rulebook.units()),
          m_(units_.m()),
          cost_(rulebook),
          random_(random),
          problem_{wished_sizes(units_.problem()), {}, {}, {}},
          least_if_run_(least_if_run(units_.problem())),
          labels_(units_.count()) {
        if (Clause const* const capacity = capacity_of(units_.problem())) add_pools(*capacity);
    }

    std::optional<Labels> run(Meter& meter, BudgetSlice const* for_openings) {
        std::vector<int> order = random_.permutation(units_.count());
        std::stable_sort(order.begin(), order.end(),
                         [&](int u, int v) { return units_.weight(u) > units_.weight(v); });
        for (int u : order) {
            Work const work = units_.weight(u) > 1 ? place_set(u) : add_single(u);
            if (!meter.spend(work)) return {};
        }
        forgive_lower_bounds();
        std::vector<double> prices(m_);
        problem_ = narrowed(std::move(problem_), prices, meter);
        std::optional<Labels> const placed =
            least_if_run_.empty() ? transport(problem_, prices, meter)
                                  : transport_with_openings(problem_, least_if_run_, prices,
                                                            random_, meter, for_openings);
        if (!placed) return {};
        for (std::size_t i = 0; i < singles_.size(); ++i) labels_[singles_[i]] = (*placed)[i];
        return labels_;
    }

private:
    void add_pools(Clause const& capacity) {
        Load const n = units_.problem().sizes.n();
        problem_.pools = capacity.pools;
        problem_.pool_sizes.resize(1 +
                                   *std::max_element(capacity.pools.begin(), capacity.pools.end()));
        for (int g = 0; g < m_; ++g) {
            int const pool = capacity.pools[g];
            LoadBounds const bounds = units_.is_spare(g) ? LoadBounds{0, n} : capacity.bounds_of(g);
            problem_.pool_sizes[pool] = {int(std::clamp<Load>(bounds.least, 0, n)),
                                         int(std::clamp<Load>(bounds.most, 0, n))};
        }
    }

    int room_in(int g) const {
        if (problem_.pools.empty()) return problem_.sizes[g].most;
        return std::min(problem_.sizes[g].most, problem_.pool_sizes[problem_.pools[g]].most);
    }

    Work place_set(int u) {
        std::vector<int> const& allowed = units_.allowed(u);
        int const weight = units_.weight(u);
        // Where they cost the same, a set joins a group that runs anyway.
        auto const rank = [&](int g) {
            bool const opens = !least_if_run_.empty() && least_if_run_[g] > 0;
            return std::tuple(room_in(g) < weight, cost_(u, g), opens, -problem_.sizes[g].most);
        };
        int const home = *std::min_element(allowed.begin(), allowed.end(),
                                           [&](int g, int h) { return rank(g) < rank(h); });
        labels_[u] = home;
        Interval& room = problem_.sizes[home];
        if (!least_if_run_.empty())
            room.least = std::max(room.least, std::exchange(least_if_run_[home], 0));
        room = less_by(room, weight);
        if (!problem_.pools.empty()) {
            Interval& shared = problem_.pool_sizes[problem_.pools[home]];
            shared = less_by(shared, weight);
        }
        return 100 * Work(allowed.size());
    }

    Work add_single(int u) {
        std::vector<int> special = cost_.special(units_, u);
        double const usual = cost_(u, m_ + 1);
        std::vector<int> dearer;
        for (int g : special)
            if (!units_.is_spare(g) && cost_(u, g) > usual) dearer.push_back(g);
        std::optional<int> const hub = hub_for(u, std::move(dearer));
        if (int const last = units_.allowed(u).back(); units_.is_spare(last))
            special.push_back(last);
        for (int g : special) problem_.options.push_back({g, cost_(u, g)});
        if (hub) problem_.options.push_back({m_ + *hub, usual});
        problem_.end_item();
        singles_.push_back(u);
        return 200;
    }

    // A hub leads to a unit's groups at the usual cost, so it leaves out any that cost more.
    std::optional<int> hub_for(int u, std::vector<int> dearer) {
        auto const [hub, is_new] = hubs_.try_emplace({units_.allowance(u), std::move(dearer)});
        if (!is_new) return hub->second;
        std::vector<int> const& left_out = hub->first.second;
        std::vector<int> groups;
        for (int g : units_.allowed(u))
            if (!units_.is_spare(g) && !std::binary_search(left_out.begin(), left_out.end(), g))
                groups.push_back(g);
        if (groups.empty()) return {};
        random_.shuffle(groups);
        hub->second = int(problem_.hubs.size());
        problem_.hubs.push_back(std::move(groups));
        return hub->second;
    }

    // The sets may have left too few single elements to fill every group.
    void forgive_lower_bounds() {
        int least = 0;
        for (Interval const& room : problem_.sizes) least += room.least;
        for (int g = 0; least > int(singles_.size()); g = (g + 1) % m_) {
            if (problem_.sizes[g].least == 0) continue;
            --problem_.sizes[g].least;
            --least;
        }
    }

    Units const& units_;
    int m_;
    PlacementCosts cost_;
    Random& random_;
    Transport problem_;
    std::vector<int> least_if_run_;
    Labels labels_;
    std::vector<int> singles_;
    std::map<std::pair<int, std::vector<int>>, std::optional<int>> hubs_;
};

}  // namespace

std::optional<Labels> placed_start(Rulebook const& rulebook, Random& random, Meter& meter,
                                   BudgetSlice const* for_openings) {
    return PlacedStart(rulebook, random).run(meter, for_openings);
}

}  // namespace mdgp
