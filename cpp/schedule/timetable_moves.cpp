#include "schedule/timetable_moves.h"

namespace mdgp {
namespace {

// Of a hundred draws, so many are of each kind, and the rest are swaps. A swap is several times
// quicker to judge than the others, so each kind gets a fair part of the work.
struct Tuning {
    int inserts = 6;
    int cycles = 6;
    int kempe_chains = 8;
    int trades_of_parts = 3;
    int trades_of_groups = 1;
    std::size_t most_shifts = 24;  // The work of judging a trade of groups grows with their square.
    int longest_cycle = 4;
    int longest_chain =
        12;  // A longer one is seldom closed, and then changes too much to be taken.
};
constexpr Tuning tuning;

}  // namespace

bool TimetableMoves::draw_seat() {
    shifts_.clear();
    round_ = random_.below(timetable_.rounds());
    std::vector<int> const& movable = timetable_.rules(round_).units().movable();
    if (movable.empty()) return false;
    unit_ = random_.any_of(movable);
    return true;
}

// Half of the time it is one that a rule would like for u, if there is any.
int TimetableMoves::draw_group(int u) {
    Grouping const& round = timetable_.round(round_);
    homes_.clear();
    if (round.rulebook().concerns(u) && random_.below(2) == 0)
        for (auto const& rule : round.rulebook().rules())
            if (rule->concerns(u)) rule->add_homes(u, round.labels(), homes_);
    return random_.any_of(homes_.empty() ? round.units().allowed(u) : homes_);
}

bool TimetableMoves::has_shifted(int r, int u) const {
    return std::any_of(shifts_.begin(), shifts_.end(),
                       [&](Shift const& shift) { return shift.round == r && shift.unit == u; });
}

// Returns whether u is allowed in the group with that label, and has not been shifted before.
bool TimetableMoves::add(int r, int u, int label) {
    int const g = timetable_.rules(r).group_for(u, label);
    if (g == nobody || has_shifted(r, u)) return false;
    shifts_.push_back({r, u, g});
    return true;
}

bool TimetableMoves::add_insert() {
    int const g = draw_group(unit_);
    return g != timetable_.round(round_).group(unit_) &&
           add(round_, unit_, timetable_.rules(round_).label_of(g));
}

// Each unit takes the place of the next, and the last that of the first. Two make a swap.
bool TimetableMoves::add_cycle(int length) {
    Grouping const& round = timetable_.round(round_);
    RoundRules const& rules = timetable_.rules(round_);
    int u = unit_;
    for (int k = 1; k < length; ++k) {
        int const g = draw_group(u);
        if (g == round.group(u) || !add(round_, u, rules.label_of(g))) return false;
        if (round.members(g).empty()) return true;
        u = random_.any_of(round.members(g));
    }
    return add(round_, u, rules.label_of(round.group(unit_)));
}

// A person has their groups of two rounds in the other order. That crowds one group, so one of its
// members does the same, and so on until the chain closes. Everyone keeps their set of groups.
bool TimetableMoves::add_kempe_chain() {
    int const first = round_;
    int const second = (first + 1 + random_.below(timetable_.rounds() - 1)) % timetable_.rounds();
    Grouping const& round = timetable_.round(first);
    RoundRules const& rules = timetable_.rules(first);
    RoundRules const& later = timetable_.rules(second);
    int const vacated = round.group(unit_);
    // Where the sizes have some play, a chain need not close.
    int const length = 1 + random_.below(2 * tuning.longest_chain);
    int u = unit_;
    for (int k = 0; k < std::min(length, tuning.longest_chain); ++k) {
        int const twin = later.unit_of(rules.people_of(u)[0]);
        if (twin == nobody) return false;
        int const label = later.label_of(timetable_.round(second).group(twin));
        if (!add(second, twin, rules.label_of(round.group(u))) || !add(first, u, label))
            return false;
        int const crowded = shifts_.back().to;
        if (crowded == vacated || round.members(crowded).empty()) return true;
        u = random_.any_of(round.members(crowded));
    }
    return length <= tuning.longest_chain;
}

// Two people trade places in every round that both attend, which changes few repeats or none.
bool TimetableMoves::add_trade_of_parts() {
    RoundRules const& own = timetable_.rules(round_);
    std::vector<int> const& members = timetable_.round(round_).members(draw_group(unit_));
    if (members.empty()) return false;
    int const one = own.people_of(unit_)[0];
    int const other = own.people_of(random_.any_of(members))[0];
    for (int r = 0; r < timetable_.rounds(); ++r) {
        RoundRules const& rules = timetable_.rules(r);
        Grouping const& round = timetable_.round(r);
        int const u = rules.unit_of(one);
        int const v = rules.unit_of(other);
        if (u == nobody || v == nobody) continue;
        if (!round.possible(round.swap_of(u, v))) continue;
        shifts_.push_back({r, u, round.group(v)});
        shifts_.push_back({r, v, round.group(u)});
    }
    return true;
}

// Two groups of one round trade all their members. So an optional group can open as another closes.
bool TimetableMoves::add_trade_of_groups() {
    Grouping const& round = timetable_.round(round_);
    int const one = round.group(unit_);
    int const other = draw_group(unit_);
    if (one == other) return false;
    for (auto const [from, to] : {std::array{one, other}, std::array{other, one}}) {
        for (int u : round.members(from)) {
            if (!round.units().allows(u, to)) return false;
            shifts_.push_back({round_, u, to});
        }
    }
    return shifts_.size() <= tuning.most_shifts;
}

Shifts const& TimetableMoves::for_repair() {
    if (random_.below(2) == 0) return of_any_kind();
    if (draw_seat() && !add_insert()) shifts_.clear();
    return shifts_;
}

Shifts const& TimetableMoves::of_any_kind() {
    if (!draw_seat()) return shifts_;
    int const draw = random_.below(100);
    int const before_chains = tuning.inserts + tuning.cycles;
    int const before_trades = before_chains + tuning.kempe_chains;
    int const before_groups = before_trades + tuning.trades_of_parts;
    bool is_possible = false;
    if (draw < tuning.inserts) {
        is_possible = add_insert();
    } else if (draw < before_chains) {
        is_possible = add_cycle(3 + random_.below(tuning.longest_cycle - 2));
    } else if (draw < before_trades && timetable_.rounds() > 1) {
        is_possible = add_kempe_chain();
    } else if (draw < before_groups) {
        is_possible = add_trade_of_parts();
    } else if (draw < before_groups + tuning.trades_of_groups) {
        is_possible = add_trade_of_groups();
    } else {
        is_possible = add_cycle(2);
    }
    if (!is_possible) shifts_.clear();
    return shifts_;
}

}  // namespace mdgp
