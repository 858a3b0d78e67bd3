#pragma once

#include "memetic/improver.h"
#include "runtime/rounds.h"

namespace mdgp {

// How to divide the budget. A short one is best spent on one long anneal; a long one on many,
// which a population then recombines.
struct Plan {
    int beta;                 // members at the start
    double work;              // of each anneal
    int lanes;                // members that are expected to run side by side
    bool single;              // whether the first anneals take all of the budget
    double first_heat = 0.8;  // of an anneal from a start that is worth keeping
};

Plan plan_for(Improver const& improver, int beta_max, Rounds const& rounds);

// The population shrinks linearly, in steps that keep every thread busy.
int beta_at(Plan const& plan, double progress);

}  // namespace mdgp
