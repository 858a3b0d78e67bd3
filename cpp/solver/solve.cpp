#include "solver/solve.h"

#include <stdexcept>

#include "tpsdp/tpsdp.h"

namespace mdgp {
namespace {

struct Halted {};

bool all_groupings_tie(Survey const& found, Sizes const& sizes) {
    bool fixed = true;
    for (int g = 0; g < sizes.m(); ++g) fixed &= sizes.lower(g) == sizes.upper(g);
    return found.least == found.greatest && (fixed || found.least == 0);
}

void search(Problem const& problem, Options const& options, Labels const& start,
            Context const& context) {
    Sizes const& sizes = problem.sizes;
    Checkpoint const checkpoint = [&] {
        if (context.budget.halted()) throw Halted{};
    };
    if (sizes.m() == 1 || sizes.largest() == 1) return context.budget.stop(StopReason::optimal);
    Survey const found = survey(problem.distances, checkpoint);
    if (all_groupings_tie(found, sizes)) return context.budget.stop(StopReason::optimal);

    FixedPoint const form = choose_fixed_point(found, sizes.n(), sizes.largest());
    with_precision(form.bits, [&](auto precision) {
        using P = decltype(precision);
        Instance<P> const instance(problem.distances, sizes, form, checkpoint);
        Tpsdp<P>(instance, options.params, context).run(start);
    });
}

}  // namespace

void solve(Problem const& problem, Options const& options, Context const& context) {
    if (options.initial && !problem.sizes.admit(*options.initial))
        throw std::invalid_argument("the initial labels break the size bounds");
    Labels const start =
        options.initial ? *options.initial : random_solution(problem.sizes, context.random);
    context.incumbent.offer(start, 0);
    try {
        if (!context.budget.exhausted()) search(problem, options, start, context);
    } catch (Halted const&) {
        // The budget ended during set-up, so the start is the answer.
    }
}

}  // namespace mdgp
