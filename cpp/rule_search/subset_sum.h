#pragma once

// A sum of unlike amounts is seldom hit by one swap, and no slope leads to it. But some subset of k
// swaps between two groups may hit it, and Horowitz and Sahni's meeting in the middle tries all 2^k
// in the time of 2^(k/2).

#include "rule_search/remedy.h"

namespace mdgp {

inline constexpr std::size_t most_in_a_subset = 20;  // which makes two lists of 1,024 subsets

// Amounts of more steps than this are fine: a subset of random moves often misses their sum.
inline constexpr Load fine_amount = 1 << 14;

// Under a rule with pools, each group below stands for its pool.

// What moves between g and another group add to g's load.
Load shift_of(std::vector<Move> const& moves, int g, Rule const& rule);

// The bits of the subset, not empty, whose sum is nearest to `wanted`.
unsigned nearest_subset(std::vector<Load> const& numbers, LoadBounds wanted, Meter& meter);

// Moves that bring two groups' loads under this rule as near to their aims as a subset can. They
// share no unit, and none by itself harms a weightier tier. With a `loss`, they are cheap ones.
std::vector<Move> evening_moves(Grouping const& grouping, std::size_t rule, Loss const& loss,
                                Random& random, Meter& meter);

enum class Bundle : std::uint8_t { random_moves, near_swaps };

// The same for two given groups, by moves that harm no rule of any tier but those of sums.
std::vector<Move> levelling_moves(Grouping const& grouping, std::size_t rule, int g, int h,
                                  Bundle bundle, Random& random, Meter& meter);

// Makes the moves by apply(move), and takes them back if the costs up to `tier` have risen.
template <class Apply>
void try_together(std::vector<Move> const& moves, Grouping const& grouping, Tier tier,
                  Apply apply) {
    Costs const before = grouping.costs();
    for (Move const& move : moves) apply(move);
    Costs const& after = grouping.costs();
    if (std::lexicographical_compare(before.begin(), before.begin() + tier + 1, after.begin(),
                                     after.begin() + tier + 1))
        for (Move const& move : moves) apply(move.undone());
}

}  // namespace mdgp
