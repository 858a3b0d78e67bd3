#include "workshop.h"

using namespace mdgp;

namespace {

using Distance = Sample::Distance;

// The step applies, keeps every rule, and raises the value.
void check_raises_value(Workshop& shop, StartStep const& step) {
    Groundwork& groundwork = shop.groundwork;
    if (rules_step.applies(groundwork)) rules_step.run(groundwork);
    double const before = shop.value(groundwork.known.labels);
    REQUIRE(step.applies(groundwork));
    CHECK(step.run(groundwork));
    Labels const& labels = groundwork.known.labels;
    CHECK(shop.costs(labels) == Costs{});
    for (int u = 0; u < shop.units.count(); ++u) CHECK(shop.units.allows(u, labels[u]));
    CHECK(shop.value(labels) > before);
}

void check_with_and_without_rules(Sample& sample, StartStep const& step) {
    Workshop plain(sample.problem, 2e8);
    check_raises_value(plain, step);
    sample.add_light_rules();
    INFO("with rules");
    Workshop ruled(sample.problem, 2e8);
    check_raises_value(ruled, step);
}

}  // namespace

TEST_CASE("transport gives everyone their choice where there is room") {
    Sample sample(40, 8, 0, Distance::unrelated);
    for (int a = 0; a < 40; ++a) sample.add_choice(choices, a, a / 5);
    Workshop shop(sample.problem);
    REQUIRE(transport_step.applies(shop.groundwork));
    CHECK(transport_step.run(shop.groundwork));
    for (int a = 0; a < 40; ++a) CHECK(shop.groundwork.known.labels[a] == a / 5);
}

TEST_CASE("the rule search meets rules of every sort") {
    Sample sample(60, 12, 0, Distance::unrelated);
    sample.add_light_rules();
    sample.add_total(sums, {27, 28});
    Workshop shop(sample.problem);
    REQUIRE(rules_step.applies(shop.groundwork));
    CHECK(rules_step.run(shop.groundwork));
    CHECK(shop.costs(shop.groundwork.known.labels) == Costs{});
}

TEST_CASE("colouring raises the dispersion, whatever the rules") {
    Sample sample(60, 6, 0, Distance::euclidean, Objective::dispersion);
    Workshop plain(sample.problem, 1e7);
    check_raises_value(plain, colouring_step);
    sample.add_light_rules();
    Workshop ruled(sample.problem, 1e7);
    check_raises_value(ruled, colouring_step);
}

TEST_CASE("matching makes the pairs, whatever the rules") {
    Sample sample(60, 30, 0, Distance::unrelated);
    check_with_and_without_rules(sample, matching_step);
}

TEST_CASE("clusters make a long table's groups compact, whatever the rules") {
    Sample sample(3200, 16, 0, Distance::none, Objective::variance);
    if (auto& features = sample.problem.elements.features) features->similar = features->columns;
    check_with_and_without_rules(sample, clusters_step);
}

TEST_CASE("batches balance a long table, whatever the rules") {
    Sample sample(3200, 160, 0, Distance::none, Objective::variance);
    check_with_and_without_rules(sample, batches_step);
}

TEST_CASE("a loose bound on a sum does not keep batches from trading unlike amounts") {
    Sample sample(3200, 160, 0, Distance::none, Objective::variance);
    sample.add_total(hard, {0, 150});
    Workshop shop(sample.problem, 2e8);
    check_raises_value(shop, batches_step);
    CHECK(shop.groundwork.space().binding.size() == 1);
}

TEST_CASE("reassignment balances a long table, whatever the rules") {
    Sample sample(3200, 160, 0, Distance::none, Objective::variance);
    check_with_and_without_rules(sample, reassignment_step);
}

TEST_CASE("a descent improves a start that is to be kept") {
    Sample const sample(60, 6, 0, Distance::unrelated);
    Workshop shop(sample.problem);
    CHECK(!descent_step.applies(shop.groundwork));
    shop.groundwork.is_worth_keeping = true;
    check_raises_value(shop, descent_step);
}
