#include <map>

#include "cases.h"
#include "tpsdp/crossover.h"
#include "tpsdp/directed_perturbation.h"
#include "tpsdp/replacement.h"
#include "tpsdp/undirected_perturbation.h"

using namespace mdgp;

namespace {

struct Line {
    std::vector<double> values;
    Instance<Bits32> instance;
    Budget budget{{}};
    Meter meter{budget, Meter::allowance(budget, 1)};
    Random random{1};

    Line(std::vector<double> const& points, Sizes const& sizes)
        : values(line_distances(points)),
          instance({values.data(), sizes.n()}, sizes, {32, 1, 2, 0}, [] {}) {}

    State<Bits32> at(Labels const& labels) {
        State<Bits32> state(instance, baseline_kernels);
        state.assign(labels, meter);
        return state;
    }
};

}  // namespace

TEST_CASE_TEMPLATE("each operator keeps the bounds and M", P, Bits8, Bits64) {
    for_cases<P>(150, [](Case<P>& c) {
        REQUIRE(c.sizes.admit(c.state.labels()));
        Parent const first(c.state);
        undirected_perturbation(c.state, 30, c.random, c.meter);
        REQUIRE(c.sizes.admit(c.state.labels()));
        REQUIRE(directed_perturbation(c.state, 3, c.random, c.meter));
        REQUIRE(c.sizes.admit(c.state.labels()));
        CHECK(c.consistent());
        CHECK(c.sizes.admit(crossover(first, Parent(c.state), c.instance, c.random, c.meter)));
    });
}

TEST_CASE("an undirected move is uniform over the feasible inserts and swaps") {
    // From {0, 1, 2} and {3}: three swaps, and three inserts into the second group.
    Line line({0, 1, 2, 3}, Sizes(4, {1, 1}, {3, 3}));
    std::map<Labels, int> count;
    for (int trial = 0; trial < 6000; ++trial) {
        auto state = line.at({0, 0, 0, 1});
        undirected_perturbation(state, 1, line.random, line.meter);
        ++count[state.labels()];
    }
    CHECK(count.size() == 6);
    for (auto const& entry : count) CHECK(std::abs(entry.second - 1000) < 120);
}

TEST_CASE("the directed perturbation sends each weakest element where it adds most") {
    // The middle points 1 and 11 add least to their groups, and most to the other one.
    Line line({0, 1, 2, 10, 11, 12}, Sizes(6, {3, 3}, {3, 3}));
    auto state = line.at({0, 0, 0, 1, 1, 1});
    directed_perturbation(state, 1, line.random, line.meter);
    CHECK(state.labels() == Labels{0, 1, 0, 1, 0, 1});
}

TEST_CASE("the first group of an offspring is a parent's most diverse") {
    // {0, 100} is the most diverse group of both parents.
    Line line({0, 1, 2, 3, 4, 100}, Sizes(6, {2, 2, 2}, {2, 2, 2}));
    Parent const first(line.at({0, 1, 1, 2, 2, 0})), second(line.at({2, 0, 1, 0, 1, 2}));
    for (int trial = 0; trial < 50; ++trial) {
        Labels const offspring = crossover(first, second, line.instance, line.random, line.meter);
        CHECK(offspring[0] == offspring[5]);
        Labels const clone = crossover(first, first, line.instance, line.random, line.meter);
        CHECK(solution_distance(clone, first.labels, 3) == 0);
    }
}
