#pragma once

#include <algorithm>

#include "anneal/noise.h"
#include "search/span.h"

namespace mdgp {

// Worsening moves for each element visited, at the start and end of a full anneal.
struct Rates {
    double first, last;
};

// Steers the temperature so that the rate of worsening moves falls geometrically over a span, then
// quenches. It needs no knowledge of the objective's scale beyond a first guess.
class Thermostat {
public:
    // `heat` is 1 for a full anneal, and less to keep more of the start.
    Thermostat(Rates rates, double heat, double guess, Span const& span)
        : span_(span),
          rates_{geometric(rates.last, rates.first, heat), rates.last},
          rate_(rates_.first),
          steered_(guess) {}

    double done() const { return done_; }
    double temperature() const { return steered_ * std::min(1.0, (1 - done_) / (1 - quench_from)); }
    void cap(double most) { steered_ = std::min(steered_, most); }

    void observe(int worsening, int visited) {
        // The longer the anneal, the more steps each correction averages over.
        double const gain = std::min(0.25, std::max(4.0, 30 * done_) / double(++steps_));
        double const error = std::max(-3.0, 1 - worsening / (rate_ * visited));
        if (done_ < quench_from)
            steered_ = std::clamp(steered_ * (1 + gain * error), 1e-280, 1e280);
        if (steps_ >= 64 && steps_ % 8 != 0 && visited <= 256) return;  // the clock is not free
        if (double const now = span_.progress(); now > done_ + 0.002 || now >= 1)
            done_ = now, rate_ = geometric(rates_.first, rates_.last, now);
    }

private:
    static constexpr double quench_from = 0.93;

    Span const& span_;
    Rates const rates_;
    double rate_, steered_, done_ = 0;
    std::int64_t steps_ = 0;
};

}  // namespace mdgp
