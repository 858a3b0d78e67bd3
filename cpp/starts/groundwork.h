#pragma once

// What the start steps work on, and leave to the methods.

#include "graphs/graph.h"
#include "local_search/reporter.h"
#include "local_search/solution.h"
#include "objectives/points.h"
#include "runtime/budget_slice.h"
#include "runtime/rounds.h"

namespace mdgp {

class Groundwork {
public:
    // It begins with the `initial` labels of the elements, or else with random ones.
    Groundwork(Units const& all_units, std::optional<Labels> const& initial, Rounds& all_rounds,
               Reporter& own_reporter, Context const& search_context);
    Groundwork(Groundwork const&) = delete;
    Groundwork& operator=(Groundwork const&) = delete;

    Problem const& problem() const { return units.problem(); }

    // These are made when first asked for. The rulebook must not change after the space is.
    SearchSpace& space();
    Points const* points();  // It is null where the objective needs none.
    Graph const* graph();    // It is null unless the matrix is sparse.

    // Throws `Halted` if the budget has ended.
    void go_on() const;

    // Runs step(slice) as one task, which may take this part of what is left of the budget.
    void alone(double part, std::function<void(BudgetSlice const&)> const& step);

    // For a step that is worth nothing until it ends. If its meter runs out, the search goes on.
    void exactly(std::function<void(Meter&)> const& step);

    // Takes labels that were made with little regard to the rules, if renaming the groups and a
    // repair bring them to the known costs.
    bool adopt(Labels labels, BudgetSlice const& slice);

    // For a step that makes a long table's grouping anew. It runs alone, and the user's own labels
    // are taken back if they were better. Returns whether the labels have changed.
    bool rebuild(std::function<void(BudgetSlice const&)> const& step);

    // Goes back to the user's own grouping, if a step has reported none that is better.
    bool takes_back(Individual const& before);

    // Tells the incumbent of the known grouping.
    void report();

    Units const& units;
    Rounds& rounds;
    Reporter& reporter;
    Context const& context;

    Rulebook rulebook;
    Individual known;         // From the rule search on, it has the least costs so far.
    bool const is_given;      // The user chose the first labels.
    bool is_worth_keeping;    // The search should go on from `known`, rather than start afresh.
    bool is_refined;          // A step has served the objective, so a rougher one would do harm.
    bool is_optimal = false;  // No method need follow.

private:
    std::unique_ptr<Evaluator> new_evaluator();
    std::unique_ptr<Evaluator> evaluator_of_objective();

    std::optional<Points> points_;
    std::optional<Graph> graph_;
    std::optional<SearchSpace> space_;
};

}  // namespace mdgp
