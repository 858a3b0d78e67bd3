#include "schedule/timetable.h"

#include <set>

namespace mdgp {
namespace {

// Takes one more or one fewer into a count, and returns what that adds to its number of pairs.
Cost counted(std::uint16_t& count, int step) {
    Cost const more = step > 0 ? count : 1 - count;
    count = std::uint16_t(count + step);
    return more;
}

}  // namespace

RoundRules::RoundRules(RoundProblem const& round, int people, Random& random)
    : units_(round.problem, &random),
      rulebook_(units_),
      unit_of_(people, nobody),
      labels_(round.groups),
      groups_(round.groups.size(), nobody),
      people_of_(units_.count()) {
    for (int element = 0; element < int(round.people.size()); ++element) {
        unit_of_[round.people[element]] = units_.of(element);
        people_of_[units_.of(element)].push_back(round.people[element]);
    }
    for (int g = 0; g < units_.m(); ++g)
        if (labels_[g] != left_out) groups_[labels_[g]] = g;
}

int RoundRules::group_for(int u, int label) const {
    if (label == left_out) {
        int const last = units_.allowed(u).back();
        return units_.is_spare(last) ? last : nobody;
    }
    return units_.allows(u, groups_[label]) ? groups_[label] : nobody;
}

// Calls visit(other) for each whom that person would meet in group g.
template <class Visit>
void Timetable::for_partners(int r, int g, int person, Visit visit) const {
    for (int v : rounds_[r].members(g))
        for (int other : rules(r).people_of(v))
            if (problem_.unit[other] != problem_.unit[person]) visit(other);
}

Timetable::Timetable(TimetableProblem const& problem, AllRoundRules const& rules,
                     Labels const& labels)
    : problem_(problem),
      rules_(rules),
      people_(problem.people()),
      meetings_(people_ * people_),
      sittings_(people_) {
    for (int base : problem.bases) bases_ = std::max(bases_, std::size_t(base) + 1);
    visits_.resize(people_ * bases_);
    std::set<Tier> tiers{problem.new_groups_tier, problem.sitting_tier, problem.repeats_tier};
    rounds_.reserve(rules.size());
    for (std::size_t r = 0; r < rules.size(); ++r) {
        RoundRules const& own = *rules[r];
        Labels groups(own.units().count());
        for (int u = 0; u < own.units().count(); ++u) {
            std::size_t const seat = r * people_ + own.people_of(u)[0];
            groups[u] = own.group_for(u, labels[seat]);
            if (groups[u] == nobody) groups[u] = own.group_for(u, problem.starts[0][seat]);
        }
        Grouping const& round = rounds_.emplace_back(own.rulebook(), groups);
        for (Tier tier : own.rulebook().tiers()) {
            tiers.insert(tier);
            costs_[tier] += round.costs()[tier];
        }
        work_ += round.build_work();
    }
    tiers_.assign(tiers.begin(), tiers.end());

    // With all seated at once, each meeting is counted from both sides.
    Cost twice_repeated = 0;
    for (int r = 0; r < rounds(); ++r) {
        for (int u = 0; u < rules[r]->units().count(); ++u) {
            int const g = rounds_[r].group(u);
            for (int person : rules[r]->people_of(u)) {
                if (rules[r]->label_of(g) == left_out) {
                    count_sitting(person, 1);
                    continue;
                }
                for_partners(r, g, person, [&](int other) {
                    twice_repeated += counted(meetings_[meeting_at(person, other)], 1);
                });
                if (int const base = base_for(r, g, person); base != nobody)
                    costs_[problem.new_groups_tier] += counted(visits_[visit_at(person, base)], 1);
                work_ += 3 * Work(rounds_[r].size(g));
            }
        }
        for (int g = 0; g < rules[r]->units().m(); ++g) count_if_alone(r, g, 1);
    }
    costs_[problem.repeats_tier] += twice_repeated / 2;
}

Labels Timetable::labels() const {
    Labels all(rounds_.size() * people_, left_out);
    for (int r = 0; r < rounds(); ++r)
        for (int person : problem_.rounds[r].people)
            all[r * people_ + person] =
                rules(r).label_of(rounds_[r].group(rules(r).unit_of(person)));
    return all;
}

void Timetable::move_to(Labels const& labels) {
    for (int r = 0; r < rounds(); ++r)
        for (int u = 0; u < rules(r).units().count(); ++u)
            shift({r, u, rules(r).group_for(u, labels[r * people_ + rules(r).people_of(u)[0]])});
}

// It is `nobody` if that person may get the group any number of times.
int Timetable::base_for(int r, int g, int person) const {
    if (problem_.bases.empty()) return nobody;
    int const base = problem_.bases[rules(r).label_of(g)];
    return base == problem_.homes[person] ? nobody : base;
}

void Timetable::count_sitting(int person, int step) {
    costs_[problem_.sitting_tier] += counted(sittings_[person], step);
}

void Timetable::count_if_alone(int r, int g, int step) {
    if (problem_.alone_sits_out && rounds_[r].size(g) == 1 && rules(r).label_of(g) != left_out)
        count_sitting(rules(r).people_of(rounds_[r].members(g)[0])[0], step);
}

// Counts u's seat in round r in, with a step of 1, or out, with −1.
void Timetable::count_seat(int r, int u, int step) {
    int const g = rounds_[r].group(u);
    for (int person : rules(r).people_of(u)) {
        if (rules(r).label_of(g) == left_out) {
            count_sitting(person, step);
            continue;
        }
        for_partners(r, g, person, [&](int other) {
            std::uint16_t& met = meetings_[meeting_at(person, other)];
            costs_[problem_.repeats_tier] += counted(met, step);
            meetings_[meeting_at(other, person)] = met;
        });
        if (int const base = base_for(r, g, person); base != nobody)
            costs_[problem_.new_groups_tier] += counted(visits_[visit_at(person, base)], step);
        work_ += 10 + 4 * Work(rounds_[r].size(g));
    }
}

void Timetable::shift(Shift const& shift) {
    int const r = shift.round;
    Grouping& round = rounds_[r];
    int const from = round.group(shift.unit);
    if (from == shift.to) return;
    for (int g : {from, shift.to}) count_if_alone(r, g, -1);
    count_seat(r, shift.unit, -1);
    for (Tier tier : tiers_) costs_[tier] -= round.costs()[tier];
    round.apply(round.insert_of(shift.unit, shift.to));
    for (Tier tier : tiers_) costs_[tier] += round.costs()[tier];
    count_seat(r, shift.unit, 1);
    for (int g : {from, shift.to}) count_if_alone(r, g, 1);
    work_ += 30 + round.change_work();
}

void Timetable::apply(Shifts const& shifts) {
    for (Shift const& each : shifts) shift(each);
}

// Whether two single people trade places, and neither sits out. Most trials are of this kind.
bool Timetable::is_plain_swap(Shifts const& shifts) const {
    if (shifts.size() != 2 || shifts[0].round != shifts[1].round) return false;
    Grouping const& round = rounds_[shifts[0].round];
    for (int k = 0; k < 2; ++k) {
        Shift const& own = shifts[k];
        bool const is_bench =
            round.units().is_spare(own.to) || (problem_.alone_sits_out && round.size(own.to) == 1);
        if (is_bench || round.units().weight(own.unit) > 1) return false;
        if (own.to != round.group(shifts[1 - k].unit) || own.to == round.group(own.unit))
            return false;
    }
    return true;
}

// Adds the repeats and visits of u, who takes the place of another in a plain swap.
void Timetable::add_move_of_one(int r, int u, int replaced, Costs& change) const {
    int const person = rules(r).people_of(u)[0];
    int const leaver = rules(r).people_of(replaced)[0];
    int const from = rounds_[r].group(u);
    int const to = rounds_[r].group(replaced);
    std::uint16_t const* const met = &meetings_[meeting_at(person, 0)];
    Cost more = -met[leaver];
    for_partners(r, to, person, [&](int other) { more += met[other]; });
    for_partners(r, from, person, [&](int other) { more -= met[other] - 1; });
    change[problem_.repeats_tier] += more;

    int const old_base = base_for(r, from, person);
    int const new_base = base_for(r, to, person);
    if (old_base == new_base) return;
    Cost& visits = change[problem_.new_groups_tier];
    if (old_base != nobody) visits -= visits_[visit_at(person, old_base)] - 1;
    if (new_base != nobody) visits += visits_[visit_at(person, new_base)];
}

Costs Timetable::change(Shifts const& shifts) {
    if (is_plain_swap(shifts)) {
        int const r = shifts[0].round;
        Grouping const& round = rounds_[r];
        Move const swap = round.swap_of(shifts[0].unit, shifts[1].unit);
        Costs change = round.change(swap);
        add_move_of_one(r, swap.u, swap.v, change);
        add_move_of_one(r, swap.v, swap.u, change);
        work_ += 40 + 4 * Work(round.size(swap.from) + round.size(swap.to));
        if (!round.unnoticed(swap)) work_ += round.change_work();
        return change;
    }
    way_back_.clear();
    for (Shift const& each : shifts) {
        way_back_.push_back({each.round, each.unit, rounds_[each.round].group(each.unit)});
        shift(each);
    }
    Costs change = costs_;
    for (auto each = way_back_.rbegin(); each != way_back_.rend(); ++each) shift(*each);
    for (Tier tier : tiers_) change[tier] -= costs_[tier];
    return change;
}

}  // namespace mdgp
