#include "starts/groundwork.h"

#include "construction/random_start.h"
#include "construction/renaming.h"
#include "local_search/repair.h"
#include "objectives/diversity.h"
#include "objectives/graph_diversity.h"
#include "objectives/traded.h"
#include "objectives/variance.h"
#include "rule_search/binding.h"

namespace mdgp {
namespace {

// Without a matrix, the diversity starts from groups that are balanced, as for `variance`.
bool is_searched_by_sums(Problem const& problem) {
    return problem.objective == Objective::variance || is_long(problem);
}

Labels first_labels(Units const& units, Random& random) {
    Problem const& problem = units.problem();
    // Where groups open as needed, most rules are met by everyone alone, and broken by one group of
    // all.
    bool const begins_alone = opens_groups(problem) && !problem.rules.clauses.empty();
    bool const wants_pairs =
        problem.objective == Objective::diversity && has_free_sizes(problem) && !begins_alone;
    return random_start(units, size_profiles(units, wants_pairs, 1, random)[0], random);
}

}  // namespace

Groundwork::Groundwork(Units const& all_units, std::optional<Labels> const& initial,
                       Rounds& all_rounds, Reporter& own_reporter, Context const& search_context)
    : units(all_units),
      rounds(all_rounds),
      reporter(own_reporter),
      context(search_context),
      rulebook(units),
      known{initial ? units.contracted(*initial) : first_labels(units, context.random),
            {},
            Individual::unknown_value},
      is_given(initial.has_value()),
      is_worth_keeping(is_given || is_long(problem())),
      is_refined(is_given && has_trade(problem())) {
    if (!problem().rules.empty()) known.costs = Grouping(rulebook, known.labels).costs();
    if (is_given)
        reporter.report(known.labels, known.costs, 0);
    else
        reporter.note(known.labels, known.costs, 0);
    if (units.movable().empty()) context.budget.stop(StopReason::optimal);
}

Points const* Groundwork::points() {
    if (!is_searched_by_sums(problem()) && !seeks_likeness(problem())) return nullptr;
    if (!points_) points_.emplace(units, halting_checkpoint(context.budget));
    return &*points_;
}

Graph const* Groundwork::graph() {
    if (!problem().elements.graph) return nullptr;
    if (!graph_) graph_ = Graph::of(units, halting_checkpoint(context.budget));
    return &*graph_;
}

std::unique_ptr<Evaluator> Groundwork::new_evaluator() {
    std::unique_ptr<Evaluator> objective = evaluator_of_objective();
    if (!has_trade(problem())) return objective;
    double scale = objective->traits().scale;
    if (is_long(problem()) && problem().objective != Objective::variance)
        scale *= squares_each_distance(problem());
    return traded_evaluator(units, std::move(objective), scale);
}

std::unique_ptr<Evaluator> Groundwork::evaluator_of_objective() {
    if (is_searched_by_sums(problem()))
        return variance_evaluator(units, *points(), context.kernels);
    if (is_large_graph(problem())) return graph_evaluator(units, *graph());
    return diversity_evaluator(units, context.kernels, halting_checkpoint(context.budget));
}

SearchSpace& Groundwork::space() {
    if (!space_) {
        Checkpoint const checkpoint = halting_checkpoint(context.budget);
        space_.emplace(rulebook, new_evaluator(), known.costs, context.kernels);
        space_->binding = binding_rules(rulebook, known.labels, context.random, checkpoint);
    }
    space_->least_costs = known.costs;
    return *space_;
}

void Groundwork::go_on() const {
    if (!rounds.running()) throw Halted{};
}

void Groundwork::alone(double part, std::function<void(BudgetSlice const&)> const& step) {
    Fractions const fractions = rounds.fractions(HUGE_VAL, 1) * part;
    rounds.run(1, [&](int, Meter& meter) { step(BudgetSlice(meter, fractions)); });
    go_on();
}

void Groundwork::exactly(std::function<void(Meter&)> const& step) {
    constexpr double most_part = 0.7;  // It seldom takes a tenth of that.
    alone(most_part, [&](BudgetSlice const& slice) {
        Budget own({}, &context.budget);
        Meter meter(own, Work(slice.work()));
        step(meter);
        slice.meter().spend(meter.spent());
    });
}

bool Groundwork::adopt(Labels labels, BudgetSlice const& slice) {
    constexpr Work patience = 200;  // in builds of a grouping
    if (problem().rules.empty()) {
        known.labels = std::move(labels);
        return true;
    }
    rename_to_suit(labels, rulebook, context.random);
    Costs costs = Grouping(rulebook, labels).costs();
    if (costs > known.costs) {
        std::optional<Solution> solution = Solution::of(space(), labels, slice.meter());
        if (!solution) return false;
        repair(*solution, space(), patience * solution->grouping().build_work(), context.random,
               slice);
        labels = solution->grouping().labels();
        costs = solution->costs();
    }
    if (costs > known.costs) return false;
    known = {std::move(labels), costs, Individual::unknown_value};
    return true;
}

bool Groundwork::rebuild(std::function<void(BudgetSlice const&)> const& step) {
    // Among many columns, swaps add little to such a start; among few, they add most.
    constexpr double many_columns = 50, least_part = 0.4, most_part = 0.75;
    Individual const before = known;
    alone(std::clamp(points()->depth() / many_columns, least_part, most_part),
          [&](BudgetSlice const& slice) {
              step(slice);
              report();
          });
    takes_back(before);
    return known.labels != before.labels;
}

bool Groundwork::takes_back(Individual const& before) {
    if (!is_given || context.incumbent.best().labels != units.expanded(before.labels)) return false;
    known = before;
    return true;
}

void Groundwork::report() { reporter.report(known.labels, known.costs, rounds.turn(0)); }

}  // namespace mdgp
