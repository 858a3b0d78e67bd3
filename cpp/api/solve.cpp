#include "api/solve.h"

#include <stdexcept>

#include "api/traded_search.h"
#include "enumeration/exhaustive.h"
#include "memetic/memetic_search.h"
#include "tpsdp/tpsdp.h"

namespace mdgp {
namespace {

// Whether all groupings of the thesis's problem are sure to tie.
bool leaves_no_choice(Problem const& problem) {
    Sizes const& sizes = problem.sizes;
    if (sizes.m() == 1 || sizes.largest() == 1) return true;
    Distances const d = *problem.elements.distances;
    double const first = d.row(0)[1];
    for (int u = 0; u < d.n; ++u)
        for (int v = u + 1; v < d.n; ++v)
            if (d.row(u)[v] != first) return false;
    return !sizes.free() || first == 0;
}

void thesis_search(Problem const& problem, Params const& params, Labels const& start,
                   Context const& context) {
    Sizes const& sizes = problem.sizes;
    Distances const distances = *problem.elements.distances;
    Checkpoint const checkpoint = halting_checkpoint(context.budget);
    FixedPoint const form =
        choose_fixed_point(survey(distances, checkpoint), sizes.n(), sizes.largest());
    with_precision(form.bits, [&](auto precision) {
        using P = decltype(precision);
        // Scans take the first of equal moves, so a fixed order would favour some ties.
        Instance<P> const instance(distances, sizes, form, checkpoint,
                                   context.random.permutation(sizes.n()));
        Tpsdp<P>(instance, params, context).run(instance.in_our_order(start));
    });
}

void search(Problem const& problem, Options const& options, Context const& context) {
    if (options.draft) return plan_rounds(problem, *options.draft, context);
    bool const plain = is_plain_diversity(problem),
               by_thesis = options.algorithm == Algorithm::tpsdp;
    if (by_thesis && !plain)
        throw std::invalid_argument("TPSDP needs a matrix, diversity and no rules");
    Sizes const& sizes = problem.sizes;
    bool const may_enumerate = !by_thesis && !(plain && (sizes.m() == 1 || sizes.largest() == 1));
    if (may_enumerate && try_all_groupings(problem, options.initial, context)) return;
    bool const settled = plain && leaves_no_choice(problem);
    if (!settled && !by_thesis) {
        BlockSolver const solver = [&](Problem const& block, Labels const& start,
                                       Context const& own) {
            solve(block, {Algorithm::automatic, options.params, start}, own);
        };
        if (has_trade(problem))
            return traded_search(problem, options.params, options.initial, solver, context);
        return memetic_search(problem, options.params, options.initial, solver, context);
    }
    Labels const start =
        options.initial ? *options.initial : random_solution(sizes, context.random);
    context.incumbent.offer(start, 0);
    if (context.budget.exhausted()) return;
    if (settled) return context.budget.stop(StopReason::optimal);
    context.statistics.add_run("tpsdp");
    WorkAccount const account(context.statistics, "tpsdp", context.budget);
    thesis_search(problem, options.params, start, context);
    context.statistics.add_improvements("tpsdp",
                                        std::int64_t(context.incumbent.history().size()) - 1);
}

}  // namespace

void solve(Problem const& problem, Options const& options, Context const& context) {
    if (options.initial && !problem.sizes.admit(*options.initial))
        throw std::invalid_argument("the initial labels break the size bounds");
    try {
        search(problem, options, context);
    } catch (Halted const&) {
        // The budget ended during set-up, so the start is the answer.
    }
}

}  // namespace mdgp
