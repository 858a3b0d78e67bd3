#pragma once

#include "runtime/context.h"
#include "schedule/timetable_problem.h"

namespace mdgp {

// Lowers the costs of all rounds together, tier by tier, and gives no thought to the objective.
// Each start gets a short anneal, and the best of them a long one. However early it is halted, the
// result is no worse than the first start. It keeps an n × n table for each lane.
Labels search_timetable(TimetableProblem const& problem, Context const& context);

}  // namespace mdgp
