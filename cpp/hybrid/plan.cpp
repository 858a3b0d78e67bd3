#include "hybrid/plan.h"

#include <cmath>

#include "anneal/noise.h"

namespace mdgp {

static int in_whole_lanes(double beta, int lanes) {
    return std::max(1, int(beta / lanes + 0.5)) * lanes;
}

Plan plan_for(double ample, int beta_max, Context const& context) {
    Budget const& budget = context.budget;
    int const lanes = lanes_for(context);
    double const total = budget.work_left(lanes);
    // With more work, the anneals mostly grow in number, and a little in length.
    double const anneals = geometric(10, std::max(total / ample, 1.0), 0.85);
    if (anneals < std::max(6.0, 3.0 * lanes)) return {lanes, total, lanes};
    double const beta = std::min(std::max(2.0, 0.6 * std::sqrt(anneals)), double(beta_max));
    return {in_whole_lanes(beta, lanes), total / anneals, lanes};
}

int beta_at(Plan const& plan, Context const& context) {
    double const beta = plan.beta + (2 - plan.beta) * context.budget.progress();
    return in_whole_lanes(beta, plan.lanes);
}

}  // namespace mdgp
