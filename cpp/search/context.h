#pragma once

#include "kernels/kernels.h"
#include "search/budget.h"
#include "search/incumbent.h"
#include "search/random.h"
#include "search/workers.h"

namespace mdgp {

// What every method searches with.
struct Context {
    Budget& budget;
    Incumbent& incumbent;
    Workers& workers;
    Random& random;
    KernelSet const& kernels;
};

}  // namespace mdgp
