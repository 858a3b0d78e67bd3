#pragma once

// A problem that a test puts together, and everything that one step of a search of it needs.

#include <doctest.h>

#include "kernels/dispatch.h"
#include "starts/starts.h"
#include "tiers.h"

namespace mdgp {

// Random numbers in some columns, and a problem on them that borrows those numbers.
class Sample {
public:
    enum class Distance { none, euclidean, unrelated };

    Sample(int n, int m, int slack, Distance distance, Objective objective = Objective::diversity)
        : problem{{},
                  Sizes(n, std::vector(m, std::max(0, n / m - slack)),
                        std::vector(m, std::min(n, n / m + slack))),
                  objective} {
        constexpr int columns = 3;
        for (int i = 0; i < n * columns; ++i) values_.push_back(random.uniform());
        Features const features{values_.data(), n, columns, Metric::euclidean, nullptr, 0,
                                nullptr,        0, 0};
        if (distance != Distance::unrelated) problem.elements.features = features;
        if (distance == Distance::none) return;
        matrix.resize(std::size_t(n) * n);
        fill_distances(features, matrix.data(), 0, features.n);
        if (distance == Distance::unrelated)
            for_each_pair(n, [&](int a, int b) { set_distance(a, b, random.below(100)); });
        problem.elements.distances = Distances{matrix.data(), n};
    }
    Sample(Sample const&) = delete;
    Sample& operator=(Sample const&) = delete;

    int n() const { return problem.sizes.n(); }

    void set_distance(int a, int b, double distance) {
        matrix[std::size_t(a) * n() + b] = distance;
        matrix[std::size_t(b) * n() + a] = distance;
    }

    void add_pair(Clause::Kind kind, Tier tier, int a, int b) {
        problem.rules.clauses.push_back({kind, tier, {a, b}, {0, 0}, {}, {{0, 0, 2, n()}}});
    }

    void add_request(Tier tier, int asker, int named) {
        problem.rules.clauses.push_back({Clause::request, tier, {asker, named}, {0, 0}, {-1, 1}});
    }

    void add_choice(Tier tier, int element, int group) {
        problem.rules.clauses.push_back(
            {Clause::placement, tier, {element, element}, {problem.sizes.m(), group}, {1, -1}});
    }

    // Amounts from 1 to 10.
    void add_total(Tier tier, LoadBounds bounds) {
        Clause total{Clause::total, tier, {}, {}, {}, {}, {bounds}};
        for (int a = 0; a < n(); ++a) {
            total.elements.push_back(a);
            total.marks.push_back(0);
            total.amounts.push_back(1 + a % 10);
        }
        problem.rules.clauses.push_back(total);
    }

    // A rule of each sort that a method might be unable to price, on a few elements each. The first
    // two elements are a set, and the third is pinned to the first group.
    void add_light_rules() {
        Rules& rules = problem.rules;
        rules.allowed = {std::vector<int>(problem.sizes.m()), {0}};
        std::iota(rules.allowed[0].begin(), rules.allowed[0].end(), 0);
        for (int a = 0; a < n(); ++a) {
            rules.unit.push_back(std::max(0, a - 1));
            rules.allowance.push_back(a == 2 ? 1 : 0);
        }
        add_pair(Clause::apart, hard, 3, 4);
        add_pair(Clause::together, bonds, 5, 6);
        add_pair(Clause::not_alone, loneliness, 7, 8);
        add_request(requests, 9, 10);
        add_choice(choices, 11, 1);
    }

    Random random{1};
    std::vector<double> matrix;
    Problem problem;

private:
    std::vector<double> values_;
};

struct Workshop {
    explicit Workshop(Problem const& given, double work = 1e9)
        : problem(given),
          budget({{}, work}),
          incumbent(budget, [&](Labels const& labels) { return problem.score(labels); }, {}),
          context{budget, incumbent, workers, random, *supported_kernels().back(), statistics},
          units(problem, nullptr),
          rounds(context),
          reporter(units, context),
          groundwork(units, {}, rounds, reporter, context) {}

    // These two owe nothing to what the search has kept count of.
    double value(Labels const& labels) const { return problem.score(units.expanded(labels)).value; }
    Costs costs(Labels const& labels) const { return Grouping(Rulebook(units), labels).costs(); }

    Problem const& problem;
    Budget budget;
    Incumbent incumbent;
    Workers workers{1};
    Random random{1};
    Statistics statistics;
    Context context;
    Units units;
    Rounds rounds;
    Reporter reporter;
    Groundwork groundwork;
};

}  // namespace mdgp
