#include "api/traded_search.h"

#include "memetic/memetic_search.h"
#include "objectives/trade.h"

namespace mdgp {
namespace {

// The parts are of the budget that is left when each search begins.
struct Tuning {
    double for_wishes_first = 0.2;
    double for_objective_first = 0.15;
    double for_hard_rules = 0.7;  // The second end gets this, if the first found no grouping.
    int thresholds = 5;           // of `dispersion`, between its values at the two ends
};
constexpr Tuning tuning;

Problem without_trade(Problem problem) {
    problem.rules.traded.clear();
    return problem;
}

bool trades_places(Problem const& problem) {
    return std::any_of(problem.rules.traded.begin(), problem.rules.traded.end(),
                       [](Clause const& clause) { return clause.kind == Clause::placement; });
}

// A whole factor on a clause's weight that is about `wanted`, but lets no cost overflow.
Cost safe_factor(Clause const& clause, double wanted) {
    constexpr double most = 1e6;
    constexpr double room = 0x1p50;
    double reach = 1;
    for (std::size_t i = 0; i < clause.marks.size(); ++i)
        reach += std::abs(double(clause.amount(i)) * double(clause.weight));
    return Cost(std::max(1.0, std::min({wanted, most, room / reach})));
}

// The least charge that leaves no pair nearer than this. The diversity only breaks ties.
Problem with_least_distance(Problem problem, double least) {
    constexpr double dearness_each_pair = 100;
    double const pairs = double(pairs_among(problem.sizes.n())) / problem.sizes.m();
    problem.objective = Objective::diversity;
    problem.rules.least_distance = std::max(least, problem.rules.least_distance);
    for (Clause& clause : problem.rules.traded) clause.rate *= dearness_each_pair * pairs;
    return problem;
}

class TradedSearch {
public:
    TradedSearch(Problem const& problem, Params const& params, BlockSolver const& solver,
                 Context const& context)
        : problem_(problem),
          params_(params),
          solver_(solver),
          context_(context),
          units_(problem, nullptr),
          rulebook_(units_) {}

    void run(std::optional<Labels> const& initial) {
        if (initial) offer(*initial, 0);
        // Choices of groups are best met by the transport step, which leaves a given start alone.
        std::optional<Labels> const wishful = search_variant(
            "wishes first", with_wishes_first(problem_),
            trades_places(problem_) ? std::nullopt : initial, tuning.for_wishes_first);
        if (is_over()) return;
        // Other rules need not be met anew. Without any, some methods do better from no start.
        bool const keeps_start = initial || !problem_.rules.clauses.empty();
        std::optional<Labels> const balanced = search_variant(
            "balance first", without_trade(problem_), keeps_start ? best() : std::nullopt,
            best() ? tuning.for_objective_first : tuning.for_hard_rules);
        if (is_over()) return;
        if (problem_.objective != Objective::dispersion) {
            memetic_search(problem_, params_, best(), solver_, context_);
        } else if (balanced) {
            lower_threshold(*balanced, wishful.value_or(*balanced));
        } else {
            search_variant("balance first", without_trade(problem_), best(), 1);
        }
    }

private:
    bool is_over() const { return context_.budget.exhausted(); }

    std::optional<Labels> best() const {
        Labels labels = context_.incumbent.best().labels;
        if (labels.empty()) return {};
        return labels;
    }

    void offer(Labels const& labels, std::int64_t turn) {
        Costs const costs = Grouping(rulebook_, units_.contracted(labels)).costs();
        context_.incumbent.offer(labels, turn, costs);
    }

    // Searches another problem on the same elements, and returns its best grouping. Only that one
    // is offered, since which others come up depends on the threads.
    std::optional<Labels> search_variant(char const* name, Problem const& variant,
                                         std::optional<Labels> const& start, double part) {
        Budget& whole = context_.budget;
        Limits limits = whole.limits();
        double const share = part * (1 - whole.progress());
        if (limits.seconds) *limits.seconds *= share;
        if (limits.work) *limits.work *= share;
        Budget budget(limits, &whole);
        Incumbent incumbent(budget, scorer_of(variant), {});
        Statistics unheard;
        Context const own{budget,          incumbent,        context_.workers,
                          context_.random, context_.kernels, unheard};
        try {
            memetic_search(variant, params_, start, solver_, own);
        } catch (Halted const&) {
            // The budget ended during set-up.
        }
        whole.charge(budget.spent());
        context_.statistics.add_run(name);
        context_.statistics.add_work(name, budget.spent());

        Labels found = incumbent.best().labels;
        Labels const offered = found.empty() ? incumbent.nearest() : found;
        std::size_t const bests = context_.incumbent.history().size();
        if (!offered.empty()) offer(offered, 1);
        if (context_.incumbent.history().size() > bests)
            context_.statistics.add_improvements(name, 1);
        if (found.empty()) return {};
        return found;
    }

    // No evaluator sees the dispersion. So the charge is lowered under each of a few thresholds,
    // and the incumbent takes the best trade of those.
    void lower_threshold(Labels labels, Labels const& wishful) {
        double const top = problem_.score(labels).value;
        double const bottom = std::min(top, problem_.score(wishful).value);
        int const count = bottom < top ? tuning.thresholds : 1;
        for (int k = 0; k < count && !is_over(); ++k) {
            Problem const variant = with_least_distance(problem_, top - (top - bottom) * k / count);
            labels =
                search_variant("thresholds", variant, labels, 1.0 / (count - k)).value_or(labels);
        }
        // Each of those may have ended a little before its time.
        if (!is_over() && context_.budget.timed() && !context_.budget.limits().work)
            context_.budget.stop(StopReason::time_limit);
    }

    Problem const& problem_;
    Params const& params_;
    BlockSolver const& solver_;
    Context const& context_;
    Units units_;
    Rulebook rulebook_;
};

}  // namespace

Problem with_wishes_first(Problem problem) {
    // With this many steps to the cheapest rate, whole weights are near enough to the others.
    constexpr double steps = 8;
    Rules& rules = problem.rules;
    Tier last = rules.even_lower.empty() ? hard : rules.even_tier;
    for (Clause const& clause : rules.clauses) last = std::max(last, clause.tier);
    double cheapest = HUGE_VAL;
    for (Clause const& clause : rules.traded)
        if (clause.kind != Clause::equal) cheapest = std::min(cheapest, clause.rate);
    for (Clause& clause : rules.traded) {
        // Squares of totals can fill a cost's range, so they get a tier of their own.
        bool const is_square = clause.kind == Clause::equal;
        clause.tier = std::min(crowding - 1, last + (is_square ? 2 : 1));
        if (!is_square) clause.weight *= safe_factor(clause, steps * clause.rate / cheapest);
        rules.clauses.push_back(std::move(clause));
    }
    rules.traded.clear();
    return problem;
}

void traded_search(Problem const& problem, Params const& params,
                   std::optional<Labels> const& initial, BlockSolver const& solver,
                   Context const& context) {
    TradedSearch(problem, params, solver, context).run(initial);
}

}  // namespace mdgp
