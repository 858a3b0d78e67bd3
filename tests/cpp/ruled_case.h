#pragma once

// A small problem with a rule of every kind, and all that a search of it needs.

#include <doctest.h>

#include <numeric>

#include "construction/random_start.h"
#include "kernels/dispatch.h"
#include "local_search/solution.h"
#include "objectives/diversity.h"
#include "objectives/variance.h"
#include "tiers.h"

namespace mdgp {

struct RuledCase {
    static constexpr int n = 80, m = 5, columns = 3, size = n / m;

    struct Shape {
        Objective objective = Objective::diversity;
        int slack = 3;       // of the sizes
        int levels = 3;      // of a category
        bool joined = true;  // whether some units have several elements
        bool ruled = true;
        bool every_kind = false;  // of rule, rather than those that count sets
        bool leaves_out = false;
        int similar = 0;        // columns
        bool pooled = false;    // whether some rules count several groups as one
        bool optional = false;  // whether some rules ask nothing of an empty group
    };

    Random random;
    std::vector<double> values, matrix = std::vector<double>(n * n), heights;
    std::vector<std::int32_t> codes;
    Problem problem;
    Units units;
    Rulebook rulebook{units};
    Points points{units, [] {}};
    Budget budget{{}};
    Meter meter{budget, Meter::allowance(budget, 1)};
    Incumbent incumbent{budget, {}, {}};
    Workers workers{1};
    Statistics statistics;
    Context context;
    SearchSpace space;

    RuledCase(int seed, Shape shape, KernelSet const& kernels = baseline_kernels)
        : random(seed),
          problem(drawn(shape)),
          units(problem, &random),
          context{budget, incumbent, workers, random, kernels, statistics},
          space(rulebook,
                shape.objective == Objective::variance ? variance_evaluator(units, points, kernels)
                                                       : diversity_evaluator(units, kernels, [] {}),
                {}, kernels) {}

    Labels start() { return random_start(units, Profile(m, size), random); }
    Solution solution(Labels const& labels) { return *Solution::of(space, labels, meter); }

    Move any_move(Grouping const& grouping) {
        for (;;)
            if (Move const move =
                    grouping.random_move(random.below(units.count()), random.below(3) == 0, random);
                grouping.possible(move))
                return move;
    }

private:
    Problem drawn(Shape shape) {
        heights.assign(shape.levels, 0.5);
        for (int a = 0; a < n; ++a) {
            for (int k = 0; k < columns; ++k) values.push_back(random.uniform());
            codes.push_back(random.below(std::min(shape.levels, 9)));
        }
        Features const features{values.data(), n, columns,        Metric::euclidean,
                                codes.data(),  1, heights.data(), shape.levels,
                                shape.similar};
        fill_distances(features, matrix.data(), 0, features.n);
        Problem made{
            {Distances{matrix.data(), n}, features},
            Sizes(n, std::vector(m, size - shape.slack), std::vector(m, size + shape.slack)),
            shape.objective};
        for (int a = 0; a < n && shape.joined; ++a)
            made.rules.unit.push_back(a < 65 ? a : random.below(65));
        if (shape.ruled) add_sets(made.rules);
        if (shape.every_kind) add_other_kinds(made.rules);
        if (shape.pooled) add_pooled_kinds(made.rules);
        if (shape.optional) make_groups_optional(made.rules);
        if (shape.leaves_out) made.rules.section.assign(m, 0), made.rules.leaves_out = true;
        return made;
    }

    // Two small sets; and for a spread, a third of all the rest.
    static Clause of_sets(Clause::Kind kind, Tier tier, int shift) {
        Clause clause{kind, tier, {}, {}};
        clause.tallies.resize(kind == Clause::spread ? 3 : 2, {0, 0, 0, n});
        for (int a = 0; a < n; ++a)
            if (int const level = std::min(2, (a + shift) % 20); level < int(clause.tallies.size()))
                clause.elements.push_back(a), clause.marks.push_back(level),
                    ++clause.tallies[level].total;
        return clause;
    }

    static void add_sets(Rules& rules) {
        rules.clauses = {of_sets(Clause::apart, hard, 0), of_sets(Clause::not_alone, loneliness, 7),
                         of_sets(Clause::spread, shares, 14), of_sets(Clause::apart, shares, 21)};
    }

    // Each element has `each` entries, with amounts from `least` to `most`.
    Clause at_random(Clause::Kind kind, Tier tier, int marks, int each, int least, int most) {
        Clause clause{kind, tier, {}, {}};
        for (int a = 0; a < n; ++a) {
            std::vector<int> const order = random.permutation(marks);
            for (int k = 0; k < each; ++k) {
                clause.elements.push_back(a), clause.marks.push_back(order[k]);
                clause.amounts.push_back(least + random.below(most - least + 1));
            }
        }
        return clause;
    }

    void add_other_kinds(Rules& rules) {
        auto const add = [&](Clause clause, std::vector<LoadBounds> bounds = {}) {
            clause.bounds = std::move(bounds);
            rules.clauses.push_back(std::move(clause));
        };
        add(of_sets(Clause::together, bonds, 3));
        add(at_random(Clause::within, bonds, 3, 1, 1, 1));
        add(at_random(Clause::request, requests, 30, 2, -1, 1), {{0, LoadBounds::unbounded}});
        add(at_random(Clause::quota, quotas, 6, 2, 1, 1), {{4, 6}, {5, 5}, {0, 3}, {4, 6}, {6, 9}});
        add(at_random(Clause::total, sums, 1, 1, 0, 90), {{700, 750}});
        add(at_random(Clause::equal, totals, 1, 1, -20, 99),
            std::vector<LoadBounds>(m, {630, 631}));
        add(at_random(Clause::overlap, overlaps, 20, 18, 1, 1), {{4, LoadBounds::unbounded}});
        add(at_random(Clause::placement, settling, m + 1, 2, 0, 5));
        rules.clauses.back().forgiven = 100, rules.clauses.back().weight = 3;
    }

    // The last group is a pool by itself, so that it can be a spare one.
    void add_pooled_kinds(Rules& rules) {
        std::vector<int> const pairs{1, 0, 1, 0, 2};
        std::vector<int> const nearly_all{0, 0, 0, 0, 1};
        auto const add = [&](Clause clause, std::vector<int> const& pools,
                             std::vector<LoadBounds> bounds = {}) {
            clause.pools = pools;
            clause.bounds = std::move(bounds);
            rules.clauses.push_back(std::move(clause));
        };
        add(of_sets(Clause::apart, bonds, 5), pairs);
        add(of_sets(Clause::spread, shares, 9), pairs);
        add(of_sets(Clause::spread, shares, 11), nearly_all);
        add(at_random(Clause::quota, quotas, 6, 2, 1, 1), pairs, {{9, 11}, {0, 8}, {6, 9}});
        add(at_random(Clause::quota, quotas, 1, 1, 1, 1), nearly_all, {{10, 62}});
        add(at_random(Clause::total, sums, 1, 1, 0, 90), pairs, {{1400, 1500}});
        add(at_random(Clause::equal, totals, 1, 1, -20, 99), pairs,
            std::vector<LoadBounds>(3, {1050, 1051}));
    }

    // All but the second group, or pool.
    static void make_groups_optional(Rules& rules) {
        for (Clause& clause : rules.clauses) {
            bool const has_least = clause.kind == Clause::quota || clause.kind == Clause::total ||
                                   clause.kind == Clause::equal;
            if (!has_least) continue;
            int const count = clause.pools.empty() ? m : clause.pools.back() + 1;
            clause.lapses.assign(count, 1);
            clause.lapses[1] = 0;
        }
        Clause least{Clause::least_size, hard, {}, {}};
        least.bounds = {{14, n}, {0, n}, {5, n}, {16, n}, {2, n}};
        rules.clauses.push_back(least);
    }
};

}  // namespace mdgp
