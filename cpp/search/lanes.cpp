#include "search/lanes.h"

namespace mdgp {

Share share_of(double work, int tasks, Context const& context) {
    Budget const& budget = context.budget;
    int const threads = std::min(tasks, context.workers.threads());
    double const left = budget.work_left(threads);
    // A last round that would be too short to help is joined to this one.
    double const whole =
        (1 - budget.progress()) * (1.5 * work * tasks < left ? work * tasks / left : 1);
    return {whole / ((tasks + threads - 1) / threads), whole / tasks};
}

}  // namespace mdgp
