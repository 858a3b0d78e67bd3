#include <map>

#include "ruled_case.h"
#include "schedule/timetable_moves.h"
#include "schedule/timetable_search.h"

using namespace mdgp;

namespace {

constexpr int rounds = 3, absent = 6, people = RuledCase::n + absent;
constexpr Tier new_groups_tier = 27, sitting_tier = 28, repeats_tier = 29;

// Each round has the case's problem, in which newcomers have taken the places of a few.
TimetableProblem timetable_of(RuledCase& c, bool leaves_out) {
    TimetableProblem problem{
        {}, {}, {0, 0, 1, 2, 3}, {}, false, new_groups_tier, sitting_tier, repeats_tier, {}};
    for (int person = 0; person < people; ++person) {
        problem.unit.push_back(person < RuledCase::n ? c.units.of(person) : people);
        problem.homes.push_back(person % 10 == 0 ? 1 : -1);
    }
    std::vector<int> const groups{0, 1, 2, 3, leaves_out ? left_out : 4};
    Labels start(std::size_t(rounds) * people, left_out);
    for (int r = 0; r < rounds; ++r) {
        std::vector<int> present(RuledCase::n);
        std::iota(present.begin(), present.end(), 0);
        for (int newcomer = RuledCase::n; newcomer < people; ++newcomer) {
            int const a = c.random.below(RuledCase::n);
            if (c.units.weight(c.units.of(a)) == 1) present[a] = newcomer;
        }
        Labels const labels = c.units.expanded(c.start());
        for (int a = 0; a < RuledCase::n; ++a) start[r * people + present[a]] = groups[labels[a]];
        problem.rounds.push_back({c.problem, present, groups});
    }
    problem.starts.push_back(start);
    return problem;
}

AllRoundRules rules_of(TimetableProblem const& problem, Random& random) {
    AllRoundRules rules;
    for (RoundProblem const& round : problem.rounds)
        rules.push_back(std::make_unique<RoundRules>(round, people, random));
    return rules;
}

Costs counted_slowly(TimetableProblem const& problem, Labels const& labels) {
    Costs costs{};
    std::map<std::pair<int, int>, int> meetings, visits;
    std::map<int, int> sittings;
    for (int r = 0; r < rounds; ++r) {
        for (int a : problem.rounds[r].people) {
            int const g = labels[r * people + a];
            if (g == left_out) {
                costs[sitting_tier] += sittings[a]++;
                continue;
            }
            if (problem.bases[g] != problem.homes[a])
                costs[new_groups_tier] += visits[{a, problem.bases[g]}]++;
            for (int b = 0; b < a; ++b)
                if (labels[r * people + b] == g && problem.unit[a] != problem.unit[b])
                    costs[repeats_tier] += meetings[{a, b}]++;
        }
    }
    return costs;
}

}  // namespace

TEST_CASE("a timetable's costs follow its moves, as foretold") {
    for (bool const leaves_out : {false, true}) {
        RuledCase::Shape shape;
        shape.leaves_out = leaves_out;
        RuledCase c(1, shape);
        TimetableProblem const problem = timetable_of(c, leaves_out);
        AllRoundRules const rules = rules_of(problem, c.random);
        Timetable timetable(problem, rules, problem.starts[0]);
        TimetableMoves moves(timetable, c.random);
        for (int step = 0; step < 400; ++step) {
            Shifts const& shifts = moves.of_any_kind();
            Costs foretold = timetable.change(shifts);
            for (Tier tier : timetable.tiers()) foretold[tier] += timetable.costs()[tier];
            timetable.apply(shifts);
            REQUIRE(timetable.costs() == foretold);
        }
        CHECK(timetable.labels() != problem.starts[0]);
        CHECK(Timetable(problem, rules, timetable.labels()).costs() == timetable.costs());
        Costs const counted = counted_slowly(problem, timetable.labels());
        for (Tier tier : {new_groups_tier, sitting_tier, repeats_tier})
            CHECK(timetable.costs()[tier] == counted[tier]);
    }
}

TEST_CASE("the search of a timetable improves on its start") {
    RuledCase c(2, {});
    TimetableProblem const problem = timetable_of(c, false);
    Budget budget({{}, 2e7});
    Context const context{budget, c.incumbent, c.workers, c.random, baseline_kernels, c.statistics};
    Labels const found = search_timetable(problem, context);
    AllRoundRules const rules = rules_of(problem, c.random);
    CHECK(Timetable(problem, rules, found).costs() <
          Timetable(problem, rules, problem.starts[0]).costs());
}
