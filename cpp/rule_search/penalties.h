#pragma once

// What breaking the rules weighs in a search. Every single constraint has a weight of its own,
// which rises while it stays broken (Morris's breakout method, 1993). So the few that are hard to
// meet come to outweigh the many that are easy, and no rule freezes the search for the others.

#include "rules/grouping.h"

namespace mdgp {

struct Constraint {
    std::size_t rule;
    int number;  // within that rule
};

class Penalties {
public:
    // A typical fault of any rule starts at a penalty of 1.
    explicit Penalties(Rulebook const& rulebook);

    // What a move adds to the penalty.
    double of(Grouping const& grouping, Move const& move) const;

    // The same for one rule.
    double of(std::size_t rule, Grouping const& grouping, Move const& move) const {
        OfRule const& own = rules_[rule];
        if (own.is_separable)
            return in_group(rule, grouping, grouping.exchange(move.from, move.u, move.v)) +
                   in_group(rule, grouping, grouping.exchange(move.to, move.v, move.u));
        if (!own.is_whole) return in_pools(rule, grouping, move);
        return own.for_each_fault * own.weights.back() *
               double(grouping.counted_change(rule, move));
    }

    // Whether a move's penalty under that rule is always the sum of its parts in the two groups.
    bool is_separable(std::size_t rule) const { return rules_[rule].is_separable; }

    // One of those parts. The exchange is as the rule sees it.
    double in_group(std::size_t rule, Grouping const& grouping, Exchange const& exchange) const {
        if (!grouping.covers(rule, exchange.group)) return 0;
        OfRule const& own = rules_[rule];
        return own.for_each_fault *
               (*rulebook_)[rule].weighted_change(exchange, grouping.loads(rule), grouping.labels(),
                                                  own.weights.data());
    }

    // The penalty of all that the grouping breaks.
    double total(Grouping const& grouping) const;

    // A factor on all weights of one rule.
    double price(std::size_t rule) const { return rules_[rule].price; }
    void set_price(std::size_t rule, double price);

    // Where some of a rule's constraints may stay broken, it does not matter which. The rule is
    // then one constraint, whose fault is its cost.
    void take_as_whole(std::size_t rule, bool is_whole);
    bool is_whole(std::size_t rule) const { return rules_[rule].is_whole; }

    void raise(Constraint constraint, double more);

    // Keeps only this part of what the weights have risen, so that old troubles are forgotten.
    void fade(double kept);

private:
    struct OfRule {
        std::vector<float> weights;
        bool is_whole = false;
        bool is_separable = true;
        double price = 1;
        double for_each_fault = 1;  // the price, over what a typical move changes
    };

    double in_pools(std::size_t rule, Grouping const& grouping, Move const& move) const;
    float& weight(Constraint constraint);

    Rulebook const* rulebook_;
    std::vector<OfRule> rules_;
    std::vector<Constraint> raised_;
};

}  // namespace mdgp
