#pragma once

#include "local_search/solution.h"
#include "rule_search/best_seen.h"
#include "rule_search/remedy.h"

namespace mdgp {

// Accepts or refuses the moves of an anneal. It may pass through states that break rules, at a
// penalty, and remembers the best state by costs first and value second.
//
// The penalties are the rule search's, times a price for each tier. A fixed price either never
// enforces a rule or freezes the search, so it rises while the tier costs more than it did in the
// best state, and falls otherwise.
class Metropolis {
public:
    // What has happened since the counts were last taken.
    struct Counts {
        int moves = 0;  // that changed the penalised value
        int worsening = 0;
        Work work = 0;
    };

    Metropolis(Solution solution, SearchSpace const& space, double first_price);

    Solution& solution() { return solution_; }
    Grouping const& grouping() const { return solution_.grouping(); }
    double penalised_value() const {
        return solution_.value() - (grouping().breaks_any() ? penalties_.total(grouping()) : 0);
    }
    bool astray() const { return order_ > 0; }
    // Whether that tier is the first in which it is worse than the best.
    bool is_astray_in(Tier tier) const;
    Individual best() const {
        return {seen_.labels(grouping().labels()), best_costs_, best_value_};
    }

    Counts take_counts() { return std::exchange(counts_, {}); }
    void charge(Work work) { counts_.work += work; }

    void set_price(std::size_t rule, double price) { penalties_.set_price(rule, price); }
    void adapt_prices(double least, double most);

    // Makes the move if it loses less than `tolerance`, its penalty included.
    bool offer(Move const& move, double tolerance) {
        if (!grouping().possible(move) || !keeps_near_sizes(move)) return false;
        double worth = solution_.gain(move);
        counts_.work += solution_.traits().gain_work;
        if (!grouping().unnoticed(move) && (worth > -tolerance || grouping().breaks_any())) {
            worth -= penalties_.of(grouping(), move);
            counts_.work += grouping().change_work();
        }
        if (worth <= -tolerance) return false;
        make(move);
        double const resolution = solution_.traits().resolution;
        counts_.moves += std::abs(worth) > resolution;
        counts_.worsening += worth < -resolution;
        return true;
    }

    // Each unit takes the place of the next, and the last that of the first. They must have one
    // weight and different groups. It is made if it harms no rule and loses less than `tolerance`.
    bool offer_cycle(std::vector<int> const& cycle, double tolerance);

    // One step of the rule search, with the objective beside it. The scans see only the objective,
    // so they would not propose a move that mends a rule at a loss.
    void mend(double tolerance, Random& random);

    void make(Move const& move);
    void return_to_best();

private:
    // Units of unequal weights can only trade places by way of wrong sizes, but never far wrong.
    bool keeps_near_sizes(Move const& move) const {
        Units const& units = space_.units;
        int const shift = units.weight(move.u) - units.weight(move.v);
        auto const keeps_near = [&](int g, int growth) {
            int const size = grouping().size(g);
            Cost const after = excess(size + growth, space_.sizes[g]);
            return after < units.heaviest() || after <= excess(size, space_.sizes[g]);
        };
        return shift == 0 || (keeps_near(move.from, -shift) && keeps_near(move.to, shift));
    }

    void choose_whole_rules();
    void keep_if_best(bool costs_may_differ);

    Solution solution_;
    SearchSpace const& space_;
    Penalties penalties_;
    RemedyFinder finder_;
    Counts counts_;
    Costs best_costs_;
    double best_value_;
    int order_ = 0;     // of the present costs against the best
    int refusals_ = 0;  // of remedies, in a row
    BestSeen seen_;
};

}  // namespace mdgp
