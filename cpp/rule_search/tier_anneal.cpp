#include "rule_search/tier_anneal.h"

#include "rule_search/short_groups.h"
#include "rule_search/subset_sum.h"
#include "runtime/noise.h"

namespace mdgp {
namespace {

// Temperatures and prices are in typical changes of the tier's cost.
struct Tuning {
    Breadth breadth{6, 1, 5};  // An anneal needs many cheap steps.
    double hot = 0.3, cold = 0.05;
    double loose = 0.1, tight = 1;  // the price of the earlier tiers, which rises ...
    double lateness = 1.3;          // ... by this power of the time
    double rise = 0.1;              // of the weight of a constraint whose remedy is refused
    // Until here, the tier's own constraints have weights too, which shakes up those that always
    // fail. From here on, only its true cost counts.
    double true_cost_from = 0.7, own_rise = 0.05;
    // The earlier tiers have few broken constraints beside this one, yet they must all be met.
    double chance_of_earlier_tier = 0.4;
    int rest = 3;                          // steps for which a unit that has moved stays
    double first_cycle = 100, growth = 3;  // in builds of a grouping
};
constexpr Tuning tuning;

class TierAnneal {
public:
    TierAnneal(Walk& walk, Tier tier) : walk_(walk), tier_(tier) {}

    // Returns false once nothing is left to mend.
    bool cool(BudgetSlice const& cycle) {
        constexpr int steps_each_temperature = 16;
        walk_.penalties.fade(0);
        for (double done = 0; done < 1;) {
            set_prices(done);
            double const temperature = geometric(tuning.hot, tuning.cold, done);
            for (int k = 0; k < steps_each_temperature; ++k) {
                std::optional<Constraint> const constraint = next_constraint();
                if (!constraint || walk_.first_open() > tier_) return false;
                step(*constraint, temperature);
            }
            done = cycle.progress();
        }
        return true;
    }

private:
    void set_prices(double done) {
        Rulebook const& rulebook = walk_.rulebook;
        double const late = geometric(1, done + 1e-9, tuning.lateness);
        double const earlier_price = geometric(tuning.loose, tuning.tight, late);
        // What is left of a fine cost sets the scale of the moves that can lower it.
        double const left = double(std::max<Cost>(1, walk_.best()[tier_]));
        double const own_price = std::max(1.0, rulebook.grain(tier_) / left);
        for (std::size_t r = 0; r < rulebook.size(); ++r) {
            Rule const& rule = rulebook[r];
            if (rule.tier() < tier_) walk_.penalties.set_price(r, earlier_price * own_price);
            if (rule.tier() != tier_) continue;
            bool const is_score = rule.traits().is_graded || rule.traits().adds_amounts;
            walk_.penalties.take_as_whole(r, is_score || done >= tuning.true_cost_from);
            walk_.penalties.set_price(r, own_price);
        }
    }

    std::optional<Constraint> next_constraint() {
        if (walk_.random.uniform() < tuning.chance_of_earlier_tier)
            if (std::optional<Constraint> const earlier = walk_.any_broken_up_to(tier_ - 1))
                return earlier;
        return walk_.any_broken_up_to(tier_);
    }

    void step(Constraint constraint, double temperature) {
        Rule const& rule = walk_.rulebook[constraint.rule];
        bool const is_own = rule.tier() == tier_;
        if (is_own && rule.traits().adds_amounts &&
            walk_.try_together(
                evening_moves(walk_.grouping, constraint.rule, {}, walk_.random, walk_.meter),
                Walk::tie))
            return;
        double const tolerance =
            temperature * exponential_variates[walk_.random.below(noise_period)];
        std::optional<Remedy> const remedy =
            walk_.remedy_for(constraint, tuning.breadth, tolerance);
        if (remedy && remedy->change < tolerance) {
            walk_.take(*remedy, tuning.rest);
            return;
        }
        if (try_closing_or_filling(walk_, constraint)) return;
        if (!is_own || !walk_.penalties.is_whole(constraint.rule))
            walk_.raise(constraint, is_own ? tuning.own_rise : tuning.rise);
    }

    Walk& walk_;
    Tier tier_;
};

}  // namespace

void anneal_tier(Walk& walk, Tier tier, Work patience, BudgetSlice const& slice) {
    walk.heed_up_to(tier);
    TierAnneal anneal(walk, tier);
    double length = tuning.first_cycle * double(walk.grouping.build_work());
    while (walk.idle_work() < patience && slice.progress() < 1) {
        double const left = (1 - slice.progress()) * slice.work();
        // A rest that is too short for the next cycle is joined to this one.
        bool const is_last = (1 + tuning.growth / 2) * length > left;
        if (!anneal.cool(slice.part_of_rest(is_last ? 1 : length / left))) break;
        length *= tuning.growth;
    }
    walk.return_to_best();
}

}  // namespace mdgp
