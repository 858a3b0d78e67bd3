#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace mdgp {

inline constexpr int nobody = -1;

// For each unit, how many of its elements are in each tally.
class Marks {
public:
    // entry(i) gives the unit and the tally of the i-th of `count` memberships.
    template <class Entry>
    Marks(int units, std::size_t count, Entry entry) : start_(count ? units + 2 : 0) {
        if (count == 0) return;
        std::vector<std::size_t> next(units + 1);
        for (std::size_t i = 0; i < count; ++i) ++next[entry(i).first + 1];
        std::partial_sum(next.begin(), next.end(), next.begin());
        std::vector<int> tallies(count);
        for (std::size_t i = 0; i < count; ++i) tallies[next[entry(i).first]++] = entry(i).second;
        for (std::size_t u = 0, i = 0; u < std::size_t(units); ++u) {
            std::sort(tallies.data() + i, tallies.data() + next[u]);
            for (; i < next[u]; ++i) {
                if (marks_.size() == start_[u + 1] || marks_.back().tally != tallies[i])
                    marks_.push_back({tallies[i], 0});
                ++marks_.back().amount;
            }
            start_[u + 2] = marks_.size();
        }
    }

    // Calls visit(tally, change) for each count that changes when `in` takes the place of `out`.
    // Either may be nobody.
    template <class Visit>
    void for_changes(int out, int in, Visit visit) const {
        if (marks_.empty()) return;
        Mark const *a = from(out), *const a_end = from(out + 1);
        Mark const *b = from(in), *const b_end = from(in + 1);
        while (a != a_end || b != b_end) {
            int const tally =
                b == b_end || (a != a_end && a->tally < b->tally) ? a->tally : b->tally;
            int change = 0;
            if (a != a_end && a->tally == tally) change -= a++->amount;
            if (b != b_end && b->tally == tally) change += b++->amount;
            if (change) visit(tally, change);
        }
    }

    template <class Visit>
    void for_each(int u, Visit visit) const {
        for_changes(nobody, u, visit);
    }

    // The typical number of marks of a unit.
    int density() const { return marks_.empty() ? 0 : int(marks_.size() / start_.size()) + 1; }

private:
    struct Mark {
        int tally, amount;
    };

    Mark const* from(int u) const { return marks_.data() + start_[u + 1]; }

    std::vector<std::size_t> start_;  // shifted by one, so that nobody has no marks
    std::vector<Mark> marks_;
};

}  // namespace mdgp
