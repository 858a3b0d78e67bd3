#pragma once

#include "kernels/kernels.h"
#include "runtime/budget.h"
#include "runtime/incumbent.h"
#include "runtime/random.h"
#include "runtime/statistics.h"
#include "runtime/workers.h"

namespace mdgp {

// What every method searches with.
struct Context {
    Budget& budget;
    Incumbent& incumbent;
    Workers& workers;
    Random& random;
    KernelSet const& kernels;
    Statistics& statistics;
};

}  // namespace mdgp
