#include "rule_search/weighting.h"

#include "rule_search/broken.h"
#include "rule_search/group_moves.h"
#include "rule_search/short_groups.h"
#include "rule_search/subset_sum.h"
#include "runtime/noise.h"

namespace mdgp {
namespace {

// These were fitted on planted problems. The rise and the stall mattered most.
struct Tuning {
    Breadth breadth{24, 10, 30};  // More steps do better than wider ones.
    // With an objective, the few moves of a repair are worth choosing well.
    Breadth breadth_with_loss{240, 48, 60};
    double rise = 0.7;          // of a weight, which starts at 1
    double temperature = 0.04;  // It only lets through moves that are all but level.
    int rest = 1;               // A unit that has moved is not to go straight back.
    // The chances that a stuck step tries a move of many units. Each costs several steps' work.
    double chance_of_bundle = 0.05, chance_of_trade = 0.1;
    // After this many steps for each unit with no fewer broken constraints, some groups are
    // scrambled. Weights alone cannot get a group to give up its section or its common hour.
    double stall = 3;
    int most_scrambled = 7;
    double kept_after_scramble = 0.4;  // of the weights
};
constexpr Tuning tuning;

class Weighting {
public:
    explicit Weighting(Walk& walk)
        : walk_(walk),
          units_(walk.grouping.units()),
          has_named_groups_(units_.problem().rules.tell_groups_apart()) {}

    void step(Constraint constraint) {
        if (has_stalled()) {
            scramble_around(constraint);
            return;
        }
        double const noise = exponential_variates[walk_.random.below(noise_period)];
        double const tolerance = Walk::tie + tuning.temperature * noise;
        Breadth const breadth = walk_.has_loss() ? tuning.breadth_with_loss : tuning.breadth;
        std::optional<Remedy> const remedy = walk_.remedy_for(constraint, breadth, tolerance);
        if (!remedy || remedy->change > -Walk::tie) {
            if (try_many_units(constraint, remedy)) return;
            walk_.raise(constraint, tuning.rise);
        }
        if (remedy && remedy->change < tolerance) walk_.take(*remedy, tuning.rest);
    }

private:
    bool has_stalled() {
        std::size_t broken = 0;
        for (std::size_t r = 0; r < walk_.rulebook.size(); ++r)
            if (walk_.rulebook[r].tier() <= walk_.last_heeded() && !walk_.penalties.is_whole(r))
                broken += walk_.grouping.faults(r).broken().size();
        idle_steps_ = broken < fewest_broken_ ? 0 : idle_steps_ + 1;
        fewest_broken_ = std::min(fewest_broken_, broken);
        return idle_steps_ > tuning.stall * units_.count();
    }

    void scramble_around(Constraint constraint) {
        open_or_close_for(walk_, constraint);
        int g = any_group_of(constraint, walk_.rulebook, walk_.random);
        if (g == nobody) g = walk_.random.below(units_.m());
        scramble(walk_, g, 1 + walk_.random.below(tuning.most_scrambled));
        walk_.penalties.fade(tuning.kept_after_scramble);
        fewest_broken_ = std::numeric_limits<std::size_t>::max();
    }

    bool try_many_units(Constraint constraint, std::optional<Remedy> const& remedy) {
        Random& random = walk_.random;
        if (try_closing_or_filling(walk_, constraint)) return true;
        bool const is_a_sum = walk_.rulebook[constraint.rule].traits().adds_amounts;
        if (is_a_sum && random.uniform() < tuning.chance_of_bundle)
            return walk_.try_together(
                evening_moves(walk_.grouping, constraint.rule, {}, random, walk_.meter));
        // Where no rule names a group, a trade of members would change nothing.
        if (!has_named_groups_ || random.uniform() >= tuning.chance_of_trade) return false;
        if (int const g = any_group_of(constraint, walk_.rulebook, random); g != nobody)
            return try_trading_members(walk_, g, random.below(units_.m()));
        return remedy && try_trading_members(walk_, remedy->move.from, remedy->move.to);
    }

    Walk& walk_;
    Units const& units_;
    bool has_named_groups_;
    std::size_t fewest_broken_ =
        std::numeric_limits<std::size_t>::max();  // since the last scramble
    int idle_steps_ = 0;
};

}  // namespace

void search_by_weights(Walk& walk, Tier last, Work patience, BudgetSlice const& slice) {
    constexpr int steps_each_look = 8;  // at the clock
    walk.heed_up_to(last);
    Weighting weighting(walk);
    for (int step = 0; walk.first_open() <= last && walk.idle_work() < patience;
         step = (step + 1) % steps_each_look) {
        if (step == 0 && slice.progress() >= 1) break;
        std::optional<Constraint> const constraint = walk.any_broken_up_to(last);
        if (!constraint) break;
        weighting.step(*constraint);
    }
    walk.return_to_best();
}

}  // namespace mdgp
