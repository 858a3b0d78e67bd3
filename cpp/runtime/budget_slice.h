#pragma once

#include <algorithm>

#include "runtime/budget.h"

namespace mdgp {

// One task's fractions of the time limit and of the work limit. They differ when tasks run side by
// side: two on two threads may each take all of the time, but only half of the work.
struct Fractions {
    double time, work;

    Fractions operator*(double part) const { return {time * part, work * part}; }
};

// The stretch of the budget that one step, such as an anneal, is to fill. It starts now.
class BudgetSlice {
public:
    BudgetSlice(Meter& meter, Fractions fractions)
        : meter_(meter),
          limits_(meter.budget().limits()),
          fractions_(fractions),
          began_(meter.budget().timed() ? meter.budget().elapsed() : 0),
          spent_(meter.spent()) {}

    // Ends earlier, by about the time that this much work takes, but by no more than half.
    void hold_back(Work work) { reserve_ = double(work); }

    // Ends when another thread sets the flag, and so do its parts. That is not repeatable.
    void end_when(std::atomic<bool> const& is_over) { is_over_ = &is_over; }

    // From 0 to 1. Without a time limit it does not look at the clock.
    double progress() const {
        if (!meter_.open() || (is_over_ && *is_over_)) return 1;
        double done = 0;
        if (limits_.work)
            done = part(double(meter_.spent() - spent_), fractions_.work * *limits_.work);
        if (!limits_.seconds) return done;
        double const used = meter_.budget().elapsed() - began_;
        return std::max(done, part(used * 1e9, fractions_.time * *limits_.seconds * 1e9));
    }

    // About how much work the whole slice holds.
    double work() const {
        constexpr double endless = 1e18;
        return std::min(limits_.work ? fractions_.work * *limits_.work : endless,
                        limits_.seconds ? fractions_.time * *limits_.seconds * 1e9 : endless);
    }

    // A slice that starts now, and holds this part of what is left of this one.
    BudgetSlice part_of_rest(double part) const {
        BudgetSlice slice(meter_, fractions_ * (part * (1 - progress())));
        slice.is_over_ = is_over_;
        return slice;
    }

    Fractions fractions() const { return fractions_; }
    Meter& meter() const { return meter_; }

private:
    double part(double used, double whole) const {
        whole = std::max(whole - reserve_, whole / 2);
        return used < whole ? used / whole : 1;
    }

    Meter& meter_;
    Limits const& limits_;
    Fractions fractions_;
    double began_;
    Work spent_;
    double reserve_ = 0;
    std::atomic<bool> const* is_over_ = nullptr;
};

}  // namespace mdgp
