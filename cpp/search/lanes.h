#pragma once

// How tasks that run side by side divide a budget.

#include "search/context.h"
#include "search/span.h"

namespace mdgp {

// Without a clock a plan must not depend on the threads, so it provides for two.
inline int lanes_for(Context const& context) {
    return context.budget.timed() ? context.workers.threads() : 2;
}

// Each of `tasks` side by side gets `work`, or less if the budget has less left.
Share share_of(double work, int tasks, Context const& context);

}  // namespace mdgp
