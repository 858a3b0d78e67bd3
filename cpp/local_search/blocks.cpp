#include "local_search/blocks.h"

#include <map>

namespace mdgp {
namespace {

constexpr std::size_t block_size = 250;  // elements, or else two groups

// The work for each element of a block. Past the most, new blocks gain more than longer searches.
constexpr double least_work = 5e3, most_work = 4e4;

// Gives numbers from 0, in the order of first use.
struct Renumbering {
    std::map<int, int> numbers;
    int operator()(int old) { return numbers.try_emplace(old, int(numbers.size())).first->second; }
};

// Each clause's entries, by element.
using Marks = std::vector<Memberships>;

Marks marks_of(Problem const& problem) {
    Marks marks;
    for (Clause const& clause : problem.rules.clauses) {
        std::vector<Memberships::Entry> entries;
        for (std::size_t i = 0; i < clause.marks.size(); ++i)
            entries.push_back({clause.elements[i], clause.marks[i], clause.amount(i)});
        marks.emplace_back(problem.sizes.n(), entries);
    }
    return marks;
}

// A placement's tallies are groups. Those outside the block play no part in it.
Clause placement_within(Clause const& all, Memberships const& marks, int m,
                        std::vector<int> const& groups, std::vector<int> const& members) {
    Clause clause{all.kind, all.tier, {}, {}};
    clause.weight = all.weight;
    for (int i = 0; i < int(members.size()); ++i)
        marks.for_each(members[i], [&](int g, Load amount) {
            auto const place = std::find(groups.begin(), groups.end(), g);
            if (place == groups.end() && g != m) return;
            clause.elements.push_back(i);
            clause.marks.push_back(int(place - groups.begin()));
            clause.amounts.push_back(amount);
        });
    return clause;
}

// What a placement costs where these are the elements' groups.
Cost placement_cost(Clause const& clause, Labels const& labels, int m) {
    Cost cost = 0;
    for (std::size_t i = 0; i < clause.marks.size(); ++i)
        if (clause.marks[i] == m || clause.marks[i] == labels[clause.elements[i]])
            cost += clause.amount(i);
    return cost;
}

Clause clause_within(Clause const& all, Memberships const& marks, std::vector<int> const& groups,
                     std::vector<int> const& members) {
    Clause clause{all.kind, all.tier, {}, {}};
    clause.weight = all.weight;
    clause.knee = all.knee;
    Renumbering tallies;
    for (int i = 0; i < int(members.size()); ++i)
        marks.for_each(members[i], [&](int tally, Load amount) {
            clause.elements.push_back(i), clause.marks.push_back(tallies(tally));
            clause.amounts.push_back(amount);
        });
    if (!all.tallies.empty()) {
        clause.tallies.resize(tallies.numbers.size());
        for (auto const& [old, number] : tallies.numbers)
            clause.tallies[number] = all.tallies[old], clause.tallies[number].section = 0;
    }
    if (all.bounds.size() <= 1)
        clause.bounds = all.bounds;
    else
        for (int g : groups) clause.bounds.push_back(all.bounds[g]);
    if (!all.lapses.empty())
        for (int g : groups) clause.lapses.push_back(all.lapses[g]);
    return clause;
}

// Whether a block could change a clause's loads in its pools. It cannot change a head count.
bool needs_pools_kept(Clause const& clause, Memberships const& marks, int n) {
    bool const counts_heads =
        clause.amounts.empty() && marks.tallies() == 1 && marks.members(0).size() == n;
    return !clause.pools.empty() && !counts_heads;
}

// A block sees only a part of each pool. So those whom a pooled clause counts stay in their pool,
// and the block need not know that clause.
void keep_in_pools(Rules& rules, Problem const& problem, Marks const& marks,
                   std::vector<int> const& groups, std::vector<int> const& members,
                   Labels const& start) {
    std::vector<std::size_t> pooled;
    for (std::size_t c = 0; c < marks.size(); ++c)
        if (needs_pools_kept(problem.rules.clauses[c], marks[c], problem.sizes.n()))
            pooled.push_back(c);
    if (pooled.empty()) return;

    int const n = int(members.size());
    auto const unit_of = [&](int i) { return rules.unit.empty() ? i : rules.unit[i]; };
    std::vector<int> all_groups(groups.size());
    std::iota(all_groups.begin(), all_groups.end(), 0);
    Groups of_unit(n);
    for (int i = 0; i < n; ++i)
        of_unit[unit_of(i)] =
            rules.allowance.empty() ? all_groups : rules.allowed[rules.allowance[i]];
    for (std::size_t const c : pooled) {
        std::vector<int> const& pools = problem.rules.clauses[c].pools;
        for (int i = 0; i < n; ++i) {
            if (!marks[c].has(members[i])) continue;
            auto const is_outside = [&](int k) {
                return pools[groups[k]] != pools[groups[start[i]]];
            };
            std::vector<int>& own = of_unit[unit_of(i)];
            own.erase(std::remove_if(own.begin(), own.end(), is_outside), own.end());
        }
    }

    rules.allowed.clear();
    rules.allowance.clear();
    std::map<std::vector<int>, int> numbers;
    for (int i = 0; i < n; ++i) {
        std::vector<int> const& own = of_unit[unit_of(i)];
        auto const [entry, is_new] = numbers.try_emplace(own, int(numbers.size()));
        if (is_new) rules.allowed.push_back(own);
        rules.allowance.push_back(entry->second);
    }
    if (rules.allowed == Groups{all_groups}) rules.allowance.clear();
}

// The rules as they bear on some groups of one section, and on their members, who begin at `start`.
// Of what a clause may still have forgiven, the block gets a share by its size.
Rules rules_within(Problem const& problem, Marks const& marks,
                   std::vector<Cost> const& unused_pardons, std::vector<int> const& groups,
                   std::vector<int> const& members, Labels const& start) {
    Rules const& all = problem.rules;
    Rules rules;
    Renumbering units, allowances;
    for (int a : members) {
        if (!all.unit.empty()) rules.unit.push_back(units(all.unit[a]));
        if (!all.allowance.empty()) rules.allowance.push_back(allowances(all.allowance[a]));
    }
    for (std::size_t c = 0; c < marks.size(); ++c) {
        Clause const& whole = all.clauses[c];
        if (!whole.pools.empty()) continue;
        Clause clause = whole.kind == Clause::placement
                            ? placement_within(whole, marks[c], problem.sizes.m(), groups, members)
                            : clause_within(whole, marks[c], groups, members);
        if (whole.forgiven > 0 && unused_pardons[c] >= 0) {
            double const share = double(members.size()) / problem.sizes.n();
            clause.forgiven = placement_cost(clause, start, int(groups.size())) +
                              Cost(share * double(unused_pardons[c]));
        }
        if (!clause.marks.empty()) rules.clauses.push_back(std::move(clause));
    }
    rules.allowed.resize(allowances.numbers.size());
    bool restricted = false;
    for (auto const& [old, number] : allowances.numbers) {
        for (int k = 0; k < int(groups.size()); ++k)
            if (std::binary_search(all.allowed[old].begin(), all.allowed[old].end(), groups[k]))
                rules.allowed[number].push_back(k);
        restricted |= rules.allowed[number].size() < groups.size();
    }
    if (!restricted) rules.allowance.clear();
    keep_in_pools(rules, problem, marks, groups, members, start);
    return rules;
}

class BlockSearch final : public Improvement {
public:
    BlockSearch(SearchSpace const& space, Individual const& start, BlockSolver const& solver,
                Context const& context)
        : space_(space),
          problem_(space.units.problem()),
          solver_(solver),
          context_(context),
          marks_(marks_of(problem_)),
          labels_(space.units.expanded(start.labels)),
          value_(std::max(0.0, start.value)) {}

    std::unique_ptr<Improvement> clone() const override {
        return std::make_unique<BlockSearch>(*this);
    }

    void run(Stage, Random& random, BudgetSlice const& slice) override {
        // In waves, so that a count of work can end the search at a repeatable point.
        constexpr int wave = 16;
        double const work_each =
            std::clamp(slice.work() / 2 / problem_.sizes.n(), least_work, most_work);
        while (slice.progress() < 1) {
            Groups const members = groups_of(labels_, problem_.sizes.m());
            Groups const blocks = dealt(members, random);
            count_unused_pardons();
            slice.meter().spend(50 * Work(labels_.size()));
            for (int first = 0; first < int(blocks.size()) && slice.progress() < 1; first += wave) {
                std::vector<Outcome> outcomes(std::min(wave, int(blocks.size()) - first));
                std::uint64_t const seed = random.next();
                context_.workers.run(int(outcomes.size()), [&](int i) {
                    outcomes[i] = improve(blocks[first + i], members, work_each,
                                          Random(seed ^ std::uint64_t(i)).split());
                });
                for (Outcome const& outcome : outcomes) {
                    value_ += outcome.gain;
                    slice.meter().spend(outcome.work);
                }
            }
        }
    }

    double level() const override { return value_; }

    std::optional<Individual> finish(Random&, Meter&) override {
        Labels labels = space_.units.contracted(labels_);
        Costs const costs =
            problem_.rules.empty() ? Costs{} : Grouping(space_.rulebook, labels).costs();
        return Individual{std::move(labels), costs, value_};
    }

private:
    struct Outcome {
        double gain = 0;
        Work work = 0;
    };

    void count_unused_pardons() {
        unused_pardons_.clear();
        for (Clause const& clause : problem_.rules.clauses) {
            Cost const used =
                clause.forgiven > 0 ? placement_cost(clause, labels_, problem_.sizes.m()) : 0;
            unused_pardons_.push_back(clause.forgiven - used);
        }
    }

    // Those who must stay in a small pool can move only if its groups meet in one block. That is
    // arranged half of the time, since the others gain by meeting other pools.
    void gather_pools(std::vector<int>& order, Random& random) const {
        for (std::size_t c = 0; c < marks_.size(); ++c) {
            Clause const& clause = problem_.rules.clauses[c];
            if (!needs_pools_kept(clause, marks_[c], problem_.sizes.n())) continue;
            if (random.below(2) == 0) continue;
            std::vector<int> const place = random.permutation(problem_.sizes.m());
            std::stable_sort(order.begin(), order.end(), [&](int g, int h) {
                return place[clause.pools[g]] < place[clause.pools[h]];
            });
        }
    }

    Groups dealt(Groups const& members, Random& random) const {
        Rules const& rules = problem_.rules;
        std::vector<int> order = random.permutation(problem_.sizes.m());
        gather_pools(order, random);
        std::stable_sort(order.begin(), order.end(),
                         [&](int g, int h) { return rules.section_of(g) < rules.section_of(h); });
        Groups blocks;
        std::size_t filled = 0;
        for (int g : order) {
            if (blocks.empty() || rules.section_of(g) != rules.section_of(blocks.back()[0]) ||
                (filled >= block_size && blocks.back().size() > 1))
                blocks.emplace_back(), filled = 0;
            blocks.back().push_back(g), filled += members[g].size();
        }
        return blocks;
    }

    // Each group keeps its size, so that no wish about sizes can suffer.
    Outcome improve(std::vector<int> const& groups, Groups const& all_members, double work_each,
                    Random random) {
        std::vector<int> members, sizes;
        Labels start;
        for (int g : groups) {
            members.insert(members.end(), all_members[g].begin(), all_members[g].end());
            start.resize(members.size(), int(sizes.size()));
            sizes.push_back(int(all_members[g].size()));
        }
        int const n = int(members.size());
        if (n < 3 || groups.size() < 2) return {};
        std::vector<double> matrix(std::size_t(n) * n);
        for (int i = 0; i < n; ++i) {
            if (i % 16 == 0 && context_.budget.halted()) return {};
            for (int j = 0; j < i; ++j)
                matrix[i * n + j] = matrix[j * n + i] =
                    problem_.elements.distance(members[i], members[j]);
        }
        Problem const block{
            {Distances{matrix.data(), n}, {}},
            Sizes(n, sizes, sizes),
            problem_.objective,
            rules_within(problem_, marks_, unused_pardons_, groups, members, start)};

        Budget budget({{}, work_each * n}, &context_.budget);
        Incumbent incumbent(budget, [&](Labels const& found) { return block.score(found); }, {});
        Workers alone(1);
        Statistics unheard;
        solver_(block, start, {budget, incumbent, alone, random, context_.kernels, unheard});
        Best const best = incumbent.best();
        Outcome outcome{0,
                        budget.spent() +
                            Work(n) * n * (8 + Work(problem_.elements.features->row_length()) / 2)};
        if (best.labels.empty()) return outcome;
        for (int i = 0; i < n; ++i) labels_[members[i]] = groups[best.labels[i]];
        outcome.gain = best.standing.score.value - block.score(start).value;
        return outcome;
    }

    SearchSpace const& space_;
    Problem const& problem_;
    BlockSolver const& solver_;
    Context const& context_;
    Marks marks_;
    Labels labels_;                     // of the elements
    std::vector<Cost> unused_pardons_;  // of each clause; negative where they are exceeded
    double value_;
};

}  // namespace

bool splits_into_blocks(Problem const& problem, std::vector<int> const& sizes) {
    constexpr int largest_group = 1000;  // a block of two such has a matrix of 32 MB
    // Random blocks would seldom bring alike groups together.
    return problem.objective != Objective::variance && !seeks_likeness(problem) &&
           !problem.rules.leaves_out &&
           *std::max_element(sizes.begin(), sizes.end()) <= largest_group;
}

std::unique_ptr<Improvement> block_search(SearchSpace const& space, Individual const& start,
                                          BlockSolver const& solver, Context const& context) {
    return std::make_unique<BlockSearch>(space, start, solver, context);
}

}  // namespace mdgp
