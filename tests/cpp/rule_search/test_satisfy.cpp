#include "construction/random_start.h"
#include "rule_search/satisfy.h"
#include "ruled_case.h"
#include "workshop.h"

using namespace mdgp;

namespace {

Costs searched(Rulebook const& rulebook, Labels const& start, Random& random, double work) {
    Budget budget({{}, work});
    Meter meter(budget, Work(work));
    Grouping grouping(rulebook, start);
    satisfy(grouping, {}, Work(work / 3), random, BudgetSlice(meter, {1, 1}));
    CHECK(grouping.costs() == Grouping(rulebook, grouping.labels()).costs());
    return grouping.costs();
}

Costs least_of_all_groupings(Rulebook const& rulebook) {
    Units const& units = rulebook.units();
    Labels labels(units.count());
    for (int u = 0; u < units.count(); ++u) labels[u] = u * units.m() / units.count();
    Costs least = Grouping(rulebook, labels).costs();
    while (std::next_permutation(labels.begin(), labels.end()))
        least = std::min(least, Grouping(rulebook, labels).costs());
    return least;
}

// Too many wishes for nine elements, in random tiers and with random weights.
void add_clashing_wishes(Sample& sample) {
    Random& random = sample.random;
    for (int k = 0; k < 16; ++k) {
        Tier const tier = 1 + random.below(4);
        std::vector<int> const order = random.permutation(sample.n());
        if (k % 4 == 0) sample.add_pair(Clause::apart, tier, order[0], order[1]);
        if (k % 4 == 1) sample.add_pair(Clause::together, tier, order[0], order[1]);
        if (k % 4 == 2) sample.add_request(tier, order[0], order[1]);
        if (k % 4 == 3) sample.add_choice(tier, order[0], random.below(3));
        sample.problem.rules.clauses.back().weight = 1 + random.below(5);
    }
}

}  // namespace

TEST_CASE("the least costs are found, in any order of tiers and with any weights") {
    for (int seed = 0; seed < 20; ++seed) {
        INFO("seed ", seed);
        Sample sample(9, 3, 0, Sample::Distance::unrelated);
        sample.random = Random(seed);
        add_clashing_wishes(sample);
        Units const units(sample.problem, nullptr);
        Rulebook const rulebook(units);
        Labels const start = random_start(units, Profile(3, 3), sample.random);
        Costs const least = least_of_all_groupings(rulebook);
        CHECK(least != Costs{});
        CHECK(searched(rulebook, start, sample.random, 3e6) == least);
    }
}

TEST_CASE("the search never leaves a grouping worse than it found it") {
    for (int seed = 0; seed < 10; ++seed) {
        RuledCase::Shape shape;
        shape.every_kind = true;
        shape.leaves_out = seed % 2 == 1;
        shape.pooled = seed >= 6;
        shape.optional = seed >= 8;
        RuledCase c(seed, shape);
        Labels const start = c.start();
        CHECK(searched(c.rulebook, start, c.random, 1e6) < Grouping(c.rulebook, start).costs());
    }
}

TEST_CASE("the penalty of a move is the change of the whole penalty, under any weights") {
    RuledCase::Shape shape;
    shape.every_kind = true;
    RuledCase c(1, shape);
    Grouping grouping(c.rulebook, c.start());
    Penalties penalties(c.rulebook);
    for (int step = 0; step < 500; ++step) {
        std::size_t const rule = c.random.below(int(c.rulebook.size()));
        penalties.raise({rule, c.random.below(c.rulebook[rule].constraints())}, 2);
        if (step % 50 == 0) penalties.take_as_whole(rule, true);
        if (step % 100 == 0) penalties.fade(0.5);
        Move const move = c.any_move(grouping);
        double const predicted = penalties.total(grouping) + penalties.of(grouping, move);
        grouping.apply(move);
        CHECK(penalties.total(grouping) == doctest::Approx(predicted));
    }
}

TEST_CASE("many small sets, which are counted without a table, cost what a recount says") {
    constexpr int n = 2000, m = 400;
    Sample sample(n, m, 1, Sample::Distance::none, Objective::variance);
    Clause pairs{Clause::apart, bonds, {}, {}};
    for (int a = 0; a < n; ++a) {
        pairs.elements.insert(pairs.elements.end(), {a, (a + 1) % n});
        pairs.marks.insert(pairs.marks.end(), {a, a});
        pairs.tallies.push_back({0, 0, 2, n});
    }
    sample.problem.rules.clauses = {pairs};
    Units const units(sample.problem, nullptr);
    Rulebook const rulebook(units);
    REQUIRE(!rulebook[1].traits().needs_loads);
    Grouping grouping(rulebook, random_start(units, Profile(m, n / m), sample.random));
    for (int step = 0; step < 500; ++step) {
        int const u = sample.random.below(n - 1);
        Move const move = grouping.insert_of(u, grouping.group(u + 1));
        if (grouping.possible(move)) grouping.apply(move);
        Cost meeting = 0;
        for (int a = 0; a < n; ++a) meeting += grouping.group(a) == grouping.group((a + 1) % n);
        CHECK(grouping.costs()[bonds] == meeting);
    }
}

TEST_CASE("a rule has no broken constraint just when it has no cost") {
    Sample sample(12, 3, 1, Sample::Distance::unrelated);
    sample.add_light_rules();
    sample.add_total(sums, {15, 25});
    Units const units(sample.problem, nullptr);
    Rulebook const rulebook(units);
    Grouping grouping(rulebook, random_start(units, Profile(3, 4), sample.random));
    for (int step = 0; step < 500; ++step) {
        int const u = sample.random.any_of(units.movable());
        Move const move = grouping.random_move(u, step % 3 == 0, sample.random);
        if (grouping.possible(move)) grouping.apply(move);
        for (std::size_t r = 0; r < rulebook.size(); ++r)
            CHECK(grouping.breaks(r) == (grouping.sum(r) > 0));
    }
}
