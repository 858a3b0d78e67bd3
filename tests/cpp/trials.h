#pragma once

// Random problems that, between them, reach every search.

#include <numeric>
#include <tuple>

#include "api/solve.h"
#include "kernels/dispatch.h"
#include "random_inputs.h"
#include "tiers.h"
#include "tpsdp/construction.h"

namespace mdgp {

class Trial {
public:
    static constexpr int count = 48;

    explicit Trial(int number) : random_(number), problem_{{}, sizes_for(number)} {
        int const n = problem_.sizes.n();
        bool const plain = number < 20;
        add_features(number % 3 ? 1000 : 2, !plain && number % 2);
        if (!plain) problem_.objective = Objective(number % (n > long_table ? 3 : 4));
        if (n <= long_table) add_matrix(plain && number % 2);
        if (!plain && number % 5 < 3) add_rules();
        if (number >= 8 && number % 5 == 3) add_totals(number % 2);
        if (number < 6)
            options_.algorithm = Algorithm::tpsdp, options_.params.alpha = 0.05 * (number % 2);
        work_ = n > long_table ? 6e7 : n > 90 ? 1e8 : 5e6;
    }
    Trial(Trial const&) = delete;

    Problem const& problem() const { return problem_; }

    Labels solved(int threads, KernelSet const& kernels) const {
        Budget budget({{}, work_});
        Incumbent incumbent(budget, [&](Labels const& found) { return problem_.score(found); }, {});
        Workers workers(threads);
        Random random(1);
        Statistics statistics;
        solve(problem_, options_, {budget, incumbent, workers, random, kernels, statistics});
        return incumbent.best().labels;
    }

private:
    Sizes sizes_for(int number) {
        if (number == 18) return Sizes(700, std::vector(70, 8), std::vector(70, 12));
        if (number == 19) return Sizes(120, std::vector(10, 8), std::vector(10, 16));
        if (number >= 46) return Sizes(3200, std::vector(160, 20), std::vector(160, 20));
        return random_sizes(number >= 42 ? long_table + 100 : 1 + random_.below(90), random_);
    }

    void add_features(int levels, bool coded) {
        int const n = problem_.sizes.n();
        for (int i = 0; i < 3 * n; ++i) points_.push_back(random_.below(levels));
        for (int a = 0; a < n; ++a) codes_.push_back(random_.below(20));
        problem_.elements.features = {
            points_.data(),      n, 3, Metric::euclidean, codes_.data(), coded, heights_.data(),
            int(heights_.size())};
    }

    void add_matrix(bool unrelated) {
        int const n = problem_.sizes.n();
        matrix_ = random_distances(n, random_);
        if (!unrelated) fill_distances(*problem_.elements.features, matrix_.data(), 0, n);
        problem_.elements.distances = Distances{matrix_.data(), n};
    }

    // Two spread columns and the other wishes; then hard rules that a planted grouping meets.
    void add_rules() {
        Rules& rules = problem_.rules;
        int const n = problem_.sizes.n(), m = problem_.sizes.m();
        for (auto [kind, tier, levels] : {std::tuple{Clause::spread, shares, 3},
                                          {Clause::spread, shares, 3},
                                          {Clause::not_alone, loneliness, 3},
                                          {Clause::apart, shares, m}}) {
            Clause clause{kind, tier, {}, {}};
            clause.tallies.resize(levels, {0, 0, 0, n});
            for (int a = 0; a < n; ++a) {
                clause.elements.push_back(a), clause.marks.push_back(random_.below(levels));
                ++clause.tallies[clause.marks.back()].total;
            }
            rules.clauses.push_back(clause);
        }
        Labels const planted = random_solution(problem_.sizes, random_);
        rules.allowed = {std::vector<int>(m), {planted[0]}};
        std::iota(rules.allowed[0].begin(), rules.allowed[0].end(), 0);
        for (int a = 0, units = 0; a < n; ++a) {
            bool const joins = a > 1 && a < 30 && planted[a] == planted[a - 1];
            rules.unit.push_back(joins ? units - 1 : units++), rules.allowance.push_back(a == 0);
        }
        if (planted[0] != planted[n - 1])
            rules.clauses.push_back({Clause::apart, hard, {0, n - 1}, {0, 0}, {}, {{0, 0, 2, n}}});
    }

    // Capacities that a planted grouping meets; or equal totals, and a wish to stay in it.
    void add_totals(bool equal) {
        int const n = problem_.sizes.n(), m = problem_.sizes.m();
        Labels const planted = random_solution(problem_.sizes, random_);
        Clause total{equal ? Clause::equal : Clause::total, equal ? totals : hard, {}, {}};
        Clause stay{Clause::placement, settling, {}, {}};
        std::vector<Load> loads(m);
        for (int a = 0; a < n; ++a) {
            total.elements.push_back(a), total.marks.push_back(0);
            total.amounts.push_back(1 + random_.below(equal ? 500 : 10));
            loads[planted[a]] += total.amounts.back();
            for (int mark : {m, planted[a]})
                stay.elements.push_back(a), stay.marks.push_back(mark),
                    stay.amounts.push_back(mark == m ? 1 : -1);
        }
        Load const sum = std::accumulate(loads.begin(), loads.end(), Load(0));
        for (Load load : loads)
            total.bounds.push_back(equal ? LoadBounds{sum / m, (sum + m - 1) / m}
                                         : LoadBounds{load - 9, load + 9});
        problem_.rules.clauses = {total};
        if (equal) problem_.rules.clauses.push_back(stay);
    }

    Random random_;
    Problem problem_;
    Options options_;
    double work_;
    std::vector<double> points_, matrix_, heights_ = std::vector(20, 1.5);
    std::vector<std::int32_t> codes_;
};

}  // namespace mdgp
