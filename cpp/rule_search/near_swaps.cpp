#include "rule_search/near_swaps.h"

#include <queue>
#include <tuple>

#include "rule_search/subset_sum.h"

namespace mdgp {
namespace {

struct Tuning {
    // Few swaps disturb the groups least, so more are taken only while the sum is missed. With the
    // most, differencing can hit any sum of 64 bits.
    std::size_t growth = 4, most_swaps = 5120;
    Work work_each_member = 150, work_each_swap = 100;
};
constexpr Tuning tuning;

// Which of two sides each number takes, so that the sides' sums are near. The two greatest are
// replaced by their difference, until so few are left that all subsets can be tried.
std::vector<bool> halved(std::vector<Load> const& numbers, Meter& meter) {
    std::priority_queue<std::pair<Load, int>> greatest;
    for (int k = 0; k < int(numbers.size()); ++k) greatest.emplace(numbers[k], k);
    std::vector<std::pair<int, int>> opposed;
    while (greatest.size() > most_in_a_subset + 1) {
        auto const [first, kept] = greatest.top();
        greatest.pop();
        auto const [second, gone] = greatest.top();
        greatest.pop();
        greatest.emplace(first - second, kept);
        opposed.emplace_back(gone, kept);
    }
    // The greatest takes the first side, since the two sides are alike.
    Load total = greatest.top().first;
    greatest.pop();
    std::vector<Load> rest;
    std::vector<int> places;
    for (; !greatest.empty(); greatest.pop()) {
        total += greatest.top().first;
        rest.push_back(greatest.top().first);
        places.push_back(greatest.top().second);
    }
    unsigned const subset = nearest_subset(rest, {total / 2, total - total / 2}, meter);
    std::vector<bool> sides(numbers.size());
    for (std::size_t k = 0; k < places.size(); ++k) sides[places[k]] = (subset >> k & 1) != 0;
    for (auto pair = opposed.rbegin(); pair != opposed.rend(); ++pair)
        sides[pair->first] = !sides[pair->second];
    meter.spend(tuning.work_each_swap * Work(numbers.size()));
    return sides;
}

struct Swap {
    Move move;
    Load shift;  // of the first group's load
};

Load shift_of(std::vector<Swap> const& swaps) {
    Load sum = 0;
    for (Swap const& swap : swaps) sum += swap.shift;
    return sum;
}

// Those whose shifts add up to about `wanted`. To make a swap or not is to add half of its shift or
// to take it off, so this is a partition of the shifts and of one number more.
std::vector<Swap> subset_near(std::vector<Swap> const& swaps, Load wanted, Meter& meter) {
    Load const offset = shift_of(swaps) - 2 * wanted;
    std::vector<Load> numbers;
    numbers.reserve(swaps.size() + 1);
    for (Swap const& swap : swaps) numbers.push_back(std::abs(swap.shift));
    numbers.push_back(std::abs(offset));
    std::vector<bool> const sides = halved(numbers, meter);
    bool const adding_side = sides.back() == (offset >= 0);
    std::vector<Swap> subset;
    for (std::size_t k = 0; k < swaps.size(); ++k)
        if ((sides[k] == adding_side) == (swaps[k].shift > 0)) subset.push_back(swaps[k]);
    return subset;
}

// The members of two groups, of whom each can be given to one swap.
class Partners {
public:
    Partners(Grouping const& grouping, std::size_t rule, int g, int h,
             std::function<bool(Move const&)> const& is_harmless)
        : grouping_(grouping),
          pools_(grouping.rulebook()[rule].pools()),
          g_(pools_.head(g)),
          is_harmless_(is_harmless) {
        Rulebook const& rulebook = grouping.rulebook();
        std::vector<int> gathered;
        for (int const group : {g, h})
            for (int const u : grouping.pool_members(rule, group, gathered))
                members_.push_back(
                    {rulebook.stratum(u), rulebook[rule].memberships().amount(u, 0), u});
        std::sort(members_.begin(), members_.end());
    }

    std::size_t count() const { return members_.size(); }

    // From the heaviest on, each member takes the lightest partner that does not overshoot.
    std::vector<Swap> take_towards(Load wanted) {
        std::vector<Member*> givers;
        std::vector<Member*> takers;
        for (Member& member : members_)
            (is_in_first(member) == (wanted < 0) ? givers : takers).push_back(&member);
        auto const is_before = [](Member const* a, Member const& b) { return *a < b; };
        std::vector<Swap> swaps;
        Load left = std::abs(wanted);
        auto untried = takers.begin();
        for (auto next = givers.rbegin(); next != givers.rend() && left > 0; ++next) {
            Member& giver = **next;
            if (untried == takers.end() || (*untried)->stratum > giver.stratum)
                untried = takers.begin();
            Member const lightest{giver.stratum, giver.amount - left, nobody};
            auto const found = std::lower_bound(untried, takers.end(), lightest, is_before);
            if (found == takers.end() || (*found)->amount >= giver.amount) continue;
            if (!try_taking(giver, **found, swaps)) continue;
            left -= giver.amount - (*found)->amount;
            // While much is left, the lightest partners are taken one after another.
            if (found == untried || (*(found - 1))->stratum != giver.stratum || is_taken(found - 1))
                untried = found + 1;
        }
        return swaps;
    }

    // Swaps of neighbours by amount, the nearest first.
    std::vector<Swap> take_nearest() {
        std::vector<std::pair<Load, std::size_t>> gaps;
        for (std::size_t k = 1; k < members_.size(); ++k) {
            Load const gap = members_[k].amount - members_[k - 1].amount;
            if (gap > 0 && is_in_first(members_[k]) != is_in_first(members_[k - 1]))
                gaps.emplace_back(gap, k);
        }
        std::sort(gaps.begin(), gaps.end());
        std::vector<Swap> swaps;
        for (auto const& [gap, k] : gaps)
            if (swaps.size() < tuning.most_swaps) try_taking(members_[k - 1], members_[k], swaps);
        return swaps;
    }

private:
    struct Member {
        std::uint64_t stratum;
        Load amount;
        int unit;
        bool is_taken = false;

        bool operator<(Member const& other) const {
            return std::tie(stratum, amount, unit) <
                   std::tie(other.stratum, other.amount, other.unit);
        }
    };

    static bool is_taken(std::vector<Member*>::iterator member) { return (*member)->is_taken; }
    bool is_in_first(Member const& member) const {
        return pools_.head(grouping_.group(member.unit)) == g_;
    }

    bool try_taking(Member& one, Member& other, std::vector<Swap>& swaps) {
        if (one.is_taken || other.is_taken || one.stratum != other.stratum) return false;
        Move const move = grouping_.swap_of(one.unit, other.unit);
        if (!grouping_.possible(move) || !is_harmless_(move)) return false;
        one.is_taken = true;
        other.is_taken = true;
        Load const gain = other.amount - one.amount;
        swaps.push_back({move, is_in_first(one) ? gain : -gain});
        return true;
    }

    Grouping const& grouping_;
    Pools const& pools_;
    int g_;
    std::function<bool(Move const&)> const& is_harmless_;
    std::vector<Member> members_;  // ascending
};

}  // namespace

std::vector<Move> near_swaps(Grouping const& grouping, std::size_t rule, int g, int h,
                             LoadBounds wanted, std::function<bool(Move const&)> const& is_harmless,
                             Meter& meter) {
    Partners partners(grouping, rule, g, h, is_harmless);
    meter.spend(tuning.work_each_member * Work(partners.count()));
    Load const middle = wanted.least + (wanted.most - wanted.least) / 2;
    std::vector<Swap> const coarse = partners.take_towards(middle);
    Load const reached = shift_of(coarse);
    std::vector<Swap> fine;
    Load miss = excess(reached, wanted);
    std::vector<Swap> const nearest = miss > 0 ? partners.take_nearest() : std::vector<Swap>{};
    for (std::size_t count = 0; miss > 0 && count < nearest.size();) {
        count = std::min(nearest.size(), std::max(most_in_a_subset, tuning.growth * count));
        std::vector<Swap> subset = subset_near(
            {nearest.begin(), nearest.begin() + std::ptrdiff_t(count)}, middle - reached, meter);
        Load const own_miss = excess(reached + shift_of(subset), wanted);
        if (own_miss >= miss) continue;
        miss = own_miss;
        fine = std::move(subset);
    }
    std::vector<Move> moves;
    moves.reserve(coarse.size() + fine.size());
    for (Swap const& swap : coarse) moves.push_back(swap.move);
    for (Swap const& swap : fine) moves.push_back(swap.move);
    return moves;
}

}  // namespace mdgp
