#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "rules/units.h"

namespace mdgp {

// The amount that each unit adds to each tally.
class Memberships {
public:
    struct Entry {
        int unit, tally;
        Load amount;
    };

    struct Span {
        int const *first, *last;

        int const* begin() const { return first; }
        int const* end() const { return last; }
        int size() const { return int(last - first); }
    };

    Memberships() = default;

    // Entries for the same unit and tally add up.
    Memberships(int units, std::vector<Entry> const& entries) {
        if (entries.empty()) return;
        std::vector<int> end(units + 1);
        for (Entry const& entry : entries) ++end[entry.unit + 1];
        std::partial_sum(end.begin(), end.end(), end.begin());
        std::vector<Share> sorted(entries.size());
        for (Entry const& entry : entries) {
            sorted[end[entry.unit]++] = {entry.tally, entry.amount};
            tallies_ = std::max(tallies_, entry.tally + 1);
        }
        start_.resize(units + 2);
        shares_.reserve(sorted.size());
        for (int u = 0, i = 0; u < units; ++u) {
            std::sort(sorted.data() + i, sorted.data() + end[u],
                      [](Share a, Share b) { return a.tally < b.tally; });
            for (int const first = i; i < end[u]; ++i) {
                if (i == first || shares_.back().tally != sorted[i].tally)
                    shares_.push_back({sorted[i].tally, 0});
                shares_.back().amount += sorted[i].amount;
            }
            start_[u + 2] = int(shares_.size());
        }
        list_members(units);
    }

    Memberships(Clause const& clause, Units const& units)
        : Memberships(units.count(), entries_of(clause, units)) {}

    int tallies() const { return tallies_; }
    bool has(int u) const { return !shares_.empty() && from(u) != from(u + 1); }

    // The units that add to a tally, ascending.
    Span members(int tally) const {
        return {members_.data() + first_member_[tally], members_.data() + first_member_[tally + 1]};
    }

    // A tally's load in a group, counted afresh.
    Load load(int tally, int g, Labels const& labels) const {
        Load sum = 0;
        for (int k = first_member_[tally]; k < first_member_[tally + 1]; ++k)
            sum += labels[members_[k]] == g ? member_amounts_[k] : 0;
        return sum;
    }

    // Nobody's is 0.
    Load amount(int u, int tally) const {
        if (shares_.empty()) return 0;
        Share const* const first = from(u);
        Share const* const end = from(u + 1);
        constexpr int short_list = 8;  // which is quicker to read whole than to halve
        if (end - first <= short_list) {
            Load sum = 0;
            for (Share const* share = first; share != end; ++share)
                sum += share->tally == tally ? share->amount : 0;
            return sum;
        }
        Share const* const found = std::partition_point(
            first, end, [tally](Share const& share) { return share.tally < tally; });
        return found != end && found->tally == tally ? found->amount : 0;
    }

    // The mean size of an amount, or 1 if that is more.
    double typical_amount() const {
        double sum = 0;
        for (Share const& share : shares_) sum += std::abs(double(share.amount));
        return std::max(1.0, sum / double(std::max<std::size_t>(1, shares_.size())));
    }

    // Calls visit(tally, amount) for each of a unit's tallies.
    template <class Visit>
    void for_each(int u, Visit visit) const {
        if (shares_.empty()) return;
        for (Share const *share = from(u), *const end = from(u + 1); share != end; ++share)
            visit(share->tally, share->amount);
    }

    // Calls visit(tally, change) for each load that changes when `in` takes the place of `out`.
    // Either may be nobody. A change can be 0 where a unit's own amount is.
    template <class Visit>
    void for_changes(int out, int in, Visit visit) const {
        if (shares_.empty()) return;
        Share const *a = from(out), *const a_end = from(out + 1);
        Share const *b = from(in), *const b_end = from(in + 1);
        // Mostly the two share no tally, and two plain loops are much quicker than a merge.
        if ((signatures_[out + 1] & signatures_[in + 1]) == 0) {
            for (; a != a_end; ++a) visit(a->tally, -a->amount);
            for (; b != b_end; ++b) visit(b->tally, b->amount);
            return;
        }
        while (a != a_end || b != b_end) {
            int const tally =
                b == b_end || (a != a_end && a->tally < b->tally) ? a->tally : b->tally;
            Load change = 0;
            if (a != a_end && a->tally == tally) change -= a++->amount;
            if (b != b_end && b->tally == tally) change += b++->amount;
            if (change) visit(tally, change);
        }
    }

    // The typical number of tallies of a unit, rounded up.
    int density() const { return shares_.empty() ? 0 : int(shares_.size() / start_.size()) + 1; }

private:
    struct Share {
        int tally;
        Load amount;
    };

    static std::vector<Entry> entries_of(Clause const& clause, Units const& units) {
        std::vector<Entry> entries;
        entries.reserve(clause.marks.size());
        for (std::size_t i = 0; i < clause.marks.size(); ++i)
            entries.push_back({units.of(clause.elements[i]), clause.marks[i], clause.amount(i)});
        return entries;
    }

    void list_members(int units) {
        first_member_.resize(tallies_ + 1);
        for (Share const& share : shares_) ++first_member_[share.tally + 1];
        std::partial_sum(first_member_.begin(), first_member_.end(), first_member_.begin());
        std::vector<int> next = first_member_;
        members_.resize(shares_.size());
        member_amounts_.resize(shares_.size());
        signatures_.resize(units + 1);
        for (int u = 0; u < units; ++u)
            for_each(u, [&](int tally, Load amount) {
                members_[next[tally]] = u;
                member_amounts_[next[tally]] = amount;
                ++next[tally];
                signatures_[u + 1] |= std::uint64_t(1) << (tally % 64);
            });
    }

    Share const* from(int u) const { return shares_.data() + start_[u + 1]; }

    int tallies_ = 0;
    std::vector<int> start_;  // shifted by one, so that nobody is in no tally
    std::vector<Share> shares_;
    std::vector<int> first_member_, members_;  // the same entries, by tally
    std::vector<Load> member_amounts_;
    std::vector<std::uint64_t> signatures_;  // a bit for each of a unit's tallies, modulo 64
};

}  // namespace mdgp
