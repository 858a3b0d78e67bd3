#include "search/incumbent.h"

namespace mdgp {

bool Incumbent::offer(Labels const& labels, std::int64_t turn) {
    double const value = score_(labels);
    bool const on_target = target_ && value >= *target_;
    std::lock_guard const one_at_a_time(offering_);
    if (final_) return on_target;
    if (on_target) budget_.reach_target();
    std::unique_lock writing(reading_);
    if (history_.empty() || value > best_.value) {
        best_ = {labels, value, budget_.elapsed()}, turn_ = turn;
        history_.emplace_back(best_.seconds, value);
        writing.unlock();
        final_ = listener_ && !listener_(best_);
    } else if (value == best_.value && turn < turn_) {
        best_.labels = labels, turn_ = turn;
    }
    return on_target;
}

double Incumbent::value() const {
    std::lock_guard const lock(reading_);
    return best_.value;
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
