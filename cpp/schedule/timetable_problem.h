#pragma once

#include "model/problem.h"

namespace mdgp {

// One round, as a problem of those who attend it. Only its sizes and rules are read.
struct RoundProblem {
    Problem problem;
    std::vector<int> people;  // who each of its elements is
    std::vector<int> groups;  // each group's number in all rounds; `left_out` for a spare one
};

// Rounds that differ in who attends them, or in which nobody is to get the same group twice. All
// of them number their tiers alike.
struct TimetableProblem {
    std::vector<RoundProblem> rounds;

    // Of each person. Those of one unit do not count as meeting. A round's units lie within these.
    std::vector<int> unit;

    // For each group, the one of which it is a copy. It is empty if a group may be got twice.
    std::vector<int> bases;
    std::vector<int> homes;  // for each person, the base that they may get again, or else −1

    bool alone_sits_out;  // Being alone in a group is a turn at sitting out, as among pairs.
    Tier new_groups_tier, sitting_tier, repeats_tier;

    // Each has a label for every person in each round in turn. The first meets the hard rules, and
    // the others need not.
    std::vector<Labels> starts;

    int people() const { return int(unit.size()); }
};

}  // namespace mdgp
