// A start that the search goes on from gets its value, and a descent where that is quick.

#include "local_search/descent.h"

#include "starts/starts.h"

namespace mdgp {
namespace {

bool applies(Groundwork const& groundwork) {
    return groundwork.is_worth_keeping && !is_long(groundwork.problem());
}

bool run(Groundwork& groundwork) {
    SearchSpace const& space = groundwork.space();
    bool has_gained = false;
    groundwork.alone(1, [&](BudgetSlice const& slice) {
        Meter& meter = slice.meter();
        std::optional<Solution> solution = Solution::of(space, groundwork.known.labels, meter);
        if (!solution) return;
        Individual const before = solution->individual();
        if (solution->traits().scans_fast) descend(*solution, space, meter);
        groundwork.known = solution->individual();
        has_gained = groundwork.known.beats(before);
        groundwork.report();
    });
    return has_gained;
}

}  // namespace

StartStep const descent_step{"descent", applies, run};

}  // namespace mdgp
