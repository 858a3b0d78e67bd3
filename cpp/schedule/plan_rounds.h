#pragma once

#include "model/problem.h"
#include "runtime/context.h"
#include "schedule/timetable_problem.h"

namespace mdgp {

// Rounds that were found one after another, and are now to be planned together.
struct Draft {
    Labels labels;             // of at least one round, in turn; all meet the hard rules
    int rounds;                // how many there are to be
    std::vector<int> benches;  // the groups whose members sit the round out
    double recasting;          // the work for balance; the rest of the budget is for the repeats
    Tier sitting_tier, repeats_tier;

    // If these are given, the rounds are only recast, and only elements of one kind trade parts.
    std::vector<int> kinds = {};

    // If there is one, it is planned instead, and the result is in its numbers.
    std::optional<TimetableProblem> timetable = {};
};

// Offers the incumbent all rounds' labels in turn, once, however early it is halted. Planning keeps
// two n × n tables, so for a long table it only adds the rounds that the draft lacks.
void plan_rounds(Problem const& problem, Draft const& draft, Context const& context);

}  // namespace mdgp
