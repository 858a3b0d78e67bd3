#include "solver/solve.h"

#include <stdexcept>

#include "hybrid/hybrid.h"
#include "search/enumeration.h"
#include "tpsdp/tpsdp.h"

namespace mdgp {
namespace {

struct Halted {};

bool all_groupings_tie(Survey const& found, Sizes const& sizes) {
    bool fixed = true;
    for (int g = 0; g < sizes.m(); ++g) fixed &= sizes.lower(g) == sizes.upper(g);
    return found.least == found.greatest && (fixed || found.least == 0);
}

// Returns false, having done nothing, if the groupings are too many for a moment or for the budget.
bool try_all_groupings(Problem const& problem, Context const& context) {
    constexpr Work each = 40;
    Budget& budget = context.budget;
    auto const all = Enumeration::of(problem.sizes, std::vector<int>(problem.sizes.m()),
                                     std::min(1e6, budget.work_left(1) / each));
    if (!all) return false;
    Meter meter(budget, std::numeric_limits<Work>::max());
    Labels best;
    double most = -std::numeric_limits<double>::infinity();
    all->visit(
        [&](int u, std::vector<int> const& members) {
            double sum = 0;
            for (int v : members) sum += problem.distances.row(u)[v];
            return sum;
        },
        [&](Labels const& labels, double value) {
            if (value > most) most = value, best = labels;
            return meter.spend(each);
        });
    context.incumbent.offer(best, 1);
    budget.stop(StopReason::optimal);
    return true;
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

    if (options.method == Method::automatic && try_all_groupings(problem, context)) return;

    FixedPoint const form = choose_fixed_point(found, sizes.n(), sizes.largest());
    with_precision(form.bits, [&](auto precision) {
        using P = decltype(precision);
        Instance<P> const instance(problem.distances, sizes, form, checkpoint);
        if (options.method == Method::tpsdp)
            Tpsdp<P>(instance, options.params, context).run(start);
        else
            Hybrid<P>(instance, options.params, context, checkpoint).run(options.initial);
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
