#pragma once

// What the stages of a rule search share: the grouping that they move, its penalties, the best
// state so far, and the goal of each tier.

#include "rule_search/best_seen.h"
#include "rule_search/remedy.h"

namespace mdgp {

// For a grouping that belongs to something more, such as the value of an objective.
struct Follower {
    Loss loss;                               // It is added to the penalty of each move.
    std::function<void(Move const&)> apply;  // It makes the move in the grouping too.
};

class Walk {
public:
    static constexpr double tie = 1e-7;  // Smaller changes of the penalty are rounding errors.

    Walk(Grouping const& walked, Follower const& follower, Costs const& enough, Random& stream,
         Meter& own_meter);

    bool has_loss() const { return bool(follower_.loss); }
    Costs const& best() const { return best_; }
    Cost goal(Tier tier) const { return goals_[tier]; }

    // The first tier in which the best state is above its goal, or `tier_count` if there is none.
    Tier first_open() const { return first_open_; }

    // Takes the best costs so far as the goals of this tier and the earlier ones.
    void settle_for_best(Tier tier);

    // Starts a stage, with no memory of the weights. Tiers after `last` cost nothing in it.
    void heed_up_to(Tier last);
    Tier last_heeded() const { return last_heeded_; }

    // The work since the first open tier last fell, or since the stage began.
    Work idle_work() const { return meter.spent() - last_gain_; }

    // A broken constraint of a tier up to `last` that is now above its goal.
    std::optional<Constraint> any_broken_up_to(Tier last);

    // The best move for a constraint. It is of no use unless its change is below `tolerance`.
    std::optional<Remedy> remedy_for(Constraint constraint, Breadth breadth, double tolerance);

    // Makes a remedy's move. Its unit then sits out that many steps.
    void take(Remedy const& remedy, int rest);
    void apply(Move const& move);

    // Makes all the moves, and takes them back unless the penalty has risen by less than
    // `tolerance`.
    bool try_together(std::vector<Move> const& moves, double tolerance = -tie);

    // Raises a constraint's weight. Every so often, all weights fade.
    void raise(Constraint constraint, double more);

    void return_to_best();

    Grouping const& grouping;
    Rulebook const& rulebook;
    Random& random;
    Meter& meter;
    Penalties penalties;

private:
    void find_first_open();

    Follower const& follower_;
    RemedyFinder finder_;
    Costs enough_, goals_, best_;
    BestSeen seen_;
    Tier first_open_ = hard, last_heeded_ = hard;
    Work last_gain_ = 0;
    int rises_ = 0;  // since the weights last faded
};

}  // namespace mdgp
