#include "rule_search/leads.h"

#include "rule_search/broken.h"

namespace mdgp {
namespace {

constexpr Work look_work = 25;      // of asking a rule about one unit
constexpr int most_looks = 1000;    // for leavers, ...
constexpr int most_leavers = 12;    // ... of whom this many are enough
constexpr int troubled_groups = 2;  // that are tried for each leaver, and asked for joiners

// Whether the exchange lowers the constraint's fault. A swap keeps the group's size, so it also
// counts if it would do so at the old size.
bool helps(Constraint constraint, Grouping const& grouping, Exchange exchange) {
    Rule const& rule = grouping.rulebook()[constraint.rule];
    if (rule.is_pooled()) exchange = grouping.seen_by(constraint.rule, exchange);
    auto const change = [&] {
        return rule.fault_change(constraint.number, exchange, grouping.loads(constraint.rule),
                                 grouping.labels());
    };
    if (change() < 0) return true;
    if (!rule.traits().stratifies || !rule.traits().minds_sizes) return false;
    exchange.new_size = exchange.size;
    return exchange.in != nobody && change() < 0;
}

// Calls visit(item) for up to `most` items in a row, from a random one on, until it returns false.
template <class Visit>
void for_some(int const* items, int count, int most, Random& random, Visit visit) {
    int place = random.below(count);
    for (int k = 0; k < std::min(count, most); ++k) {
        if (!visit(items[place])) return;
        place = place + 1 < count ? place + 1 : 0;
    }
}

// The group of some broken constraint, or nobody. One move may mend two groups at once.
int troubled_group(Grouping const& grouping, Random& random) {
    Rulebook const& rulebook = grouping.rulebook();
    std::optional<Constraint> const broken = any_broken(
        grouping, random, [&](std::size_t r) { return rulebook[r].subject(0).group != nobody; });
    return broken ? any_group_of(*broken, rulebook, random) : nobody;
}

}  // namespace

std::vector<Move> const& Leads::inserts_for(Constraint constraint, Grouping const& grouping,
                                            int breadth, Random& random) {
    constexpr std::size_t most_leads = 6;
    Rule const& rule = grouping.rulebook()[constraint.rule];
    Subject const subject = rule.subject(constraint.number);
    pools_ = &rule.pools();
    leads_.clear();
    inserts_.clear();
    if (subject.group == nobody) {
        rule.add_leads(constraint.number, grouping.loads(constraint.rule), grouping.labels(),
                       leads_);
    } else {
        add_leavers(constraint, subject.group, grouping, random);
        // One of a pool's groups may be full, or closed to those who could help.
        constexpr int groups_tried_in_a_pool = 3;
        int const tries = rule.is_pooled() ? groups_tried_in_a_pool : 1;
        for (int k = 0; k < tries; ++k) {
            Subject const part{pools_->any_group_with(subject.group, random), subject.tally};
            add_joiners(constraint, part, grouping, std::max(1, breadth / tries), random);
        }
    }
    work_ += 40 + 10 * Work(leads_.size());

    std::size_t const wanderers = std::count_if(
        leads_.begin(), leads_.end(), [](Lead lead) { return lead.group == Lead::anywhere; });
    int const groups_each = 1 + breadth / int(std::clamp<std::size_t>(wanderers, 1, most_leads));
    for (std::size_t k = 0; k < most_leads && !leads_.empty(); ++k) {
        Lead const lead = random.take(leads_);
        if (lead.group != Lead::anywhere) {
            add_insert(grouping, lead.unit, lead.group);
            continue;
        }
        std::size_t const before = inserts_.size();
        add_destinations(lead.unit, grouping, groups_each, random);
        if (rule.is_pooled() && inserts_.size() == before)
            add_ways_out(lead.unit, grouping, groups_each, random);
    }
    return inserts_;
}

void Leads::add_leavers(Constraint constraint, int head, Grouping const& grouping, Random& random) {
    if (pools_->empty()) {
        add_leavers_of(head, constraint, grouping, random);
        return;
    }
    // Where a tally has too few, nobody's leaving helps, and a look at the whole pool is wasted.
    constexpr int most_idle_looks = 100;
    std::vector<int> const& groups = pools_->groups_with(head);
    int looks = 0;
    for_some(groups.data(), int(groups.size()), most_looks, random, [&](int g) {
        add_leavers_of(g, constraint, grouping, random);
        looks += int(grouping.members(g).size());
        return int(leads_.size()) < most_leavers && looks < most_idle_looks;
    });
    if (leads_.empty()) add_leavers_by_tally(constraint, grouping, random);
}

// A rare tally's members are few among all those of a pool, so they are looked up.
void Leads::add_leavers_by_tally(Constraint constraint, Grouping const& grouping, Random& random) {
    Rule const& rule = grouping.rulebook()[constraint.rule];
    Subject const subject = rule.subject(constraint.number);
    if (subject.tally == nobody) return;
    Memberships::Span const members = rule.memberships().members(subject.tally);
    for_some(members.begin(), members.size(), most_looks, random, [&](int u) {
        work_ += 4;
        int const g = grouping.group(u);
        if (pools_->head(g) != subject.group || grouping.units().allowed(u).size() == 1)
            return true;
        work_ += look_work;
        if (!helps(constraint, grouping, grouping.exchange(g, u, nobody))) return false;
        leads_.push_back({u, Lead::anywhere});
        return int(leads_.size()) < most_leavers;
    });
}

void Leads::add_leavers_of(int g, Constraint constraint, Grouping const& grouping, Random& random) {
    Units const& units = grouping.units();
    // An amount or a set that leaves alone may overshoot, where a swap of it would fit.
    bool const is_a_sum = grouping.rulebook()[constraint.rule].traits().adds_amounts;
    std::vector<int> const& members = grouping.members(g);
    for_some(members.data(), int(members.size()), most_looks, random, [&](int u) {
        work_ += look_work;
        bool const is_leaver = is_a_sum || units.weight(u) > 1 ||
                               helps(constraint, grouping, grouping.exchange(g, u, nobody));
        if (is_leaver && units.allowed(u).size() > 1) leads_.push_back({u, Lead::anywhere});
        return int(leads_.size()) < most_leavers;
    });
}

// Joiners come from three sources: the constraint's own tally or all units, those who like the
// group, and the members of other groups that are in trouble.
void Leads::add_joiners(Constraint constraint, Subject subject, Grouping const& grouping,
                        int breadth, Random& random) {
    // Most constraints that the first few cannot help are helped by nobody's joining.
    constexpr int most_refusals = 8;
    constexpr int looks_each_joiner = 4;
    int const g = subject.group;
    int refusals = 0;
    auto const add_from = [&](int const* units, int count, int wanted) {
        std::size_t const enough = inserts_.size() + wanted;
        for_some(units, count, looks_each_joiner * breadth, random, [&](int u) {
            work_ += 4;
            if (grouping.group(u) == g || pools_->joins(grouping.group(u), g)) return true;
            if (!grouping.units().allows(u, g)) return true;
            work_ += look_work;
            if (helps(constraint, grouping, grouping.exchange(g, nobody, u)))
                inserts_.push_back(grouping.insert_of(u, g));
            else
                ++refusals;
            return inserts_.empty() ? refusals < most_refusals : inserts_.size() < enough;
        });
    };

    if (subject.tally == nobody) {
        std::vector<int> const& movable = grouping.units().movable();
        add_from(movable.data(), int(movable.size()), 1 + breadth / 2);
    } else {
        Rule const& rule = grouping.rulebook()[constraint.rule];
        Memberships::Span const members = rule.memberships().members(subject.tally);
        add_from(members.begin(), members.size(), 1 + breadth / 2);
    }
    if (inserts_.empty() && refusals > 0) return;

    liked_.clear();
    for (auto const& rule : grouping.rulebook().rules())
        rule->add_suitors(g, grouping.members(g), liked_);
    work_ += Work(liked_.size());
    add_from(liked_.data(), int(liked_.size()), breadth);

    for (int k = 0; k < troubled_groups; ++k) {
        int const h = troubled_group(grouping, random);
        if (h == nobody || h == g) continue;
        add_from(grouping.members(h).data(), int(grouping.members(h).size()), 1 + breadth / 4);
    }
}

// All its groups if they are few. Otherwise those that it likes, some that are in trouble, and
// others.
void Leads::add_destinations(int u, Grouping const& grouping, int count, Random& random) {
    constexpr int most_liked = 16;
    std::vector<int> const& allowed = grouping.units().allowed(u);
    auto const add = [&](int g) {
        add_insert(grouping, u, g);
        return true;
    };
    if (int(allowed.size()) > count) {
        liked_.clear();
        for (auto const& rule : grouping.rulebook().rules())
            rule->add_homes(u, grouping.labels(), liked_);
        for (int k = 0; k < troubled_groups; ++k)
            if (int const g = troubled_group(grouping, random); g != nobody) liked_.push_back(g);
        std::sort(liked_.begin(), liked_.end());
        liked_.erase(std::unique(liked_.begin(), liked_.end()), liked_.end());
        for_some(liked_.data(), int(liked_.size()), most_liked, random, add);
        work_ += 100 + 10 * Work(liked_.size());
    }
    for_some(allowed.data(), int(allowed.size()), count, random, add);
}

// Where a pool holds nearly all groups, a random few seldom lie outside it.
void Leads::add_ways_out(int u, Grouping const& grouping, int count, Random& random) {
    std::vector<int> const& allowed = grouping.units().allowed(u);
    liked_.clear();
    for (int g : allowed)
        if (!pools_->joins(grouping.group(u), g)) liked_.push_back(g);
    work_ += Work(allowed.size());
    for (int k = 0; k < count && !liked_.empty(); ++k) add_insert(grouping, u, random.take(liked_));
}

void Leads::add_insert(Grouping const& grouping, int u, int g) {
    Move const move = grouping.insert_of(u, g);
    if (grouping.possible(move) && !pools_->joins(move.from, move.to)) inserts_.push_back(move);
}

}  // namespace mdgp
