#include "anneal/full_sweep.h"
#include "anneal/neighbour_sweep.h"
#include "anneal/relaxed_anneal.h"
#include "cases.h"
#include "search/descent.h"
#include "search/size_profiles.h"

using namespace mdgp;

namespace {

struct ShortSpan {
    Budget budget{{{}, 3e5}};
    Meter meter{budget, Meter::allowance(budget, 1) * 2};
    Span span{meter, {1, 1}};
};

}  // namespace

TEST_CASE("the portable functions agree with the library's") {
    for (double x : {1e-9, 0.3, 0.5, 1.0, 1.7, 123456.0})
        CHECK(portable_log(x) == doctest::Approx(std::log(x)).epsilon(1e-10));
    for (double x : {-20.0, -0.4, 0.0, 0.3, 9.0})
        CHECK(portable_exp(x) / std::exp(x) == doctest::Approx(1).epsilon(1e-10));
    auto const& variates = exponential_variates;
    CHECK(*std::max_element(variates.begin(), variates.end()) < greatest_variate);
}

TEST_CASE_TEMPLATE("the scan with slack finds the swap that a double loop does", P,
                   ALL_PRECISIONS) {
    for_cases<P>(40, [](Case<P>& c) {
        if (c.sizes.m() < 2) return;
        Row<typename P::Sum> slack(padded(c.n), 0);
        for (int v = 0; v < c.n; ++v) slack[v] = typename P::Sum(c.random.below(60));
        descend(c.state, c.meter);
        auto const next = [&](Pair at) {
            return c.state.kernels().first_swap(c.state.view(), at, c.n, slack.data());
        };
        Pair found = next({0, 1});
        bool same = true;
        for (int v = 0; v < c.n; ++v)
            for (int u = v + 1; u < c.n; ++u)
                if (c.state.group(u) != c.state.group(v) && c.state.swap_gain(v, u) > -slack[v])
                    same &= found.v == v && found.u == u, found = next({v, u + 1});
        CHECK(same);
        CHECK(found.v == c.n);
    });
}

TEST_CASE_TEMPLATE("swap anneals keep the bounds and M, and never end lower", P, Bits8, Bits32) {
    for_cases<P>(30, [](Case<P>& c) {
        if (c.sizes.m() < 2) return;
        auto const near =
            nearest_neighbours(c.n, [&](int u, int v) { return c.d.row(u)[v]; }, [] {});
        Value const before = c.state.value();
        anneal(c.state, NeighbourSweep(c.state, near, c.random), 1, c.random, ShortSpan().span);
        Value const between = c.state.value();
        anneal(c.state, FullSweep(c.state, c.random), 1, c.random, ShortSpan().span);
        CHECK((before <= between && between <= c.state.value()));
        CHECK(c.sizes.admit(c.state.labels()));
        CHECK(c.consistent());
    });
}

TEST_CASE("neighbours are the nearest") {
    Random random(1);
    int const n = 90;
    auto const d = random_distances(n, random);
    auto const near = nearest_neighbours(n, [&](int u, int v) { return d[u * n + v]; }, [] {});
    for (int u = 0; u < n; ++u) {
        std::vector<double> row(&d[u * n], &d[u * n] + n);
        row.erase(row.begin() + u);
        std::sort(row.begin(), row.end());
        for (int k = 0; k < near.count; ++k) CHECK(d[u * n + near.of(u)[k]] == row[k]);
    }
}

TEST_CASE("the relaxed anneal keeps the sizes, with the same labels on every instruction set") {
    for (int seed = 0; seed < 60; ++seed) {
        INFO("seed ", seed);
        Case<Bits16> const c(seed, baseline_kernels);
        int const m = c.sizes.m();
        if (m < 2) continue;
        Coarse const coarse(c.instance, [] {});
        auto const annealed = [&](KernelSet const& kernels) {
            Random random(seed);
            return relaxed_anneal(coarse, c.state.labels(), m, 1, kernels, random,
                                  ShortSpan().span);
        };
        Labels const labels = annealed(baseline_kernels);
        CHECK(profile_of(labels, m) == profile_of(c.state.labels(), m));
        for (KernelSet const* kernels : supported_kernels()) CHECK(annealed(*kernels) == labels);
    }
}

TEST_CASE("a relaxed sweep's sums and value equal a recount") {
    for_cases<Bits8>(30, [](Case<Bits8>& c) {
        int const n = c.n, m = c.sizes.m();
        if (m < 2) return;
        auto const& d = c.instance.d;
        Matrix<std::int16_t> sums(m, n);
        Row<std::int16_t> labels(n), best(n), tabu(padded(n), 0), noise(padded(n), 40);
        std::vector<int> excess(m), price(m);
        auto const recount = [&](int g, int u) {
            int sum = labels[u] == g ? -RelaxedView::home : 0;
            for (int v = 0; v < n; ++v) sum += labels[v] == g ? d[u][v] : 0;
            return sum - price[g];
        };
        auto const value = [&] {
            Value total = 0;
            for_each_pair(n, [&](int u, int v) { total += labels[u] == labels[v] ? d[u][v] : 0; });
            return total;
        };
        for (int u = 0; u < n; ++u) labels[u] = std::int16_t(c.state.group(u));
        for (int g = 0; g < m; ++g)
            for (int u = 0; u < padded(n); ++u)
                sums[g][u] = std::int16_t(u < n ? recount(g, u) : 0);
        RelaxedView view{n,
                         m,
                         sums.stride(),
                         d[0],
                         sums[0],
                         labels.data(),
                         best.data(),
                         tabu.data(),
                         excess.data(),
                         price.data(),
                         100,
                         2,
                         0,
                         value(),
                         0,
                         0};
        for (int sweep = 0; sweep < 5; ++sweep) {
            c.kernels.reprice(view, sweep % m, 7 * sweep);
            c.kernels.relaxed_sweep(view, noise.data());
        }
        bool same = view.value == value();
        for (int g = 0; g < m; ++g)
            for (int u = 0; u < n; ++u) same &= sums[g][u] == recount(g, u);
        CHECK(same);
        CHECK((view.moves > 0 || n < 50));
    });
}
