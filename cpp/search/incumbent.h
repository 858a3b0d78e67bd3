#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "model/labels.h"
#include "search/budget.h"

namespace mdgp {

struct Best {
    Labels labels;
    double value;
    double seconds;
};

// The best solution so far, S^b, judged on the user's own numbers rather than in fixed point.
class Incumbent {
public:
    using Score = std::function<double(Labels const&)>;
    // Hears of each new best, one at a time. Returning false makes that one final.
    using Listener = std::function<bool(Best const&)>;
    using History = std::vector<std::pair<double, double>>;

    Incumbent(Budget& budget, Score score, std::optional<double> target, Listener listener = {})
        : budget_(budget),
          score_(std::move(score)),
          target_(target),
          listener_(std::move(listener)) {}

    // Among equal values the lowest `turn` wins, whichever thread comes first. Returns whether
    // these labels reach the target.
    bool offer(Labels const& labels, std::int64_t turn);

    // Any thread may call these, even while the listener is busy.
    double value() const;
    Best best() const;
    History history() const;

private:
    Budget& budget_;
    Score const score_;
    std::optional<double> const target_;
    Listener const listener_;
    std::mutex offering_;
    mutable std::mutex reading_;
    Best best_{};
    std::int64_t turn_ = 0;
    bool final_ = false;
    History history_;
};

}  // namespace mdgp
