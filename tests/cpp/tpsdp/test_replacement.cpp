#include "cases.h"
#include "tpsdp/replacement.h"

using namespace mdgp;

TEST_CASE("distance 4.7 equals a count of pairs") {
    Random random(1);
    for (int trial = 0; trial < 200; ++trial) {
        int const n = 1 + random.below(60);
        Sizes const sizes = random_sizes(n, random);
        Labels const a = random_solution(sizes, random), b = random_solution(sizes, random);
        int pairs = 0;
        for (int i = 0; i < n; ++i)
            for (int j = 0; j < i; ++j) pairs += (a[i] == a[j]) != (b[i] == b[j]);
        CHECK(solution_distance(a, b, sizes.m()) == pairs / (double(n) * n / sizes.m()));
    }
}

TEST_CASE("equation 4.6 lets distance make up for a lower value") {
    Labels const a{0, 0, 1, 1}, b{0, 1, 0, 1};  // 4 pairs differ, so their distance is 0.5
    CHECK(replaces({b, 100}, {a, 100}, 2, 0));
    CHECK_FALSE(replaces({b, 99}, {a, 100}, 2, 0));
    CHECK(replaces({b, 98}, {a, 100}, 2, 0.05));
    CHECK_FALSE(replaces({b, 97}, {a, 100}, 2, 0.05));
    CHECK(replaces({b, -102}, {a, -100}, 2, 0.05));
    CHECK_FALSE(replaces({b, -103}, {a, -100}, 2, 0.05));
}

TEST_CASE("each discard rule keeps the best and its own choice of the rest") {
    Labels const best{0, 0, 0, 0, 1, 1, 1, 1}, near{0, 0, 0, 1, 0, 1, 1, 1};
    Labels const far{0, 0, 1, 1, 0, 0, 1, 1};
    std::vector<Scored> const members{{far, 50}, {best, 100}, {best, 99}, {near, 98}};
    Params params;
    params.alpha = 0.05;
    CHECK(survivors(members, 2, 2, params) == std::vector{1, 2});
    params.discard = Discard::value_and_distance;
    CHECK(survivors(members, 2, 2, params) == std::vector{1, 3});
    params.discard = Discard::distance;
    CHECK(survivors(members, 2, 2, params) == std::vector{1, 0});
}
