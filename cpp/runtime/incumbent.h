#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "model/objective.h"
#include "model/rules.h"
#include "runtime/budget.h"

namespace mdgp {

// What ranks a solution: first what it leaves unmet, then its score less its charge.
struct Standing {
    Costs costs{};
    Score score{};
};

struct Best {
    Labels labels;  // empty until there is one
    Standing standing;
    double seconds;
};

// The best solution so far, S^b, judged on the user's own numbers rather than in fixed point.
class Incumbent {
public:
    using Scorer = std::function<Score(Labels const&)>;
    // Hears of each new best, one at a time. Returning false makes that one final.
    using Listener = std::function<bool(Best const&)>;
    // Whether labels that meet every wish, and have that value, are sure to be optimal.
    using Certifier = std::function<bool(Labels const&, double)>;
    using History = std::vector<std::pair<double, double>>;

    // Values that agree in their first `bits` binary digits count as equal.
    Incumbent(Budget& budget, Scorer score, std::optional<double> target, Listener listener = {},
              int bits = 53, Certifier certifier = {})
        : budget_(budget),
          score_(std::move(score)),
          target_(target),
          listener_(std::move(listener)),
          bits_(bits),
          certifier_(std::move(certifier)) {}

    // Among equal values the lowest `turn` wins, whichever thread comes first. Returns whether
    // these labels end the search. Labels with a hard cost can only be the `nearest`.
    bool offer(Labels const& labels, std::int64_t turn, Costs const& costs = {});

    // Any thread may call these, even while the listener is busy.
    double value() const;
    Best best() const;
    History history() const;
    Labels nearest() const;  // to meeting the hard rules, of those that break one

private:
    bool beats(Standing const& one, Standing const& other) const;

    Budget& budget_;
    Scorer const score_;
    std::optional<double> const target_;
    Listener const listener_;
    int const bits_;
    Certifier const certifier_;
    std::mutex offering_;
    mutable std::mutex reading_;
    Best best_{};
    Labels nearest_;
    std::pair<Cost, std::int64_t> nearest_rank_;
    std::int64_t turn_ = 0;
    bool final_ = false;
    History history_;
};

}  // namespace mdgp
