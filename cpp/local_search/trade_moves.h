#pragma once

// The moves of an anneal that serve traded wishes, or keep them. The objective's own scans would
// not find the first kind, and among many groups a random move is seldom of the second.

#include "local_search/metropolis.h"

namespace mdgp {

// Each function offers a few moves, and returns how many units it has tried to move. The anneal's
// evaluator must have traded wishes.
class TradeMoves {
public:
    explicit TradeMoves(SearchSpace const& space) : space_(space) {}

    // The work of trying to move each unit once.
    static double sweep_work(SearchSpace const& space);

    // Moves that help a broken constraint of a traded wish.
    int offer_remedies(Metropolis& metropolis, Tolerance tolerance, Random& random);

    // Moves of random units to groups that they like, under any rule, or else to random groups.
    int offer_homes(Metropolis& metropolis, Tolerance tolerance, Random& random);

    // Cycles of units, each of which goes to a group that it likes. Where groups are full and each
    // unit likes few of many, hardly any swap pleases both sides.
    int offer_cycles(Metropolis& metropolis, Tolerance tolerance, Random& random);

    // Whether some rule draws units to certain groups, without which there are no such cycles.
    bool has_homes(Metropolis& metropolis);

private:
    // These fill `homes_` and `suitors_`, by the traded wishes and by all other rules.
    void list_homes(Metropolis& metropolis, int u);
    void list_suitors(Metropolis& metropolis, int g);
    bool find_cycle(Metropolis& metropolis, int first, Random& random);
    bool can_follow(Grouping const& grouping, int u) const;
    bool offer_entry(Metropolis& metropolis, Move insert, double may_lose, Random& random) const;

    SearchSpace const& space_;
    Leads leads_;
    std::vector<int> homes_, suitors_, cycle_;
};

}  // namespace mdgp
