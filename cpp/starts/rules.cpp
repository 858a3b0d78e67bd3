// Before the objective counts, each lane searches for the rules alone.

#include "rule_search/satisfy.h"
#include "starts/starts.h"

namespace mdgp {
namespace {

struct Tuning {
    // Wishes that cannot all be met must leave some of the budget to the objective.
    double most_part = 0.85;
    double part_for_patience = 0.4;
    // Both ends of a trade have searched for these rules already, and the trade itself is to come.
    double most_part_in_a_trade = 0.35;
    // In a long table, gains come steadily for as long as there are any.
    double most_patience_when_long = 2e8;
};
constexpr Tuning tuning;

bool applies(Groundwork const& groundwork) { return groundwork.known.costs != Costs{}; }

bool run(Groundwork& groundwork) {
    Context const& context = groundwork.context;
    Rounds& rounds = groundwork.rounds;
    Individual& known = groundwork.known;
    bool const is_long_table = is_long(groundwork.problem());
    int const lanes = is_long_table ? 1 : rounds.lanes();
    std::vector<Grouping> attempts;
    attempts.reserve(lanes);
    for (int lane = 0; lane < lanes; ++lane)
        attempts.emplace_back(groundwork.rulebook, known.labels,
                              halting_checkpoint(context.budget));
    std::vector<Random> streams;
    streams.reserve(lanes);
    for (int lane = 0; lane < lanes; ++lane) streams.push_back(context.random.split());

    double patience = tuning.part_for_patience * context.budget.work_left(lanes) / lanes;
    if (is_long_table) patience = std::min(patience, tuning.most_patience_when_long);
    std::atomic<bool> is_all_met{false};
    auto const is_cheaper = [](Grouping const& a, Grouping const& b) {
        return a.costs() < b.costs();
    };
    Costs const before = known.costs;
    bool const follows_ends = groundwork.is_given && has_trade(groundwork.problem());
    double const part = follows_ends ? tuning.most_part_in_a_trade : tuning.most_part;
    // Without the hard rules there is no answer, so the search for them never gives up.
    do {
        Fractions const fractions = rounds.fractions(HUGE_VAL, lanes) * part;
        rounds.run(lanes, [&](int lane, Meter& meter) {
            Grouping& attempt = attempts[lane];
            BudgetSlice slice(meter, fractions);
            // Without a clock, no lane may depend on how far another has come.
            if (context.budget.timed()) slice.end_when(is_all_met);
            satisfy(attempt, {}, Work(patience), streams[lane], slice);
            if (attempt.costs() == Costs{}) is_all_met = true;
            groundwork.reporter.note(attempt.labels(), attempt.costs(), rounds.turn(lane));
        });
        Grouping const& best = *std::min_element(attempts.begin(), attempts.end(), is_cheaper);
        known = {best.labels(), best.costs(), Individual::unknown_value};
        patience = std::min(2 * patience + 1000, 1e15);
    } while (known.costs[hard] > 0 && rounds.running());
    return known.costs < before;
}

}  // namespace

StartStep const rules_step{"rule search", applies, run};

}  // namespace mdgp
