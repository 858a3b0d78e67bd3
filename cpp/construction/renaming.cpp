#include "construction/renaming.h"

#include <map>

namespace mdgp {
namespace {

// Equal for groups that only pins and placements tell apart.
std::vector<int> classes_of_groups(Problem const& problem) {
    Rules const& rules = problem.rules;
    std::vector<Interval> const wished = wished_sizes(problem);
    std::map<std::vector<Load>, int> numbers;
    std::vector<int> classes;
    for (int g = 0; g < problem.sizes.m(); ++g) {
        std::vector<Load> traits{rules.section_of(g),    rules.is_spare(g), problem.sizes.lower(g),
                                 problem.sizes.upper(g), wished[g].least,   wished[g].most};
        for (Clause const& clause : rules.clauses) {
            if (!clause.pools.empty()) traits.push_back(clause.pools[g]);
            traits.push_back(Load(clause.lapses_in(g)));
            if (clause.bounds.size() <= 1) continue;
            traits.push_back(clause.bounds_of(g).least);
            traits.push_back(clause.bounds_of(g).most);
        }
        classes.push_back(numbers.try_emplace(traits, int(numbers.size())).first->second);
    }
    return classes;
}

// The number of groups in each section.
std::vector<std::size_t> section_sizes(Problem const& problem) {
    std::vector<std::size_t> sizes(problem.rules.section_of(problem.sizes.m() - 1) + 1);
    for (int g = 0; g < problem.sizes.m(); ++g) ++sizes[problem.rules.section_of(g)];
    return sizes;
}

// How much the members of a group would like it to have a name.
struct Claim {
    int group, name;
    double strength;
};

std::vector<Claim> claims_on_names(Labels const& labels, Rulebook const& rulebook) {
    // A pin is hard, so it outweighs many wishes. One that leaves a wide choice says little.
    constexpr double pin_strength = 1000;
    constexpr std::size_t most_allowed = 16;
    Units const& units = rulebook.units();
    std::vector<std::size_t> const groups_in_section = section_sizes(units.problem());
    std::map<std::pair<int, int>, double> strengths;
    for (int u = 0; u < units.count(); ++u) {
        std::vector<int> const& allowed = units.allowed(u);
        bool const is_pinned = allowed.size() < groups_in_section[units.section(u)];
        if (is_pinned && allowed.size() <= most_allowed)
            for (int name : allowed) strengths[{labels[u], name}] += pin_strength;
        for (auto const& rule : rulebook.rules()) {
            if (!rule->traits().places_units) continue;
            rule->memberships().for_each(u, [&](int name, Load added) {
                if (name < units.m())
                    strengths[{labels[u], name}] -= double(added) / rule->traits().grain;
            });
        }
    }
    std::vector<Claim> claims;
    for (auto const& [pair, strength] : strengths)
        if (strength > 0) claims.push_back({pair.first, pair.second, strength});
    return claims;
}

}  // namespace

std::vector<bool> named_groups(Problem const& problem) {
    Rules const& rules = problem.rules;
    int const m = problem.sizes.m();
    std::vector<bool> is_named(m);
    std::vector<std::size_t> const groups_in_section = section_sizes(problem);
    for (std::vector<int> const& allowed : rules.allowed) {
        if (allowed.size() == groups_in_section[rules.section_of(allowed[0])]) continue;
        for (int g : allowed) is_named[g] = true;
    }
    for (Clause const& clause : rules.clauses) {
        if (clause.kind == Clause::placement) {
            for (int g : clause.marks)
                if (g < m) is_named[g] = true;
        } else if (clause.tells_groups_apart()) {
            is_named.assign(m, true);
        }
    }
    return is_named;
}

void rename_to_suit(Labels& labels, Rulebook const& rulebook, Random& random) {
    Units const& units = rulebook.units();
    if (!units.problem().rules.tell_groups_apart()) return;
    std::vector<Claim> claims = claims_on_names(labels, rulebook);
    random.shuffle(claims);
    std::stable_sort(claims.begin(), claims.end(),
                     [](Claim const& a, Claim const& b) { return a.strength > b.strength; });

    std::vector<int> const classes = classes_of_groups(units.problem());
    std::vector<int> name_of(units.m());
    std::iota(name_of.begin(), name_of.end(), 0);
    std::vector<int> bearer_of = name_of;
    std::vector<bool> is_settled(units.m());
    for (Claim const& claim : claims) {
        int const bearer = bearer_of[claim.name];
        if (is_settled[claim.group] || is_settled[bearer]) continue;
        if (classes[claim.group] != classes[bearer]) continue;
        std::swap(bearer_of[claim.name], bearer_of[name_of[claim.group]]);
        std::swap(name_of[claim.group], name_of[bearer]);
        is_settled[claim.group] = true;
    }
    for (int u = 0; u < units.count(); ++u) {
        labels[u] = name_of[labels[u]];
        if (!units.allows(u, labels[u])) labels[u] = random.any_of(units.allowed(u));
    }
}

void pack_groups(Labels& labels, int count, Units const& units, Random& random) {
    std::vector<int> const sizes = units.sizes(labels);
    std::vector<int> order = random.permutation(units.m());
    std::stable_sort(order.begin(), order.end(), [&](int g, int h) { return sizes[g] > sizes[h]; });
    std::vector<int> names(units.m(), nobody);
    for (int name = 0; name < count; ++name) names[order[name]] = name;
    for (int& g : labels) g = names[g] == nobody ? random.below(count) : names[g];
}

}  // namespace mdgp
