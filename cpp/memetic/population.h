#pragma once

#include "local_search/reporter.h"
#include "local_search/solution.h"
#include "runtime/rounds.h"
#include "tpsdp/params.h"

namespace mdgp {

// The members of the memetic search, and the rounds of parallel work on them.
class Population {
public:
    struct Member {
        Random random;
        std::optional<Individual> best;
        std::optional<Individual> record;  // the best that it knows to be reported; no labels
    };

    // One member's part in a round.
    struct Turn {
        int index;
        Member& member;
        Random& random;
        Meter& meter;
        BudgetSlice const& slice;
    };

    Population(int count, Rounds& rounds, Reporter& reporter, Context const& context);

    int size() const { return int(members_.size()); }
    Member const& operator[](int index) const { return members_[index]; }

    // Calls step(turn) for every member, each with these fractions of the budget.
    void each(Fractions fractions, std::function<void(Turn const&)> const& step);

    // Gives the first member a turn when the budget has ended, to save what it has.
    void last_turn(Budget& budget, std::function<void(Turn const&)> const& step);

    // A rival takes the member's place if it is no worse: an anneal finds its own way uphill, so
    // the population need not. A new record is put down to the `method`.
    void challenge(Turn const& turn, std::optional<Individual> rival, char const* method = nullptr);

    // Drops members until `count` are left.
    void shrink(int count, int m, Params const& params);

private:
    Rounds& rounds_;
    Reporter& reporter_;
    Statistics& statistics_;
    std::vector<Member> members_;
};

}  // namespace mdgp
