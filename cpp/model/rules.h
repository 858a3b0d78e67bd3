#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <vector>

namespace mdgp {

// A rule's place in the order of priority. A lower tier outranks all higher ones together, and
// rules of one tier add up by their weights. The caller numbers the tiers of the wishes, so nothing
// here depends on which kind of wish comes first.
using Tier = int;
inline constexpr int tier_count = 32;
inline constexpr Tier hard = 0;
// The objective `dispersion` is searched as a rule, which comes after all the caller's.
inline constexpr Tier crowding = tier_count - 1;

// What a grouping leaves unmet in each tier. Less is better, in lexical order.
using Cost = std::int64_t;
using Costs = std::array<Cost, tier_count>;

// A tally is something that is added up in each group, such as the girls or the ratings. Its load
// is how much of it a group holds.
using Load = std::int64_t;

template <class Number>
struct Between {
    static constexpr Number unbounded = Number(1) << (8 * sizeof(Number) - 4);

    Number least, most;
};
using Interval = Between<int>;
using LoadBounds = Between<Load>;

// How far a number lies outside an interval.
template <class Number>
Cost excess(Number number, Between<Number> interval) {
    return std::max<Number>({0, interval.least - number, number - interval.most});
}

struct Tally {
    std::int32_t rule;               // tallies of one rule share no element
    std::int32_t section;            // a level is spread over the groups of one section, ...
    std::int32_t total, population;  // ... of whose elements it has this share

    // Its share of a group of this size, rounded down and up.
    LoadBounds share_of(int size) const {
        Load const parts = Load(total) * size;
        return {parts / population, (parts + population - 1) / population};
    }
};

// Some tallies, and the kind of cost that their loads have. rules/ has a file for each kind.
struct Clause {
    enum Kind {
        apart,
        together,
        within,
        not_alone,
        spread,
        quota,
        request,
        total,
        equal,
        overlap,
        placement,
        least_size
    };

    Kind kind;
    Tier tier;
    std::vector<int> elements, marks;     // elements[i] adds amounts[i] to tally marks[i]
    std::vector<Load> amounts = {};       // empty if all are 1
    std::vector<Tally> tallies = {};      // for the kinds that need to know more of each
    std::vector<LoadBounds> bounds = {};  // for each group, or one for all
    Cost weight = 1;
    Cost forgiven = 0;  // so much of a placement's cost over all groups does not count
    Load knee = 0;      // for equal totals whose squares would overflow; see rules/equal_totals.h

    // The pool of each group, from 0, or empty. The groups of one pool count as one, and `bounds`
    // and `lapses` then have an entry for each pool.
    std::vector<int> pools = {};
    // For each group, whether the clause asks nothing of it while it has no members. Or empty.
    std::vector<int> lapses = {};
    double rate = 0;  // If it is traded: what each unit of its cost takes off the objective.

    Load amount(std::size_t entry) const { return amounts.empty() ? 1 : amounts[entry]; }
    int pool_of(int group) const { return pools.empty() ? group : pools[group]; }
    LoadBounds bounds_of(int group) const { return bounds[bounds.size() > 1 ? pool_of(group) : 0]; }
    bool lapses_in(int group) const { return !lapses.empty() && lapses[pool_of(group)] != 0; }
    bool tells_groups_apart() const {
        if (kind == placement || !pools.empty()) return true;
        bool const lapses_alike = std::all_of(lapses.begin(), lapses.end(),
                                              [this](int each) { return each == lapses[0]; });
        return !lapses_alike || (kind != equal && bounds.size() > 1);
    }
};

// Rules, compiled and free of the contradictions that can be seen without a search. Any array may
// be empty, for no rule of its kind.
struct Rules {
    std::vector<int> unit;  // of each element, from 0; a unit stays together

    std::vector<std::vector<int>> allowed;  // ascending lists of groups
    std::vector<int> allowance;             // each element's list, the same throughout a unit

    std::vector<Clause> clauses;
    std::vector<Clause> traded;  // These have no tier. Their costs are part of the objective.

    std::vector<int> section;                 // of each group, ascending; no list crosses sections
    std::vector<int> even_lower, even_upper;  // the sizes that are wished for, ...
    Tier even_tier = 1;                       // ... and the tier of that wish

    // Whether the last group of each section holds those who are left out. Neither the objective
    // nor most rules look into such a spare group.
    bool leaves_out = false;

    double least_distance = -HUGE_VAL;  // nearer pairs are to be kept apart; it needs a matrix

    bool empty() const {
        return unit.empty() && allowance.empty() && clauses.empty() && traded.empty() &&
               even_lower.empty() && !leaves_out && least_distance == -HUGE_VAL;
    }
    int section_of(int g) const { return section.empty() ? 0 : section[g]; }
    bool is_spare(int g) const {
        return leaves_out && (g + 1 == int(section.size()) || section[g + 1] != section[g]);
    }
    bool has(Clause::Kind kind) const {
        return std::any_of(clauses.begin(), clauses.end(),
                           [&](Clause const& clause) { return clause.kind == kind; });
    }
    // Whether more than their sizes and being spare does.
    bool tell_groups_apart() const {
        auto const tells = [](Clause const& clause) { return clause.tells_groups_apart(); };
        return !allowance.empty() || std::any_of(clauses.begin(), clauses.end(), tells) ||
               std::any_of(traded.begin(), traded.end(), tells);
    }
};

}  // namespace mdgp
