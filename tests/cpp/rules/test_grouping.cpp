#include "rule_search/penalties.h"
#include "ruled_case.h"
#include "rules/conflicts.h"

using namespace mdgp;

namespace {

// All groups have the same bounds.
int largest(Clause const& clause, Problem const& problem) {
    std::ptrdiff_t most_groups = 1;
    for (int pool : clause.pools)
        most_groups =
            std::max(most_groups, std::count(clause.pools.begin(), clause.pools.end(), pool));
    return int(most_groups) * problem.sizes.largest();
}

// Straight from the definitions, element by element. With pools, g and the labels are pools.
Cost recount(Clause const& clause, Problem const& problem, Labels const& labels, int g) {
    int const size = int(std::count(labels.begin(), labels.end(), g)), m = problem.sizes.m();
    if (size == 0 && !clause.lapses.empty() && clause.lapses[g]) return 0;
    if (clause.kind == Clause::least_size) {
        Cost const missing = clause.bounds[g].least - size;
        return missing > 0 ? std::min<Cost>(missing, size) : 0;
    }
    std::vector<Load> loads(*std::max_element(clause.marks.begin(), clause.marks.end()) + 1);
    for (std::size_t i = 0; i < clause.marks.size(); ++i)
        if (labels[clause.elements[i]] == g) loads[clause.marks[i]] += clause.amount(i);
    LoadBounds const bounds =
        clause.bounds.empty() ? LoadBounds{} : clause.bounds[g % clause.bounds.size()];
    if (clause.kind == Clause::placement) return loads[m] + loads[g];
    if (clause.kind == Clause::overlap)
        return size ? excess(Load(std::count(loads.begin(), loads.end(), size)), bounds) : 0;
    Cost cost = clause.kind == Clause::within ? pairs_among(size) : 0;
    for (std::size_t t = 0; t < loads.size(); ++t) {
        Load const load = loads[t];
        switch (clause.kind) {
            case Clause::apart:
                cost += pairs_among(load);
                break;
            case Clause::together:
                cost += load * (clause.tallies[t].total - load);
                break;
            case Clause::within:
                cost -= pairs_among(load);
                break;
            case Clause::not_alone:
                cost += load == 1;
                break;
            case Clause::equal:
                cost += (load - bounds.least) * (load - bounds.most);
                break;
            case Clause::spread:
                cost += excess(
                    load, clause.tallies[t].share_of(std::min(size, largest(clause, problem))));
                break;
            default:
                cost += excess(load, bounds);
        }
    }
    return cost;
}

Costs recount(Problem const& problem, Labels const& labels) {
    Costs costs{};
    for (int g = 0; g < problem.sizes.m(); ++g)
        costs[hard] += excess(int(std::count(labels.begin(), labels.end(), g)),
                              {problem.sizes.lower(g), problem.sizes.upper(g)});
    for (Clause const& clause : problem.rules.clauses) {
        Cost sum = 0;
        Labels pools;
        for (int g : labels) pools.push_back(clause.pool_of(g));
        int const count = clause.pool_of(problem.sizes.m() - 1) + 1;
        for (int pool = 0; pool < count; ++pool) sum += recount(clause, problem, pools, pool);
        costs[clause.tier] += clause.weight * std::max<Cost>(0, sum - clause.forgiven);
    }
    return costs;
}

}  // namespace

TEST_CASE("the costs of a grouping, and the change that a move promises, equal a recount") {
    for (int seed = 0; seed < 10; ++seed) {
        RuledCase::Shape shape;
        shape.every_kind = true;
        RuledCase c(seed, shape);
        Rulebook const rulebook = c.rulebook.with(std::make_shared<Conflicts>([&] {
            ConflictGraph graph(c.units.count());
            graph[0] = {1, 2}, graph[1] = graph[2] = {0};
            return graph;
        }()));
        Grouping grouping(rulebook, c.start());
        for (int step = 0; step < 200; ++step) {
            Move const move = c.any_move(grouping);
            Costs promised = grouping.change(move);
            for (int tier = 0; tier < tier_count; ++tier) promised[tier] += grouping.costs()[tier];
            grouping.apply(move);
            Costs counted = recount(c.problem, c.units.expanded(grouping.labels()));
            counted[crowding] =
                (grouping.group(0) == grouping.group(1)) + (grouping.group(0) == grouping.group(2));
            CHECK(promised == counted);
            CHECK(grouping.costs() == counted);
            CHECK(Grouping(rulebook, grouping.labels()).costs() == counted);
        }
    }
}

TEST_CASE("costs and penalties equal a recount with pools, and while groups open and close") {
    for (int seed = 0; seed < 6; ++seed) {
        INFO("seed ", seed);
        RuledCase::Shape shape;
        shape.every_kind = true;
        shape.pooled = seed % 3 != 0;
        shape.optional = seed % 3 != 1;
        RuledCase c(seed, shape);
        Grouping grouping(c.rulebook, c.start());
        Penalties const penalties(c.rulebook);
        auto const check = [&](Move const& move) {
            Costs promised = grouping.change(move);
            for (int tier = 0; tier < tier_count; ++tier) promised[tier] += grouping.costs()[tier];
            double const penalty = penalties.total(grouping) + penalties.of(grouping, move);
            grouping.apply(move);
            Costs const counted = recount(c.problem, c.units.expanded(grouping.labels()));
            CHECK(promised == counted);
            CHECK(grouping.costs() == counted);
            Grouping const afresh(c.rulebook, grouping.labels());
            CHECK(afresh.costs() == counted);
            CHECK(penalties.total(afresh) == doctest::Approx(penalty));
        };
        for (int round = 0; round < 3; ++round) {
            // The first and the third group are a pool, which is then empty too.
            for (int g : {0, 2, 4, 1})
                while (grouping.size(g) > 0) check(grouping.insert_of(grouping.members(g)[0], 3));
            for (int step = 0; step < 100; ++step) check(c.any_move(grouping));
        }
    }
}

TEST_CASE("units of one kind trade places at no cost") {
    RuledCase c(1, {});
    Grouping const grouping(c.rulebook, c.start());
    int alike = 0;
    for_each_pair(c.units.count(), [&](int u, int v) {
        if (c.rulebook.kind(u) != c.rulebook.kind(v) || grouping.group(u) == grouping.group(v))
            return;
        CHECK(grouping.change(grouping.swap_of(u, v)) == Costs{});
        ++alike;
    });
    CHECK(alike > 100);
}
