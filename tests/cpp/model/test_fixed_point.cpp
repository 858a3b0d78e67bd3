#include "cases.h"

using namespace mdgp;

namespace {

constexpr int n = 60;

template <class Draw>
std::vector<double> matrix(Draw draw) {
    Random random(1);
    std::vector<double> d(n * n);
    for_each_pair(n, [&](int u, int v) { d[u * n + v] = d[v * n + u] = draw(random); });
    return d;
}

FixedPoint form_of(std::vector<double> const& d) {
    return choose_fixed_point(survey({d.data(), n}, [] {}), n, 20);
}

}  // namespace

TEST_CASE("whole and decimal distances are held exactly, in the fewest bits") {
    FixedPoint form = form_of(matrix([](Random& r) { return r.below(101); }));
    CHECK((form.bits == 8 && form.scale == 1));
    form = form_of(matrix([](Random& r) { return r.below(1001) / 10.0; }));
    CHECK((form.bits == 16 && form.scale == 10));
    form = form_of(matrix([](Random& r) { return r.below(100001) / 1000.0; }));
    CHECK((form.bits == 32 && form.scale == 1000));
}

TEST_CASE("one huge entry does not flatten the rest") {
    auto d = matrix([](Random& r) { return 1 + r.uniform(); });
    CHECK(form_of(d).bits == 32);
    for (double huge : {1e12, -1e12, -1e200}) {
        d[1] = d[n] = huge;
        CHECK(form_of(d).bits == 64);
        CHECK(form_of(d).scale > 1e5);
    }
}

TEST_CASE("distances of any magnitude keep their resolution") {
    for (double unit : {1e-200, 1e-9, 1e200})
        CHECK(form_of(matrix([&](Random& r) { return unit * r.uniform(); })).scale * unit > 1e6);
    CHECK(form_of(matrix([](Random& r) { return 1e6 + r.uniform(); })).scale > 1e6);
}
