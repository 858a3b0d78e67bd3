#pragma once

// The capacitated clustering problem: bounds on the groups' loads, and none that matter on their
// sizes. Pairs grow with the square of a size, so the lightest units belong in the same few groups,
// each filled to its limit, and the heaviest in groups that hold no more than they must.

#include <optional>

#include "construction/size_profiles.h"
#include "rules/rulebook.h"

namespace mdgp {

class Capacities {
public:
    // Those of the tightest rule that bounds a sum. Nothing, unless they are what limits the sizes.
    static std::optional<Capacities> of(Rulebook const& rulebook);

    // The number of that rule.
    std::size_t rule() const { return rule_; }

    double amount(int u) const { return amounts_[u]; }
    double mean_amount() const { return mean_amount_; }  // of an element
    Between<double> bounds(int g) const { return bounds_[g]; }

    // Deals the units out, from the lightest on. The loads are about right, and the pins hold.
    Labels filled(Random& random) const;

    // Whole sizes near these, such that the largest groups could be light enough and the smallest
    // heavy enough.
    Profile rounded(std::vector<double> const& sizes) const;

    // For each group, the price of a unit of load at which it pays nobody to leave the next larger
    // or smaller group, were the units dealt out to these sizes. A pair is worth `pair_worth`.
    std::vector<double> prices(Profile const& sizes, double pair_worth) const;

private:
    // Each section is a problem of its own.
    struct Section {
        std::vector<int> groups, units;
        // Of the lightest 0, 1, 2, … elements. Those of a set share its amount equally.
        std::vector<double> sums;
    };

    Capacities(Rulebook const& rulebook, std::size_t rule);

    bool limit_the_sizes() const;
    double room() const;
    double density(int u) const { return amounts_[u] / rulebook_->units().weight(u); }

    // The loads of a section's groups in this order, when each takes as much as the later ones can
    // spare.
    std::vector<double> fullest_loads(Section const& section, std::vector<int> const& order) const;

    Rulebook const* rulebook_;
    std::size_t rule_;
    std::vector<double> amounts_;
    double mean_amount_ = 0;
    std::vector<Between<double>> bounds_;
    std::vector<Section> sections_;
};

}  // namespace mdgp
