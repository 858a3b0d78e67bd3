#pragma once

#include "search/context.h"
#include "search/span.h"

namespace mdgp {

// How to divide the budget. A short one is best spent on one long anneal; a long one on many,
// which a population then recombines.
struct Plan {
    int beta;     // members at the start
    double work;  // of each anneal
    int lanes;    // members that are expected to run side by side
};

// Without a clock a plan must not depend on the threads, so it provides for two.
inline int lanes_for(Context const& context) {
    return context.budget.timed() ? context.workers.threads() : 2;
}

// `ample` is the work past which an anneal gains less by growing than by being repeated.
Plan plan_for(double ample, int beta_max, Context const& context);

// The population shrinks linearly, in steps that keep every thread busy.
int beta_at(Plan const& plan, Context const& context);

// Each of `tasks` side by side gets `work`, or less if the budget has less left.
Share share_of(double work, int tasks, Context const& context);

}  // namespace mdgp
