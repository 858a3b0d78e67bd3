#include "runtime/incumbent.h"

#include <cmath>
#include <tuple>

namespace mdgp {

bool Incumbent::beats(Standing const& one, Standing const& other) const {
    auto const rounded = [&](double value) {  // each of these steps is exact on any machine
        int exponent = 0;
        double const fraction = std::frexp(value, &exponent);
        return std::ldexp(std::round(std::ldexp(fraction, bits_)), exponent - bits_);
    };
    // However close two values are, reaching the target tells them apart.
    auto const rank = [&](Score const& score) {
        return std::tuple(target_ && score.net() >= *target_, rounded(score.net()),
                          rounded(score.value), rounded(score.tie_break));
    };
    return one.costs != other.costs ? one.costs < other.costs : rank(one.score) > rank(other.score);
}

bool Incumbent::offer(Labels const& labels, std::int64_t turn, Costs const& costs) {
    if (costs[hard] > 0) {
        std::lock_guard const lock(reading_);
        if (std::pair const rank{costs[hard], turn}; nearest_.empty() || rank < nearest_rank_)
            nearest_ = labels, nearest_rank_ = rank;
        return false;
    }
    Standing const standing{costs, score_(labels)};
    // Wishes come before the objective, so a start that has not tried to meet them does not count.
    bool const on_target =
        target_ && standing.score.net() >= *target_ && (turn > 0 || costs == Costs{});
    bool const meets_all = costs == Costs{} && standing.score.charge == 0;
    bool const is_last =
        on_target || (certifier_ && meets_all && certifier_(labels, standing.score.value));
    std::lock_guard const one_at_a_time(offering_);
    if (final_) return is_last;
    if (is_last) budget_.reach(on_target ? StopReason::target : StopReason::optimal);
    std::unique_lock writing(reading_);
    if (history_.empty() || beats(standing, best_.standing)) {
        best_ = {labels, standing, budget_.elapsed()}, turn_ = turn;
        history_.emplace_back(best_.seconds, standing.score.value);
        writing.unlock();
        final_ = listener_ && !listener_(best_);
    } else if (!beats(best_.standing, standing) && turn < turn_) {
        best_ = {labels, standing, best_.seconds}, turn_ = turn;
        history_.back().second = standing.score.value;
    }
    return is_last;
}

double Incumbent::value() const {
    std::lock_guard const lock(reading_);
    return best_.standing.score.value;
}

Best Incumbent::best() const {
    std::lock_guard const lock(reading_);
    return best_;
}

Labels Incumbent::nearest() const {
    std::lock_guard const lock(reading_);
    return nearest_;
}

Incumbent::History Incumbent::history() const {
    std::lock_guard const lock(reading_);
    return history_;
}

}  // namespace mdgp
