#include "rule_search/subset_sum.h"

#include <tuple>

#include "rule_search/near_swaps.h"

namespace mdgp {
namespace {

constexpr int most_moves = int(most_in_a_subset);

struct Candidate {
    Move move;
    Load shift;  // of the load of the first group
    double loss;
};

struct Subset {
    Load shift;
    double loss;
    unsigned members;
};

// Ascending by shift.
std::vector<Subset> subsets_of(std::vector<Candidate> const& candidates, int first, int end) {
    std::vector<Subset> all{{0, 0, 0}}, with, merged;
    for (int k = first; k < end; ++k) {
        with = all, merged.resize(2 * all.size());
        for (Subset& subset : with)
            subset = {subset.shift + candidates[k].shift, subset.loss + candidates[k].loss,
                      subset.members | 1u << k};
        std::merge(all.begin(), all.end(), with.begin(), with.end(), merged.begin(),
                   [](Subset const& a, Subset const& b) { return a.shift < b.shift; });
        all.swap(merged);
    }
    return all;
}

// The subset, not empty, whose shift is nearest to `wanted`; of such, one that loses little.
unsigned best_subset(std::vector<Candidate> const& candidates, LoadBounds wanted, Meter& meter) {
    constexpr int looks = 4;  // at partners on either side of the best fit
    int const count = int(candidates.size());
    std::vector<Subset> const left = subsets_of(candidates, 0, count / 2);
    std::vector<Subset> const right = subsets_of(candidates, count / 2, count);
    meter.spend(200 + 40 * Work(left.size() + right.size()));
    std::tuple<Cost, double, unsigned> best{LoadBounds::unbounded, 0, 0};
    int fit = int(right.size());
    for (Subset const& one : left) {
        while (fit > 0 && one.shift + right[fit - 1].shift >= wanted.least) --fit;
        for (int k = std::max(0, fit - 1); k < std::min(int(right.size()), fit + looks); ++k)
            if (unsigned const members = one.members | right[k].members)
                best = std::min(best, {excess(one.shift + right[k].shift, wanted),
                                       one.loss + right[k].loss, members});
    }
    return std::get<2>(best);
}

std::vector<Move> best_moves(std::vector<Candidate> const& candidates, LoadBounds wanted,
                             Meter& meter) {
    unsigned const members = best_subset(candidates, wanted, meter);
    std::vector<Move> moves;
    for (std::size_t k = 0; k < candidates.size(); ++k)
        if (members >> k & 1) moves.push_back(candidates[k].move);
    return moves;
}

bool is_too_rough(std::vector<Candidate> const& candidates, LoadBounds wanted) {
    Load const gap = excess(Load(0), wanted);
    auto const dwarfs_gap = [&](Candidate const& one) {
        return std::abs(one.shift) / fine_amount > gap;
    };
    return gap > 0 && std::any_of(candidates.begin(), candidates.end(), dwarfs_gap);
}

class Evening {
public:
    // Its moves harm no tier up to `last_kept`.
    Evening(Grouping const& grouping, std::size_t rule, Tier last_kept, Meter& meter)
        : grouping_(grouping),
          number_(rule),
          rule_(*grouping.rulebook().rules()[rule]),
          last_kept_(last_kept),
          meter_(meter) {}

    // By how much a group's load may change to be on its aim.
    LoadBounds room(int g) const {
        LoadBounds const aim = *rule_.aim(0, g, grouping_.pool_size(number_, g));
        Load const load = grouping_.pool_load(number_, 0, g);
        return {aim.least - load, aim.most - load};
    }

    // The shifts from h to g that suit both, or else those that are midway. Where each bundle has
    // a price and there is a wide choice of them, one group is put right for good instead, if that
    // brings the other nearer too.
    LoadBounds wanted(int g, int h, bool thrifty) const {
        LoadBounds const own = room(g), other = room(h);
        Load const least = std::max(own.least, -other.most),
                   most = std::min(own.most, -other.least);
        if (least <= most) return {least, most};
        if (thrifty && most > 0) return {most, most};
        if (thrifty && least < 0) return {least, least};
        return {most + (least - most) / 2, least - (least - most) / 2};
    }

    // Swaps and inserts between g and h that share no unit, the cheapest first.
    std::vector<Candidate> candidates(int g, int h, Loss const& loss, Random& random) {
        constexpr std::size_t most_members = 2 * most_moves;
        // Without a loss to go by, a few partners for each are enough.
        std::size_t const partners = loss ? most_members : 3;
        auto const sample = [&](int group) {
            std::vector<int> gathered;
            std::vector<int> const& members = grouping_.pool_members(number_, group, gathered);
            meter_.spend(Work(gathered.size()));
            std::vector<int> drawn;
            for (std::size_t k = 0, first = random.below(int(members.size()));
                 k < std::min(members.size(), most_members); ++k)
                drawn.push_back(members[(first + k) % members.size()]);
            drawn.push_back(nobody);
            random.shuffle(drawn);
            return drawn;
        };
        std::vector<int> const own = sample(g), others = sample(h);
        std::vector<Candidate> all;
        for (std::size_t step = 0; step < std::min(partners, others.size()); ++step)
            for (std::size_t i = 0; i < own.size(); ++i) {
                int const u = own[i], v = others[(i + step) % others.size()];
                Load const shift =
                    rule_.memberships().amount(v, 0) - rule_.memberships().amount(u, 0);
                if (shift == 0) continue;
                Move const move = move_of(u, v, g, h);
                if (grouping_.possible(move))
                    all.push_back({move, shift, loss ? loss(move) * (1 + random.uniform()) : 1});
            }
        meter_.spend(100 + 30 * Work(all.size()));
        if (loss)
            std::stable_sort(all.begin(), all.end(), [](Candidate const& a, Candidate const& b) {
                return a.loss < b.loss;
            });
        std::vector<Candidate> chosen;
        for (Candidate const& one : all)
            if (int(chosen.size()) < most_moves && is_free(one.move, chosen) &&
                is_harmless(one.move))
                chosen.push_back(one);
        return chosen;
    }

    // How far from `shifts` the moves leave g's load.
    Load miss(std::vector<Move> const& moves, int g, LoadBounds shifts) const {
        return excess(shift_of(moves, g, rule_), shifts);
    }

    std::vector<Move> nearest_moves(int g, int h, LoadBounds shifts) const {
        auto const is_allowed = [this](Move const& move) { return is_harmless(move); };
        return near_swaps(grouping_, number_, g, h, shifts, is_allowed, meter_);
    }

private:
    // u goes from g's side to h's, and v the other way. One of them may be nobody.
    Move move_of(int u, int v, int g, int h) const {
        if (u == nobody) return grouping_.insert_of(v, g);
        return v == nobody ? grouping_.insert_of(u, h) : grouping_.swap_of(u, v);
    }

    static bool is_free(Move const& move, std::vector<Candidate> const& chosen) {
        return std::none_of(chosen.begin(), chosen.end(), [&](Candidate const& other) {
            auto const has = [&](int u) {
                return u != nobody && (u == other.move.u || u == other.move.v);
            };
            return has(move.u) || has(move.v);
        });
    }

    // Levelling takes whatever move it comes upon, so it leaves what a rule forgives to the search.
    Cost harm(std::size_t r, Move const& move) const {
        if (last_kept_ < tier_count) return grouping_.counted_change(r, move);
        return grouping_.change(r, move);
    }

    bool is_harmless(Move const& move) const {
        meter_.spend(grouping_.change_work());
        auto const& rules = grouping_.rulebook().rules();
        for (std::size_t r = 0; r < rules.size(); ++r)
            if (r != number_ && rules[r]->tier() <= last_kept_ &&
                !rules[r]->traits().adds_amounts && harm(r, move) > 0)
                return false;
        return true;
    }

    Grouping const& grouping_;
    std::size_t number_;
    Rule const& rule_;
    Tier last_kept_;
    Meter& meter_;
};

}  // namespace

Load shift_of(std::vector<Move> const& moves, int g, Rule const& rule) {
    Memberships const& memberships = rule.memberships();
    Load shift = 0;
    for (Move const& move : moves) {
        Load const gain = memberships.amount(move.v, 0) - memberships.amount(move.u, 0);
        shift += rule.pools().head(move.from) == rule.pools().head(g) ? gain : -gain;
    }
    return shift;
}

unsigned nearest_subset(std::vector<Load> const& numbers, LoadBounds wanted, Meter& meter) {
    std::vector<Candidate> candidates;
    candidates.reserve(numbers.size());
    for (Load const number : numbers) candidates.push_back({{}, number, 0});
    return best_subset(candidates, wanted, meter);
}

std::vector<Move> levelling_moves(Grouping const& grouping, std::size_t rule, int g, int h,
                                  Bundle bundle, Random& random, Meter& meter) {
    Evening evening(grouping, rule, tier_count, meter);
    std::size_t members = grouping.members(g).size() + grouping.members(h).size();
    if (grouping.rulebook()[rule].is_pooled())
        members = grouping.pool_size(rule, g) + grouping.pool_size(rule, h);
    LoadBounds const wanted = evening.wanted(g, h, members > most_in_a_subset);
    if (bundle == Bundle::near_swaps) return evening.nearest_moves(g, h, wanted);
    return best_moves(evening.candidates(g, h, {}, random), wanted, meter);
}

std::vector<Move> evening_moves(Grouping const& grouping, std::size_t rule, Loss const& loss,
                                Random& random, Meter& meter) {
    constexpr int draws = 8;
    Units const& units = grouping.units();
    Evening evening(grouping, rule, grouping.rulebook()[rule].tier(), meter);
    meter.spend(30 * draws);
    std::vector<int> const& broken = grouping.faults(rule).broken();
    if (broken.empty()) return {};
    // A group that is off its aim, and mostly one that is off the other way. Otherwise its error is
    // passed on, which lets the search wander where two groups have no way to mend each other.
    auto const off = [&](int g) {
        LoadBounds const room = evening.room(g);
        return units.is_spare(g) ? 0 : (room.least > 0) - (room.most < 0);
    };
    Pools const& pools = grouping.rulebook()[rule].pools();
    int const g = pools.any_group_with(random.any_of(broken), random);
    if (grouping.members(g).empty()) return {};
    int h = random.any_of(units.allowed(random.any_of(grouping.members(g))));
    for (int k = random.below(loss ? 8 : 2) ? draws : 0; k > 0 && off(h) != -off(g); --k)
        if (int const other = random.any_of(broken); off(other) == -off(g)) h = other;
    if (h == g || pools.joins(g, h) || units.is_spare(h)) return {};

    std::vector<Candidate> const candidates = evening.candidates(g, h, loss, random);
    bool const is_thrifty = loss && int(candidates.size()) > most_moves / 2;
    LoadBounds const wanted = evening.wanted(g, h, is_thrifty);
    std::vector<Move> moves = best_moves(candidates, wanted, meter);
    Load const miss = evening.miss(moves, g, wanted);
    // Near swaps pay no heed to the loss, so they are kept for what the others are too rough for.
    if (miss == 0 || !is_too_rough(candidates, wanted)) return moves;
    std::vector<Move> nearer = evening.nearest_moves(g, h, wanted);
    return evening.miss(nearer, g, wanted) < miss ? nearer : moves;
}

}  // namespace mdgp
