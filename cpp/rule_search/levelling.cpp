#include "rule_search/levelling.h"

#include <set>

#include "rule_search/subset_sum.h"

namespace mdgp {
namespace {

struct Tuning {
    // A section is given up after so many failures in a row. Among many groups, a few partners
    // suit far better than the rest; but large groups do all that they can at the first try.
    int least_patience = 8, patience_each_group = 4;
    double narrow_bounds = 1.0 / 1024;  // of a typical amount
    Work work_each_move = 50;
};
constexpr Tuning tuning;

class Levelling {
public:
    Levelling(Grouping const& grouping, std::size_t rule,
              std::function<void(Move const&)> const& apply, std::vector<int> groups)
        : grouping_(grouping), rule_(rule), apply_(apply), groups_(std::move(groups)) {
        for (int const g : groups_) by_load_.emplace(load(g), g);
    }

    bool is_done() const {
        int const patience =
            tuning.least_patience + tuning.patience_each_group * int(groups_.size());
        return failures_ >= patience || by_load_.rbegin()->first - by_load_.begin()->first <= 1;
    }

    // The two ends try each other first, and then take turns with random partners.
    void step(Random& random, Meter& meter) {
        int const lightest = by_load_.begin()->second;
        int const heaviest = by_load_.rbegin()->second;
        int const g = failures_ % 2 == 0 ? heaviest : lightest;
        int const h = failures_ == 0 ? lightest : random.any_of(groups_);
        bool const has_gained = g != h && (try_bundle(g, h, Bundle::near_swaps, random, meter) ||
                                           try_bundle(g, h, Bundle::random_moves, random, meter));
        failures_ = has_gained ? 0 : failures_ + 1;
    }

private:
    Load load(int g) const { return grouping_.loads(rule_)(0, g); }

    bool try_bundle(int g, int h, Bundle bundle, Random& random, Meter& meter) {
        std::vector<Move> const moves =
            levelling_moves(grouping_, rule_, g, h, bundle, random, meter);
        Load const own = load(g);
        Load const other = load(h);
        Load const shift = shift_of(moves, g, grouping_.rulebook()[rule_]);
        if (std::abs(own - other + 2 * shift) >= std::abs(own - other)) return false;
        Costs const before = grouping_.costs();
        meter.spend(Work(moves.size()) * (tuning.work_each_move + grouping_.change_work()));
        for (Move const& move : moves) apply_(move);
        if (grouping_.costs() > before) {
            for (Move const& move : moves) apply_(move.undone());
            return false;
        }
        by_load_.erase({own, g});
        by_load_.erase({other, h});
        by_load_.emplace(load(g), g);
        by_load_.emplace(load(h), h);
        return true;
    }

    Grouping const& grouping_;
    std::size_t rule_;
    std::function<void(Move const&)> const& apply_;
    std::vector<int> groups_;
    std::set<std::pair<Load, int>> by_load_;
    int failures_ = 0;
};

}  // namespace

bool wants_level_totals(Rulebook const& rulebook, std::size_t rule) {
    Rule const& own = rulebook[rule];
    if (!own.traits().adds_amounts) return false;
    if (own.traits().equalises) return true;
    Units const& units = rulebook.units();
    Rules const& rules = units.problem().rules;
    double const widest = std::max(1.0, tuning.narrow_bounds * own.memberships().typical_amount());
    LoadBounds before{};
    for (int g = 0; g < units.m(); ++g) {
        std::optional<LoadBounds> const aim = own.aim(0, g, 1);
        if (!aim || double(aim->most - aim->least) > widest) return false;
        bool const is_first = g == 0 || rules.section_of(g) != rules.section_of(g - 1);
        if (!is_first && aim->least != before.least) return false;
        before = *aim;
    }
    return true;
}

bool has_fine_amounts(Rule const& rule) {
    return rule.memberships().typical_amount() > double(fine_amount);
}

void level(Grouping const& grouping, std::size_t rule, Costs const& enough,
           std::function<void(Move const&)> const& apply, Random& random,
           BudgetSlice const& slice) {
    Units const& units = grouping.units();
    Rules const& rules = units.problem().rules;
    Groups sections(rules.section_of(units.m() - 1) + 1);
    Rule const& own = grouping.rulebook()[rule];
    for (int g = 0; g < units.m(); ++g) {
        if (units.is_spare(g) || !own.pools().is_head(g)) continue;
        if (own.lapses_in(g) && grouping.pool_size(rule, g) == 0) continue;
        sections[rules.section_of(g)].push_back(g);
    }
    std::vector<Levelling> levellings;
    levellings.reserve(sections.size());
    for (std::vector<int>& groups : sections)
        if (!groups.empty()) levellings.emplace_back(grouping, rule, apply, std::move(groups));
    // The sections take turns, so that each gets its share of a short budget.
    for (bool is_busy = true; is_busy;) {
        is_busy = false;
        for (Levelling& levelling : levellings) {
            if (levelling.is_done()) continue;
            if (grouping.sum(rule) == 0 || grouping.costs() <= enough || slice.progress() >= 1)
                return;
            levelling.step(random, slice.meter());
            is_busy = true;
        }
    }
}

}  // namespace mdgp
