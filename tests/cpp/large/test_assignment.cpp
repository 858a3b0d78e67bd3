#include <numeric>

#include "cases.h"

using namespace mdgp;

TEST_CASE("a batch is assigned at the least cost, alike on every instruction set") {
    Random random(1);
    for (int count : {1, 2, 5, 7, 33, Batch::most}) {
        std::vector<float> points(2 * count), sums(2 * Batch::most);
        for (float& x : points) x = float(random.below(21) - 10);
        for (int g = 0; g < count; ++g)
            sums[g] = float(random.below(21)), sums[Batch::most + g] = float(random.below(21));
        auto const cost = [&](int point, int g) {
            return points[2 * point] * sums[g] + points[2 * point + 1] * sums[Batch::most + g];
        };
        auto const total = [&](std::vector<int> const& point_of) {
            float sum = 0;
            for (int g = 0; g < count; ++g) sum += cost(point_of[g], g);
            return sum;
        };
        std::vector<int> found(count), other(count), order(count);
        baseline_kernels.assign({count, 2, points.data(), sums.data(), found.data()});
        for (KernelSet const* kernels : supported_kernels()) {
            kernels->assign({count, 2, points.data(), sums.data(), other.data()});
            CHECK(other == found);
        }
        std::iota(order.begin(), order.end(), 0);
        REQUIRE(std::is_permutation(order.begin(), order.end(), found.begin()));
        bool least = true;
        while (count < 8 && std::next_permutation(order.begin(), order.end()))
            least &= total(found) <= total(order);
        for_each_pair(count, [&](int g, int h) {
            least &= cost(found[g], g) + cost(found[h], h) <= cost(found[g], h) + cost(found[h], g);
        });
        CHECK(least);
    }
}
