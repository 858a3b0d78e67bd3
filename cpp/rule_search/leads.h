#pragma once

// The moves that touch a broken constraint. Among many groups, a random move would seldom do so.

#include <utility>

#include "rule_search/penalties.h"

namespace mdgp {

class Leads {
public:
    // One to three times `breadth` inserts, if there are so many, that would help a broken
    // constraint. All are possible. They last until the next call.
    std::vector<Move> const& inserts_for(Constraint constraint, Grouping const& grouping,
                                         int breadth, Random& random);

    Work take_work() { return std::exchange(work_, 0); }

private:
    void add_leavers(Constraint constraint, int head, Grouping const& grouping, Random& random);
    void add_leavers_of(int g, Constraint constraint, Grouping const& grouping, Random& random);
    void add_leavers_by_tally(Constraint constraint, Grouping const& grouping, Random& random);
    void add_joiners(Constraint constraint, Subject subject, Grouping const& grouping, int breadth,
                     Random& random);
    void add_destinations(int u, Grouping const& grouping, int count, Random& random);
    void add_ways_out(int u, Grouping const& grouping, int count, Random& random);
    void add_insert(Grouping const& grouping, int u, int g);

    Pools const* pools_ = nullptr;  // of the constraint's rule
    std::vector<Lead> leads_;
    std::vector<int> liked_;  // groups that a unit likes, or units that like a group
    std::vector<Move> inserts_;
    Work work_ = 0;
};

}  // namespace mdgp
