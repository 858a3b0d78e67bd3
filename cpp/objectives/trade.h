#pragma once

// Wishes that are traded against the objective have no tier. Each unit of their cost takes its
// clause's rate off the objective, and the sum of all that is called the charge.

#include "rules/grouping.h"

namespace mdgp {

// The traded clauses of a problem, as a rulebook of their own. The groupings that its functions
// take must be of that rulebook.
class Trade {
public:
    // The rulebook's units are numbered as these are.
    explicit Trade(Units const& units);
    Trade(Trade const&) = delete;
    Trade& operator=(Trade const&) = delete;

    // It has a rule for each traded clause, in their order.
    Rulebook const& rulebook() const { return rulebook_; }
    double rate(std::size_t rule) const { return problem_.rules.clauses[rule].rate; }

    // For a label for each element.
    Grouping grouping_of(Labels const& labels) const {
        return {rulebook_, units_.contracted(labels)};
    }

    double charge(Grouping const& grouping) const;

    // What a move adds to the charge.
    double change(Grouping const& grouping, Move const& move) const {
        if (grouping.unnoticed(move)) return 0;
        double sum = 0;
        for (std::size_t r = 0; r < rulebook_.size(); ++r)
            sum += rate(r) * double(grouping.counted_change(r, move));
        return sum;
    }

private:
    Problem problem_;
    Units units_;
    Rulebook rulebook_;
};

// A rule's cost, less what it would cost if each unit had its best group.
Cost shortfall(Grouping const& grouping, std::size_t rule);

// Scores the elements' labels, with their charge. Any thread may call it.
std::function<Score(Labels const&)> scorer_of(Problem const& problem);

}  // namespace mdgp
