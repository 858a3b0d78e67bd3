#include "api/chance.h"
#include "api/traded_search.h"
#include "objectives/trade.h"
#include "workshop.h"

using namespace mdgp;

namespace {

// The wishes of `add_light_rules` are traded, each at a rate of its own.
void trade_light_rules(Sample& sample) {
    sample.add_light_rules();
    Rules& rules = sample.problem.rules;
    rules.traded = std::exchange(rules.clauses, {});
    for (std::size_t k = 0; k < rules.traded.size(); ++k)
        rules.traded[k].rate = 0.1 * double(k + 1);
}

// Each gain, brought back to the objective's scale, must be that of a score made afresh.
void check_gains(Sample& sample) {
    trade_light_rules(sample);
    Workshop shop(sample.problem);
    auto const score = scorer_of(sample.problem);
    Meter meter(shop.budget, Meter::allowance(shop.budget, 1));
    Solution solution =
        Solution::of(shop.groundwork.space(), shop.groundwork.known.labels, meter).value();
    Grouping const& grouping = solution.grouping();
    int charged = 0;
    for (int step = 0; step < 300; ++step) {
        Move const move = grouping.random_move(shop.random.below(12), false, shop.random);
        if (!grouping.possible(move) || shop.units.weight(move.u) != shop.units.weight(move.v))
            continue;
        Score const before = score(shop.units.expanded(grouping.labels()));
        double const gain = solution.gain(move) / solution.traits().scale;
        solution.apply(move);
        Score const after = score(shop.units.expanded(grouping.labels()));
        CHECK(std::abs(gain - (after.net() - before.net())) < 0.01);
        charged += int(after.charge != before.charge);
    }
    CHECK(charged > 20);
}

}  // namespace

TEST_CASE("a traded gain is the change of the objective less that of the charge") {
    for (Objective const objective :
         {Objective::diversity, Objective::average_diversity, Objective::variance})
        for (int const slack : {0, 2}) {
            INFO("objective ", int(objective), " with a slack of ", slack);
            Sample sample(40, 4, slack, Sample::Distance::euclidean, objective);
            check_gains(sample);
        }
}

TEST_CASE(
    "chance gives one who has a single choice among four groups another, three times in four") {
    Sample sample(40, 4, 0, Sample::Distance::none, Objective::variance);
    sample.add_choice(choices, 11, 1);
    Rules& rules = sample.problem.rules;
    rules.traded = std::exchange(rules.clauses, {});
    Chance const chance = chance_in(sample.problem);
    CHECK(std::abs(chance.shortfalls.at(0) - 0.75) < 0.04);
    double const all_squares = sample.problem.score(Labels(40)).value;
    CHECK(chance.imbalance == doctest::Approx(all_squares * 3 / 39));
}

TEST_CASE("with the wishes first, traded clauses follow all others and weigh as their rates") {
    Sample sample(40, 4, 0, Sample::Distance::euclidean);
    trade_light_rules(sample);
    sample.add_request(requests, 20, 21);
    Rules const rules = with_wishes_first(sample.problem).rules;
    CHECK(rules.traded.empty());
    REQUIRE(rules.clauses.size() == 6);
    CHECK(rules.clauses[1].tier == requests + 1);
    CHECK(rules.clauses[2].tier == requests + 1);
    CHECK(rules.clauses[2].weight == 2 * rules.clauses[1].weight);
}
