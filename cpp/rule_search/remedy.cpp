#include "rule_search/remedy.h"

namespace mdgp {
namespace {

// Removes and returns the least, or one of several equal ones.
Remedy take_least(std::vector<Remedy>& remedies, Random& random) {
    auto const is_less = [](Remedy const& a, Remedy const& b) { return a.change < b.change; };
    auto const middle = remedies.begin() + random.below(int(remedies.size()));
    auto least = std::min_element(middle, remedies.end(), is_less);
    auto const earlier = std::min_element(remedies.begin(), middle, is_less);
    if (is_less(*earlier, *least)) least = earlier;
    Remedy const found = *least;
    *least = remedies.back();
    remedies.pop_back();
    return found;
}

}  // namespace

// The search for one constraint's remedy.
//
// Most moves break something, so the rules are asked one after another, and a move is dropped as
// soon as it is behind the best. A later rule might have redeemed it, but that is rare, since the
// broken constraint's own rule is asked first.
class RemedyFinder::Step {
public:
    Step(RemedyFinder& finder, std::size_t own_rule, Grouping const& grouping,
         Penalties const& penalties, Loss const& loss, Random& random)
        : finder_(finder),
          own_rule_(own_rule),
          grouping_(grouping),
          penalties_(penalties),
          loss_(loss),
          random_(random),
          margin_(margin_in_faults * penalties.price(own_rule)) {}

    std::optional<Remedy> const& best() const { return best_; }

    // All inserts of one unit come in a row, and share what its leaving changes.
    void try_inserts(std::vector<Move> const& inserts) {
        int leaver = nobody;
        double leaving = 0;
        for (Move const& move : inserts) {
            if (is_resting(move.u)) continue;
            if (move.u != leaver) {
                leaver = move.u;
                leaving = 0;
                for (std::size_t r : finder_.order_)
                    leaving += in_group(r, move, grouping_.exchange(move.from, leaver, nobody));
            }
            Exchange const joining = grouping_.exchange(move.to, nobody, leaver);
            double const change = change_of(move, leaving, HUGE_VAL, [&](std::size_t r) {
                return penalties_.is_separable(r) ? in_group(r, move, joining) : of_rule(r, move);
            });
            finder_.inserts_.push_back({move, change});
            consider({move, change});
        }
    }

    void try_swaps(Move move, int partners, double tolerance) {
        std::vector<int> const& members = grouping_.members(move.to);
        int const count = int(members.size());
        int place = random_.below(count);
        for (int k = 0; k < std::min(count, partners); ++k) {
            move.v = members[place];
            place = place + 1 < count ? place + 1 : 0;
            finder_.work_ += 8;
            if (is_resting(move.v) || !grouping_.units().allows(move.v, move.from)) continue;
            auto const ask = [&](std::size_t r) { return of_rule(r, move); };
            consider({move, change_of(move, 0, tolerance, ask)});
        }
    }

private:
    static constexpr double margin_in_faults = 0.25;  // by which a move must be behind

    bool is_resting(int u) const { return finder_.rests_until_[u] >= finder_.step_; }

    bool is_asked(std::size_t r, Move const& move) const {
        return penalties_.price(r) > 0 && grouping_.may_notice(r, move);
    }

    double of_rule(std::size_t r, Move const& move) {
        if (!is_asked(r, move)) return 0;
        finder_.work_ += 2 * finder_.side_work_[r];
        return penalties_.of(r, grouping_, move);
    }

    double in_group(std::size_t r, Move const& move, Exchange const& exchange) {
        if (!penalties_.is_separable(r) || !is_asked(r, move)) return 0;
        finder_.work_ += finder_.side_work_[r];
        return penalties_.in_group(r, grouping_, exchange);
    }

    // What is known of a move's change, plus its loss and ask(rule) for each rule until it is
    // behind.
    template <class Ask>
    double change_of(Move const& move, double known, double tolerance, Ask ask) {
        double const cutoff = margin_ + (best_ ? std::min(best_->change, tolerance) : tolerance);
        double change = known + ask(own_rule_);
        if (loss_) change += loss_(move);
        std::vector<std::size_t>& order = finder_.order_;
        finder_.work_ += 20;
        for (std::size_t place = 0; place < order.size(); ++place) {
            if (order[place] == own_rule_) continue;
            finder_.work_ += 3;
            change += ask(order[place]);
            if (change <= cutoff) continue;
            if (place > 0) std::swap(order[place], order[place - 1]);
            break;
        }
        return change;
    }

    // Ties are drawn.
    void consider(Remedy const& remedy) {
        if (best_ && remedy.change > best_->change) return;
        if (best_ && remedy.change < best_->change) ties_ = 0;
        ++ties_;
        if (ties_ == 1 || random_.below(ties_) == 0) best_ = remedy;
    }

    RemedyFinder& finder_;
    std::size_t own_rule_;
    Grouping const& grouping_;
    Penalties const& penalties_;
    Loss const& loss_;
    Random& random_;
    double margin_;
    std::optional<Remedy> best_;
    int ties_ = 0;
};

RemedyFinder::RemedyFinder(Rulebook const& rulebook)
    : order_(rulebook.size()), rests_until_(rulebook.units().count()) {
    std::iota(order_.begin(), order_.end(), 0);
    // In a long table, most of what a rule looks up has left the cache.
    constexpr double units_to_double = 4000, most_slowing = 3;
    double const slowing = std::min(most_slowing, 1 + rulebook.units().count() / units_to_double);
    for (auto const& rule : rulebook.rules())
        side_work_.push_back(Work(slowing * (4 + double(rule->change_work()) / 4)));
}

std::optional<Remedy> RemedyFinder::best(Constraint constraint, Grouping const& grouping,
                                         Penalties const& penalties, Loss const& loss,
                                         Breadth breadth, double tolerance, Random& random) {
    ++step_;
    inserts_.clear();
    Step step(*this, constraint.rule, grouping, penalties, loss, random);
    step.try_inserts(leads_.inserts_for(constraint, grouping, breadth.inserts, random));
    // A partner can undo all that an insert breaks, so the best inserts need not be the best swaps.
    for (int k = 0; k < breadth.swapped && !inserts_.empty(); ++k) {
        work_ += 40 + Work(inserts_.size());
        Remedy const insert = k % 2 == 0 ? take_least(inserts_, random) : random.take(inserts_);
        step.try_swaps(insert.move, breadth.partners, tolerance);
    }
    return step.best();
}

}  // namespace mdgp
