#include "cases.h"
#include "objectives/centroids.h"
#include "objectives/pair_sums.h"
#include "rules/rounding.h"
#include "rules/start.h"

using namespace mdgp;

namespace {

constexpr int n = 40, m = 5;

struct RuledCase {
    Random random;
    std::vector<double> values, matrix = std::vector<double>(n * n), heights{0.5, 0.5, 2};
    std::vector<std::int32_t> codes;
    Problem problem{{}, Sizes(n, std::vector(m, 6), std::vector(m, 10))};

    RuledCase(int seed, Objective objective) : random(seed) {
        Rules& rules = problem.rules;
        for (int a = 0; a < n; ++a) {
            values.push_back(random.uniform()), values.push_back(8 * (a == 1));
            codes.push_back(random.below(3));
            rules.unit.push_back(a < 25 ? a : random.below(25));
        }
        for (int kind = 0; kind < 4; ++kind) {
            rules.tallies.resize(3 * kind + 3, {Tally::Kind(kind), kind, 0, 0, n});
            for (int a = 0; a < n; ++a) {
                rules.marked.push_back(a),
                    rules.mark.push_back(3 * kind + std::min(2, random.below(20)));
                ++rules.tallies[rules.mark.back()].total;
            }
        }
        rules.even_lower.assign(m, 8), rules.even_upper.assign(m, 8);
        Features const features{values.data(),  n, 2, Metric::euclidean, codes.data(), 1,
                                heights.data(), 3};
        pairwise_distances(features, matrix.data());
        problem.elements = {Distances{matrix.data(), n}, features};
        problem.objective = objective;
    }
};

// `scale` is that of the goal's gains to the objective's.
template <class Goal>
void check_moves(Objective objective, double scale) {
    for (int seed = 0; seed < 10; ++seed) {
        RuledCase c(seed, objective);
        Units const units(c.problem);
        Ledger ledger(units, ruled_start(units, c.random));
        Crowds crowds(units.count());
        crowds[0] = {1, 2}, crowds[1] = crowds[2] = {0};
        ledger.set_crowds(crowds);
        typename Goal::Data const data(units);
        Goal goal(data, ledger);
        // With settled sizes, the diversity is counted from the mean distance.
        double const mean = std::accumulate(c.matrix.begin(), c.matrix.end(), 0.0) / n / (n - 1);
        auto const value = [&] {
            double sum = c.problem.score(units.expanded(ledger.labels())).value;
            for (int g = 0; g < m && objective == Objective::diversity; ++g)
                sum -= mean * double(pairs_among(ledger.size(g)));
            return sum;
        };
        for (int step = 0; step < 200; ++step) {
            Move const move =
                ledger.random_move(c.random.below(units.count()), step % 3 == 0, c.random);
            if (!ledger.possible(move)) continue;
            double const expected = value() + goal.gain(move) / scale;
            Costs const change = ledger.change(move);
            Costs costs = change;
            for (int tier = 0; tier < tier_count; ++tier) costs[tier] += ledger.costs()[tier];
            goal.apply(move);
            CHECK(ledger.apply(move) == change);
            Ledger recount(units, ledger.labels());
            recount.set_crowds(crowds);
            CHECK((ledger.costs() == costs && recount.costs() == costs));
            CHECK(value() == doctest::Approx(expected).epsilon(1e-5));
        }
    }
}

}  // namespace

TEST_CASE("the costs and gains of moves equal a recount") {
    check_moves<PairSums>(Objective::diversity, 1);
    check_moves<PairSums>(Objective::average_diversity, 1);
    check_moves<Centroids>(Objective::variance, 1);  // the features reach 8, so they are not scaled
}

TEST_CASE("a proportional sample rounds every cell, row and column") {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        std::vector<Cell> cells;
        std::int64_t total = 0;
        for (int k = 0; k < 36; ++k)
            if (k == 0 || random.below(3))
                cells.push_back({k / 6, k % 6, 1 + random.below(9)}), total += cells.back().count;
        std::int64_t const wanted = random.below(int(total) + 1);
        auto const taken = proportional_sample(cells, wanted);
        std::int64_t errors[12] = {};
        for (std::size_t i = 0; i < cells.size(); ++i) {
            std::int64_t const error = taken[i] * total - cells[i].count * wanted;
            CHECK(std::abs(error) < total);
            errors[cells[i].row] += error, errors[6 + cells[i].column] += error;
        }
        for (std::int64_t error : errors) CHECK(std::abs(error) < total);
        CHECK(std::accumulate(taken.begin(), taken.end(), std::int64_t(0)) == wanted);
    }
}
