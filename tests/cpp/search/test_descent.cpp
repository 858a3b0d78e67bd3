#include "cases.h"
#include "plain_descent.h"
#include "search/descent.h"

using namespace mdgp;

namespace {

// Kernels that note the labels after each move, so the product needs no hook for this test.
template <class P>
struct Spy {
    static inline Kernels<P> real;
    static inline std::vector<Labels> trail;

    static KernelSet around(Kernels<P> const& kernels) {
        real = kernels, trail.clear();
        KernelSet set = baseline_kernels;
        auto& spied = const_cast<Kernels<P>&>(kernels_for<P>(set)) = kernels;
        spied.move = [](StateView<P> const& s, int u, int from, int to) {
            real.move(s, u, from, to), trail.emplace_back(s.labels, s.labels + s.n);
        };
        spied.swap = [](StateView<P> const& s, int u, int v) {
            real.swap(s, u, v), trail.emplace_back(s.labels, s.labels + s.n);
        };
        return set;
    }
};

}  // namespace

TEST_CASE_TEMPLATE("the fast descent makes exactly the moves of a plain Algorithm 8", P,
                   ALL_PRECISIONS) {
    std::size_t moves = 0;
    for_cases<P>(100, [&](Case<P>& c) {
        KernelSet const spied = Spy<P>::around(c.state.kernels());
        Labels labels = c.state.labels();
        State<P> state(c.instance, spied);
        state.assign(labels, c.meter);
        descend(state, c.meter);

        std::vector<Labels> trail;
        plain_descent(c.d, c.sizes, labels, [&](Labels const& now) { trail.push_back(now); });
        REQUIRE(trail == Spy<P>::trail);
        moves += trail.size();
    });
    CHECK(moves > 1000);
}

TEST_CASE("a descent that runs out of work leaves a whole solution") {
    for_cases<Bits32>(30, [](Case<Bits32>& c) {
        Meter meter(c.budget, 500);
        descend(c.state, meter);
        CHECK(c.sizes.admit(c.state.labels()));
        CHECK(c.consistent());
    });
}
