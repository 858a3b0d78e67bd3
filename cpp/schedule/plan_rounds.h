#pragma once

#include "model/problem.h"
#include "runtime/context.h"

namespace mdgp {

// Rounds that were found one after another, and are now to be planned together.
struct Draft {
    Labels labels;             // of each round in turn; all meet the hard rules
    std::vector<int> benches;  // the groups whose members sit the round out
    double recasting;          // the work for balance; the rest of the budget is for the repeats
    Tier sitting_tier, repeats_tier;
};

// Offers the incumbent all rounds' labels in turn, once, unless it is halted before it has any.
// It keeps two n × n tables.
void plan_rounds(Problem const& problem, Draft const& draft, Context const& context);

}  // namespace mdgp
