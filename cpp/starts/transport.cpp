// Choices of groups, pins and sizes alone are a transportation problem, which is solved exactly.

#include "construction/placed_start.h"
#include "starts/starts.h"

namespace mdgp {
namespace {

bool applies(Groundwork const& groundwork) {
    return !groundwork.is_given && groundwork.known.costs != Costs{} &&
           groundwork.problem().rules.has(Clause::placement);
}

// The result is taken even if it costs more, since what it breaks is easier to mend than choices.
bool run(Groundwork& groundwork) {
    Individual& known = groundwork.known;
    Costs const before = known.costs;
    groundwork.exactly([&](Meter& meter) {
        std::optional<Labels> placed =
            placed_start(groundwork.rulebook, groundwork.context.random, meter);
        if (!placed) return;
        known.labels = std::move(*placed);
        known.costs = Grouping(groundwork.rulebook, known.labels).costs();
        groundwork.reporter.note(known.labels, known.costs, 0);
    });
    return known.costs < before;
}

}  // namespace

StartStep const transport_step{"transport", applies, run};

}  // namespace mdgp
