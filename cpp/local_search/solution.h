#pragma once

#include <cassert>
#include <limits>
#include <optional>

#include "local_search/search_space.h"

namespace mdgp {

// A grouping of the units at rest, with what ranks it.
struct Individual {
    Labels labels;
    Costs costs;
    double value;  // on the evaluator's scale

    // Any value that has been worked out beats this one.
    static constexpr double unknown_value = std::numeric_limits<float>::lowest();

    // For labels of which nothing is known yet. Any other individual beats it.
    static Individual unranked(Labels labels) {
        return {std::move(labels), {std::numeric_limits<Cost>::max()}, 0};
    }

    bool beats(Individual const& other) const {
        return costs != other.costs ? costs < other.costs : value > other.value;
    }
};

// A grouping under search: its costs and its value follow every move.
class Solution {
public:
    // Returns nothing if the meter runs out.
    static std::optional<Solution> of(SearchSpace const& space, Labels const& labels,
                                      Meter& meter) {
        try {
            Checkpoint const checkpoint = [&] {
                if (meter.budget().halted() && !meter.spend(100'000)) throw Halted{};
            };
            Solution solution(Grouping(space.rulebook, labels, checkpoint),
                              space.evaluator->clone());
            if (meter.spend(solution.grouping_.build_work()) &&
                solution.evaluator_->assign(solution.grouping_, meter))
                return solution;
        } catch (Halted const&) {
        }
        return {};
    }

    Solution(Solution const& other) : Solution(other.grouping_, other.evaluator_->clone()) {}
    Solution(Solution&&) = default;
    Solution& operator=(Solution&&) = default;

    Grouping const& grouping() const { return grouping_; }
    Evaluator& evaluator() { return *evaluator_; }
    Evaluator const& evaluator() const { return *evaluator_; }
    Evaluator::Traits const& traits() const { return *traits_; }
    Costs const& costs() const { return grouping_.costs(); }
    double value() const { return evaluator_->value(); }
    Individual individual() const { return {grouping_.labels(), costs(), value()}; }

    double gain(Move const& move) const { return evaluator_->gain(grouping_, move); }

    // Returns the work done.
    Work apply(Move const& move) {
        Work const work =
            traits().move_work + (grouping_.unnoticed(move) ? 20 : 2 * grouping_.change_work());
#ifndef NDEBUG
        double const before = value();
        double const predicted = gain(move);
#endif
        evaluator_->apply(grouping_, move);
        grouping_.apply(move);
        assert(has_gained(before, predicted));
        return work;
    }

    // By inserts, which is quick when few labels differ.
    void move_to(Labels const& labels, Meter& meter) {
        for (int u = 0; u < int(labels.size()) && meter.open(); ++u)
            if (grouping_.group(u) != labels[u])
                meter.spend(apply(grouping_.insert_of(u, labels[u])));
    }

private:
    Solution(Grouping grouping, std::unique_ptr<Evaluator> evaluator)
        : grouping_(std::move(grouping)),
          evaluator_(std::move(evaluator)),
          traits_(&evaluator_->traits()) {}

    // Whether the value, counted afresh where that is bearable, has risen by the predicted gain.
    bool has_gained(double before, double predicted) const {
        double now = value();
        if (grouping_.units().count() <= most_units_recounted) {
            Budget unlimited({});
            Meter meter(unlimited, Meter::allowance(unlimited, 1));
            std::unique_ptr<Evaluator> const recount = evaluator_->clone();
            recount->assign(grouping_, meter);
            now = recount->value();
        }
        // Gains of sums of squares are worked out in single precision.
        constexpr double rounding = 1e-3;
        double const scale = traits().averaged ? 1 + std::abs(predicted) : 0;
        // With a charge taken off, a sum of whole numbers is no longer exact.
        double const noise =
            evaluator_->traded_wishes() ? 1 + 1e-12 * (std::abs(now) + std::abs(before)) : 0;
        return std::abs(now - before - predicted) <= traits().resolution + rounding * scale + noise;
    }

    Grouping grouping_;
    std::unique_ptr<Evaluator> evaluator_;
    Evaluator::Traits const* traits_;
};

}  // namespace mdgp
