#pragma once

#include <algorithm>

#include "search/budget.h"

namespace mdgp {

// One task's shares of the time limit and of the work limit. They differ when tasks run side by
// side.
struct Share {
    double time, work;
};

// The stretch of the budget that one anneal spreads its cooling over, starting now.
class Span {
public:
    Span(Meter& meter, Share share)
        : meter_(meter),
          limits_(meter.budget().limits()),
          share_(share),
          began_(meter.budget().timed() ? meter.budget().elapsed() : 0),
          spent_(meter.spent()) {}

    // Ends earlier, by about the time that this much work takes, but by no more than half.
    void hold_back(Work work) { reserve_ = double(work); }

    // From 0 to 1. Without a time limit it does not look at the clock.
    double progress() const {
        if (!meter_.open()) return 1;
        double done = 0;
        if (limits_.work) done = part(double(meter_.spent() - spent_), share_.work * *limits_.work);
        if (!limits_.seconds) return done;
        double const used = meter_.budget().elapsed() - began_;
        return std::max(done, part(used * 1e9, share_.time * *limits_.seconds * 1e9));
    }

    Meter& meter() const { return meter_; }

private:
    double part(double used, double whole) const {
        whole = std::max(whole - reserve_, whole / 2);
        return used < whole ? used / whole : 1;
    }

    Meter& meter_;
    Limits const& limits_;
    Share share_;
    double began_;
    Work spent_;
    double reserve_ = 0;
};

}  // namespace mdgp
