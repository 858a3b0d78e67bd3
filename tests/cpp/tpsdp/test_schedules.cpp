#include <doctest.h>

#include "tpsdp/schedules.h"

using namespace mdgp;
using doctest::Approx;

TEST_CASE("beta follows equation 4.9, a line, or stays") {
    Params params;
    CHECK(next_beta(params, 10, 0.25) == 8);
    params.beta_schedule = BetaSchedule::linear;
    CHECK(next_beta(params, 10, 0.25) == 11.75);
    params.beta_schedule = BetaSchedule::constant;
    CHECK(next_beta(params, 15, 0.25) == 15);
}

TEST_CASE("theta follows table 6.1") {
    Params params;
    Random random(1);
    CHECK(theta_at(params, 0.2, random) == Approx(0.98));
    params.theta_schedule = ThetaSchedule::rising;
    CHECK(theta_at(params, 0.2, random) == Approx(0.32));
    params.theta_schedule = ThetaSchedule::fixed;
    CHECK(theta_at(params, 0.2, random) == 1.2);
    params.theta_schedule = ThetaSchedule::random;
    double sum = 0;
    for (int draw = 0; draw < 1000; ++draw) sum += theta_at(params, 0.2, random);
    CHECK(sum / 1000 == Approx(0.65).epsilon(0.03));
}

TEST_CASE("eta_s is theta n / m rounded down, and at least 1") {
    Sizes const sizes(24, {12, 12}, {12, 12});
    CHECK(eta_s(1.2, sizes) == 14);
    CHECK(eta_s(0.01, sizes) == 1);
}
