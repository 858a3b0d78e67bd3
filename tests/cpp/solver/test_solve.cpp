#include "cases.h"
#include "kernels/dispatch.h"
#include "large/large.h"
#include "solver/solve.h"

using namespace mdgp;

namespace {

Labels solved(Problem const& problem, double work, int threads, KernelSet const& kernels) {
    Budget budget({{}, work});
    Incumbent incumbent(budget, [&](Labels const& labels) { return problem.score(labels); }, {});
    Workers workers(threads);
    Random random(1);
    solve(problem, {}, {budget, incumbent, workers, random, kernels});
    return incumbent.best().labels;
}

}  // namespace

TEST_CASE("every search keeps the bounds, with the same labels on any threads and kernels") {
    Random random(1);
    for (int trial = 0; trial < 32; ++trial) {
        INFO("trial ", trial);
        bool const is_long = trial >= 29;
        int const n = is_long ? most_rows_for_chains + 100 : 1 + random.below(90);
        std::vector<double> points(3 * n), matrix(is_long ? 0 : n * n);
        for (double& x : points) x = random.below(trial % 3 ? 1000 : 2);
        Problem problem{{{}, Features{points.data(), n, 3}},
                        random_sizes(n, random),
                        Objective(trial % (is_long ? 3 : 4))};
        if (!is_long) {
            pairwise_distances(*problem.elements.features, matrix.data());
            if (trial % 8 == 0) matrix = random_distances(n, random);
            problem.elements.distances = Distances{matrix.data(), n};
        }
        for (int a = 0; a < n && trial % 5 == 1; ++a) {
            problem.rules.tallies.resize(1, {Tally::spread, 0, 0, (n + 1) / 2, n});
            if (a % 2 == 0) problem.rules.marked.push_back(a), problem.rules.mark.push_back(0);
        }
        double const work = is_long ? 4e7 : 5e6;
        Labels const labels = solved(problem, work, 1, baseline_kernels);
        CHECK(problem.sizes.admit(labels));
        CHECK(solved(problem, work, 3, *supported_kernels().back()) == labels);
    }
}
