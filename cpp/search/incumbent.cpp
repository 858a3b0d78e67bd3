#include "search/incumbent.h"

namespace mdgp {

bool Incumbent::offer(Labels const& labels, std::int64_t turn, Costs const& costs) {
    if (costs[hard] > 0) return false;
    Standing const standing{costs, score_(labels)};
    // Wishes come before the objective, so a start that has not tried to meet them does not count.
    bool const on_target =
        target_ && standing.score.value >= *target_ && (turn > 0 || costs == Costs{});
    std::lock_guard const one_at_a_time(offering_);
    if (final_) return on_target;
    if (on_target) budget_.reach_target();
    std::unique_lock writing(reading_);
    if (history_.empty() || standing.beats(best_.standing)) {
        best_ = {labels, standing, budget_.elapsed()}, turn_ = turn;
        history_.emplace_back(best_.seconds, standing.score.value);
        writing.unlock();
        final_ = listener_ && !listener_(best_);
    } else if (!best_.standing.beats(standing) && turn < turn_) {
        best_.labels = labels, turn_ = turn;
    }
    return on_target;
}

double Incumbent::value() const {
    std::lock_guard const lock(reading_);
    return best_.standing.score.value;
}

Best Incumbent::best() const {
    std::lock_guard const lock(reading_);
    return best_;
}

Incumbent::History Incumbent::history() const {
    std::lock_guard const lock(reading_);
    return history_;
}

}  // namespace mdgp
