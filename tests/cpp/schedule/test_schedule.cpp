#include <set>

#include "ruled_case.h"
#include "schedule/schedule.h"
#include "schedule/transversal.h"

using namespace mdgp;

TEST_CASE("a schedule's counts follow its moves") {
    RuledCase c(1, {});
    std::vector<bool> const benches{false, false, false, false, true};
    Schedule schedule(c.rulebook, {c.start(), c.start(), c.start()}, benches,
                      {sitting_out, repeats});
    for (int step = 0; step < 100; ++step) {
        int const r = c.random.below(schedule.rounds());
        schedule.apply(r, c.any_move(schedule.round(r)));
        Schedule const afresh(c.rulebook, schedule.labels(), benches, schedule.tiers());
        CHECK(schedule.costs() == afresh.costs());
        for (int u = 0; u < c.units.count(); ++u)
            for (int s = 0; s < schedule.rounds(); ++s)
                REQUIRE(schedule.again(s, u) == afresh.again(s, u));
    }
    Cost counted = 0;
    for_each_pair(c.n, [&](int a, int b) {
        int met = 0;
        for (Labels const& labels : schedule.labels()) {
            int const u = c.units.of(a), v = c.units.of(b);
            met += u != v && labels[u] == labels[v] && !benches[labels[u]];
        }
        counted += pairs_among(met);
    });
    CHECK(schedule.repeated() == counted);
}

TEST_CASE("in a transversal design, groups are full and no pair meets twice") {
    for (auto const [m, size, rounds] :
         {std::array{2, 2, 3}, {4, 4, 5}, {8, 4, 9}, {9, 7, 9}, {20, 4, 21}, {27, 5, 27}}) {
        auto const design = transversal_design(m, size, rounds);
        REQUIRE(design);
        std::set<std::pair<int, int>> met;
        for (Labels const& labels : *design)
            for (auto const& group : groups_of(labels, m)) {
                CHECK(int(group.size()) == size);
                for_each_pair(size, [&](int i, int j) { met.emplace(group[i], group[j]); });
            }
        CHECK(Cost(met.size()) == rounds * m * pairs_among(size));
    }
    CHECK(!transversal_design(6, 3, 3));
    CHECK(!transversal_design(5, 3, 6));
}
