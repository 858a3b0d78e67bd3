#include "api/chance.h"

#include "api/solve.h"
#include "construction/random_start.h"
#include "objectives/trade.h"

namespace mdgp {
namespace {

struct Tuning {
    // A short search finds most of what a long one would gain over chance.
    double effort = 0.02;
    // The splits hold about this many elements in all. A large split varies little.
    int elements_drawn = 50'000;
    int least_draws = 2;
    // A wish that chance seldom breaks gets up to this many times the draws, to see it break often.
    int more_draws = 10;
    int enough_breaches = 30;
    double pairs_scored = 1e7;
    int pairs_sampled = 5000;
};
constexpr Tuning tuning;

// Of all clauses, it keeps only those that say which sizes a group may have.
Problem without_wishes(Problem problem) {
    std::vector<Clause>& clauses = problem.rules.clauses;
    auto const is_dropped = [](Clause const& clause) { return clause.kind != Clause::least_size; };
    clauses.erase(std::remove_if(clauses.begin(), clauses.end(), is_dropped), clauses.end());
    problem.rules.traded.clear();
    problem.rules.least_distance = -HUGE_VAL;
    return problem;
}

// It is empty if the sets fit no grouping that was found.
Labels good_split(Problem const& problem) {
    Budget budget({{}, tuning.effort * work_per_effort(problem.sizes.n())});
    Incumbent incumbent(budget, scorer_of(problem), {});
    Workers alone(1);
    Random random(0);
    Statistics unheard;
    solve(problem, {}, {budget, incumbent, alone, random, baseline_kernels, unheard});
    return incumbent.best().labels;
}

// The groups that have members, and the sections that they are in.
struct Counts {
    int groups = 0;
    int sections = 0;

    Counts(Rules const& rules, Profile const& sizes) {
        for (int g = 0; g < int(sizes.size()); ++g)
            groups += int(sizes[g] > 0 && !rules.is_spare(g));
        sections = rules.section_of(int(sizes.size()) - 1) + 1;
    }
};

// As in the analysis of variance, chance shares out the sum of squares by degrees of freedom. The
// mixed columns should have none between the groups, and the similar ones none within them.
double expected_squares(Units const& units, Counts counts) {
    Problem const& problem = units.problem();
    int const n = problem.sizes.n();
    Labels sections(n);
    for (int a = 0; a < n; ++a) sections[a] = units.section(units.of(a));
    Features features = *problem.elements.features;
    double const difference = score({{}, features}, Objective::variance, sections, {}, 0).value;
    features.similar = 0;
    double const sum = score({{}, features}, Objective::variance, sections, {}, 0).value;
    double const between =
        double(counts.groups - counts.sections) / std::max(1, n - counts.sections);
    return between * (sum + difference) / 2 + (1 - between) * (sum - difference) / 2;
}

// A long table's sums are too rough to show the gap. But between points, Schoenberg's bound is
// nearly reached, and lies half a mean distance above chance for each further group.
double gap_between_points(Problem const& problem, Counts counts, Random& random) {
    int const n = problem.sizes.n();
    double sum = 0;
    for (int k = 0; k < tuning.pairs_sampled; ++k) {
        int const a = random.below(n);
        sum += problem.elements.distance(a, random.below(n));
    }
    double const gap = sum / tuning.pairs_sampled / 2 * (counts.groups - counts.sections);
    return problem.objective == Objective::diversity ? gap * n / counts.groups : gap;
}

int usual_draws(Units const& units) {
    return std::max(tuning.least_draws, tuning.elements_drawn / units.problem().sizes.n());
}

double mean_objective(Units const& units, Profile const& sizes, Random& random) {
    double pairs = 1;
    for (int size : sizes) pairs += double(pairs_among(size));
    int const draws = int(std::clamp<double>(tuning.pairs_scored / pairs, 1, usual_draws(units)));
    double sum = 0;
    for (int k = 0; k < draws; ++k)
        sum += units.problem().score(units.expanded(random_start(units, sizes, random))).value;
    return sum / draws;
}

std::vector<double> mean_shortfalls(Trade const& trade, Units const& units, Profile const& sizes,
                                    Random& random) {
    Rulebook const& rulebook = trade.rulebook();
    std::vector<double> sums(rulebook.size());
    std::vector<int> breaches(rulebook.size());
    auto const wants_more = [&](int draws) {
        if (draws < usual_draws(units)) return true;
        return draws < tuning.more_draws * usual_draws(units) &&
               *std::min_element(breaches.begin(), breaches.end()) <
                   std::min(draws, tuning.enough_breaches);
    };
    Grouping grouping(rulebook, random_start(units, sizes, random));
    int draws = 0;
    for (; wants_more(draws); ++draws) {
        if (draws > 0) grouping.move_to(random_start(units, sizes, random));
        for (std::size_t r = 0; r < rulebook.size(); ++r) {
            Cost const missed = shortfall(grouping, r);
            sums[r] += double(missed);
            breaches[r] += int(missed > 0);
        }
    }
    // A wish that was never broken counts as if it had been, once.
    for (std::size_t r = 0; r < rulebook.size(); ++r) {
        double const once = double(rulebook[r].weight()) * rulebook[r].traits().grain;
        sums[r] = (breaches[r] > 0 ? sums[r] : once) / draws;
    }
    return sums;
}

}  // namespace

Chance chance_in(Problem const& problem) {
    Problem const plain = without_wishes(problem);
    Units const units(plain, nullptr);
    Random random(0);
    bool const is_by_squares = plain.objective == Objective::variance;
    bool const is_by_bound = is_long(plain) && plain.elements.has_negative_type();
    Labels const good = is_by_squares || is_by_bound ? Labels() : good_split(plain);
    // With the good split's sizes, the gap is not merely that of having more pairs.
    Profile const sizes = good.empty() ? size_profiles(units, false, 1, random)[0]
                                       : units.sizes(units.contracted(good));
    Counts const counts(plain.rules, sizes);

    Chance chance{0, {}};
    if (has_trade(problem))
        chance.shortfalls = mean_shortfalls(Trade(Units(problem, nullptr)), units, sizes, random);
    if (is_by_squares) {
        chance.imbalance = expected_squares(units, counts);
    } else if (is_by_bound) {
        chance.imbalance = gap_between_points(plain, counts, random);
    } else if (!good.empty()) {
        // Where all splits tie, what is left of the gap is rounding.
        constexpr double rounding = 1e-11;
        double const best = plain.score(good).value;
        double const gap = best - mean_objective(units, sizes, random);
        chance.imbalance = gap > rounding * std::abs(best) ? gap : 0;
    }
    return chance;
}

}  // namespace mdgp
