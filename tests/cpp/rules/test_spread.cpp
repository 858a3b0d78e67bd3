#include "workshop.h"

using namespace mdgp;

// The enumeration and the matching both let units wait in any group.
TEST_CASE("a stay in another section's group leaves no trace in the cost of a spread") {
    Sample sample(10, 4, 1, Sample::Distance::unrelated);
    Rules& rules = sample.problem.rules;
    rules.section = {0, 0, 1, 1};
    rules.allowed = {{0, 1}, {2, 3}};
    rules.allowance = {0, 0, 0, 0, 1, 1, 1, 1, 1, 1};
    // Elements 8 and 9 are a third of the second section, so each of its groups is to have one.
    rules.clauses = {{Clause::spread, shares, {8, 9}, {0, 0}, {}, {{0, 1, 2, 6}}}};
    Units const units(sample.problem, nullptr);
    Rulebook const rulebook(units);
    Grouping grouping(rulebook, Labels(10, 0));
    grouping.move_to({0, 0, 1, 1, 2, 2, 2, 3, 3, 3});
    CHECK(grouping.costs()[shares] == 2);
}
