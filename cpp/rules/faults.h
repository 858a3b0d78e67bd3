#pragma once

#include <cassert>
#include <vector>

#include "model/rules.h"

namespace mdgp {

// How far each constraint of one rule is from being met, and the list of those that are broken.
class Faults {
public:
    explicit Faults(int constraints) : entries_(constraints) {}

    Cost operator[](int constraint) const { return entries_[constraint].fault; }
    std::vector<int> const& broken() const { return broken_; }

    void add(int constraint, Cost more) {
        Entry& entry = entries_[constraint];
        bool const was_broken = entry.fault > 0;
        entry.fault += more;
        bool const is_broken = entry.fault > 0;
        if (is_broken && !was_broken) {
            entry.place = int(broken_.size());
            broken_.push_back(constraint);
        } else if (was_broken && !is_broken) {
            assert(broken_[entry.place] == constraint);
            int const last = broken_.back();
            entries_[last].place = entry.place;
            broken_[entry.place] = last;
            broken_.pop_back();
        }
    }

private:
    struct Entry {
        Cost fault = 0;
        int place = 0;  // in `broken_`
    };

    std::vector<Entry> entries_;
    std::vector<int> broken_;
};

}  // namespace mdgp
