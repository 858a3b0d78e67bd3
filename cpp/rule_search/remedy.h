#pragma once

#include <functional>

#include "rule_search/leads.h"

namespace mdgp {

// What a move loses of the objective, on the scale of the penalties. It may be empty.
using Loss = std::function<double(Move const&)>;

// A move, and what it adds to the penalty and the loss together.
struct Remedy {
    Move move;
    double change;
};

// How widely to look for a remedy.
struct Breadth {
    int inserts;
    int swapped;   // Of those inserts, the best and some others are also tried as swaps, ...
    int partners;  // ... each with up to this many members of the other group.
};

// Finds the best insert or swap among those that touch a broken constraint.
class RemedyFinder {
public:
    explicit RemedyFinder(Rulebook const& rulebook);

    // A change that is not below `tolerance` may be incomplete, since the move is of no use.
    std::optional<Remedy> best(Constraint constraint, Grouping const& grouping,
                               Penalties const& penalties, Loss const& loss, Breadth breadth,
                               double tolerance, Random& random);

    // Leaves a unit out of the next few remedies, which would mostly just take its move back.
    void rest(int u, int steps) { rests_until_[u] = step_ + steps; }

    // Without the work of the losses.
    Work take_work() { return std::exchange(work_, 0) + leads_.take_work(); }

private:
    class Step;

    Leads leads_;
    std::vector<Remedy> inserts_;
    std::vector<std::size_t> order_;  // of the rules; those that refuse most moves come first
    std::vector<Work> side_work_;     // of asking each rule about one group
    std::vector<std::int64_t> rests_until_;
    std::int64_t step_ = 0;
    Work work_ = 0;
};

}  // namespace mdgp
