#pragma once

#include "search/lanes.h"

namespace mdgp {

// How to divide the budget. A short one is best spent on one long anneal; a long one on many,
// which a population then recombines.
struct Plan {
    int beta;     // members at the start
    double work;  // of each anneal
    int lanes;    // members that are expected to run side by side
};

// `ample` is the work past which an anneal gains less by growing than by being repeated.
Plan plan_for(double ample, int beta_max, Context const& context);

// The population shrinks linearly, in steps that keep every thread busy.
int beta_at(Plan const& plan, Context const& context);

}  // namespace mdgp
