// Choices of groups, pins and sizes alone are a transportation problem, which is solved exactly.
// Where groups are optional, an anneal chooses which of them run.

#include "construction/optional_sizes.h"
#include "construction/placed_start.h"
#include "starts/starts.h"

namespace mdgp {
namespace {

bool applies(Groundwork const& groundwork) {
    return !groundwork.is_given && groundwork.known.costs != Costs{} &&
           groundwork.problem().rules.has(Clause::placement);
}

// Other rules will undo some of what the anneal gains, and need time of their own.
double part_for_openings(Rulebook const& rulebook) {
    constexpr double alone = 0.7, beside_other_rules = 0.2;
    for (Clause const& clause : rulebook.units().problem().rules.clauses)
        if (clause.kind != Clause::placement && clause.kind != Clause::least_size)
            return beside_other_rules;
    return alone;
}

// The result is taken even if it costs more, since what it breaks is easier to mend than choices.
bool run(Groundwork& groundwork) {
    Individual& known = groundwork.known;
    Costs const before = known.costs;
    auto const place = [&](Meter& meter, BudgetSlice const* for_openings) {
        std::optional<Labels> placed =
            placed_start(groundwork.rulebook, groundwork.context.random, meter, for_openings);
        if (!placed) return;
        known.labels = std::move(*placed);
        known.costs = Grouping(groundwork.rulebook, known.labels).costs();
        groundwork.reporter.note(known.labels, known.costs, 0);
    };
    if (least_if_run(groundwork.problem()).empty()) {
        groundwork.exactly([&](Meter& meter) { place(meter, nullptr); });
    } else {
        groundwork.alone(part_for_openings(groundwork.rulebook),
                         [&](BudgetSlice const& slice) { place(slice.meter(), &slice); });
    }
    return known.costs < before;
}

}  // namespace

StartStep const transport_step{"transport", applies, run};

}  // namespace mdgp
