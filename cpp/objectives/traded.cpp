#include "objectives/traded.h"

#include "objectives/trade.h"

namespace mdgp {
namespace {

// Its scans of swaps and its screens are the objective's, so they miss the moves that gain only by
// the wishes. local_search/trade_moves.h draws those.
class Traded final : public Evaluator {
public:
    Traded(Units const& units, std::unique_ptr<Evaluator> objective, double scale)
        : trade_(std::make_shared<Trade const>(units)),
          objective_(std::move(objective)),
          scale_(scale) {
        // Where all rows are alike, the objective's scale may have no limit. Floats have one.
        constexpr double dearest_move = 1e24;
        Rulebook const& rulebook = trade_->rulebook();
        for (std::size_t r = 0; r < rulebook.size(); ++r) {
            double const usual = double(rulebook[r].weight()) * rulebook[r].traits().grain;
            scale_ = std::min(scale_, dearest_move / (trade_->rate(r) * usual));
        }
        find_traits();
    }

    Traded(Traded const& other)
        : trade_(other.trade_),
          objective_(other.objective_->clone()),
          scale_(other.scale_),
          traits_(other.traits_),
          wishes_(other.wishes_) {}

    std::unique_ptr<Evaluator> clone() const override { return std::make_unique<Traded>(*this); }
    Traits const& traits() const override { return traits_; }
    Grouping const* traded_wishes() const override { return &*wishes_; }

    bool assign(Grouping const& grouping, Meter& meter) override {
        wishes_.emplace(trade_->rulebook(), grouping.labels());
        return meter.spend(wishes_->build_work()) && objective_->assign(grouping, meter);
    }

    double value() const override {
        Rulebook const& rulebook = trade_->rulebook();
        double cost = 0;
        for (std::size_t r = 0; r < rulebook.size(); ++r)
            cost += trade_->rate(r) * double(rulebook[r].counted(wishes_->sum(r)));
        return objective_->value() - scale_ * cost;
    }

    // A cost that is not a sum over single groups is only guessed at here. `gain` is exact.
    double gain_in(Exchange const& exchange) const override {
        Rulebook const& rulebook = trade_->rulebook();
        double more = 0;
        for (std::size_t r = 0; r < rulebook.size(); ++r)
            more += trade_->rate(r) * double(rulebook[r].weight() * wishes_->change(r, exchange));
        return objective_->gain_in(exchange) - scale_ * more;
    }

    double gain(Grouping const& grouping, Move const& move) const override {
        return objective_->gain(grouping, move) - scale_ * trade_->change(*wishes_, move);
    }

    void apply(Grouping const& grouping, Move const& move) override {
        objective_->apply(grouping, move);
        wishes_->apply(move);
    }

    void distances(int first, int count, Matrix<float>& lines) const override {
        objective_->distances(first, count, lines);
    }

    double inner(int u) const override { return objective_->inner(u); }

    int likely_group(int u, Random& random) const override {
        return objective_->likely_group(u, random);
    }

    Work scan_swaps(Grouping const& grouping, int from, int to, Tolerance tolerance,
                    SwapOffer const& offer) override {
        if (traits_.scans_fast) return objective_->scan_swaps(grouping, from, to, tolerance, offer);
        return Evaluator::scan_swaps(grouping, from, to, tolerance, offer);
    }

    void prepare(PairList const& pairs, Checkpoint const& checkpoint) override {
        objective_->prepare(pairs, checkpoint);
        find_traits();
    }

    std::uint64_t screen(Grouping const& grouping, PairList const& pairs, std::size_t first,
                         Tolerance tolerance) const override {
        return objective_->screen(grouping, pairs, first, tolerance);
    }

private:
    void find_traits() {
        Rulebook const& rulebook = trade_->rulebook();
        int const count = rulebook.units().count();
        int concerned = 0;
        for (int u = 0; u < count; ++u) concerned += int(rulebook.concerns(u));
        // A move is noticed if either of its units is concerned.
        Work const each_move = 5 + rulebook.change_work() * std::min(count, 2 * concerned) / count;
        traits_ = objective_->traits();
        // Among few units, a scan that sees the wishes too is quick enough.
        constexpr int few_units = 40;
        if (count <= few_units) traits_.scans_fast = false;
        traits_.gain_work += each_move;
        traits_.move_work += 30 + 2 * each_move;
        traits_.build_work += count * each_move / 2;
        // Sums of whole numbers are exact, so a cheap wish can decide between those that tie.
        constexpr double finest = 1e-3;
        if (!traits_.averaged) traits_.resolution = finest;
    }

    std::shared_ptr<Trade const> trade_;
    std::unique_ptr<Evaluator> objective_;
    double scale_;
    Traits traits_{};
    std::optional<Grouping> wishes_;  // It follows the grouping that is searched.
};

}  // namespace

std::unique_ptr<Evaluator> traded_evaluator(Units const& units,
                                            std::unique_ptr<Evaluator> objective, double scale) {
    return std::make_unique<Traded>(units, std::move(objective), scale);
}

double squares_each_distance(Problem const& problem) {
    constexpr int samples = 2000;
    Features squared = *problem.elements.features;
    squared.metric = Metric::sqeuclidean;
    Random random(0);
    double squares = 0;
    double distances = 0;
    double squares_by_squares = 0;
    double squares_by_distances = 0;
    for (int k = 0; k < samples; ++k) {
        int const a = random.below(squared.n);
        int const b = random.below(squared.n);
        double const square = squared.distance(a, b);
        double const distance = problem.elements.distance(a, b);
        squares += square;
        distances += distance;
        squares_by_squares += square * square;
        squares_by_distances += square * distance;
    }
    double const variance = squares_by_squares - squares * squares / samples;
    double const covariance = squares_by_distances - squares * distances / samples;
    double const each_pair = variance > 0 && covariance > 0 ? variance / covariance : 1;
    // A group's sum of squares is the sum of its squared distances over its size.
    bool const is_a_sum = problem.objective == Objective::diversity;
    return is_a_sum ? each_pair * problem.sizes.m() / problem.sizes.n() : each_pair;
}

}  // namespace mdgp
