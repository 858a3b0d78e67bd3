#include "local_search/reassignment.h"

#include "construction/auction.h"

namespace mdgp {
namespace {

// Of a few members that are of the wanted kind, the one whose leaving gains most; or nobody.
int weak_member(Solution const& solution, Rulebook const& binding, int g, std::uint64_t kind,
                Random& random, Meter& meter) {
    // More contestants would bring up the same members round after round.
    constexpr int contestants = 2, most_draws = 12;
    Grouping const& grouping = solution.grouping();
    int weakest = nobody;
    double most = 0;
    for (int draw = 0, found = 0; draw < most_draws && found < contestants && grouping.size(g) > 0;
         ++draw) {
        int const u = random.any_of(grouping.members(g));
        meter.spend(30 + solution.traits().gain_work / 2);
        if (binding.kind(u) != kind) continue;
        double const gain = solution.evaluator().gain_in(grouping.exchange(g, u, nobody));
        if (found++ == 0 || gain > most) weakest = u, most = gain;
    }
    return weakest;
}

// Units of different groups, and for each the one that is to take its place.
struct Block {
    std::vector<int> units, replacements;
    Work work = 0;
};

void assign(Block& block, Solution const& solution, KernelSet const& kernels, Budget& budget) {
    int const count = int(block.units.size());
    Budget own({}, &budget);
    Meter meter(own, Meter::allowance(own, 1));
    Matrix<float> losses(count, count);
    if (own.halted() ||
        !solution.evaluator().replacement_losses(solution.grouping(), block.units, losses, meter))
        return;
    std::vector<int> row_of = auction(losses, count, kernels, meter);
    // The auction is not exact, so each cycle is kept only if it gains.
    std::vector<bool> seen(count);
    for (int start = 0; start < count; ++start) {
        double loss = 0;
        std::vector<int> cycle;
        for (int j = start; !seen[j]; j = row_of[j])
            seen[j] = true, loss += double(losses[row_of[j]][j]) - losses[j][j], cycle.push_back(j);
        if (loss >= 0)
            for (int j : cycle) row_of[j] = j;
    }
    block.replacements = std::move(row_of), block.work = meter.spent();
}

// Each swap settles one place, and passes the displaced unit on along its cycle. A cycle that
// breaks one of the loose rules is taken back.
void apply(Block const& block, Solution& solution, Meter& meter) {
    std::vector<bool> seen(block.replacements.size());
    std::vector<Move> made;
    for (int start = 0; start < int(seen.size()); ++start) {
        if (seen[start] || block.replacements[start] == start) continue;
        Costs const before = solution.costs();
        made.clear();
        for (int j = block.replacements[start]; j != start; j = block.replacements[j]) {
            made.push_back(solution.grouping().swap_of(block.units[start], block.units[j]));
            meter.spend(solution.apply(made.back()));
            seen[j] = true;
        }
        if (solution.costs() <= before) continue;
        for (auto move = made.rbegin(); move != made.rend(); ++move)
            meter.spend(solution.apply(move->undone()));
    }
}

}  // namespace

void reassign(Solution& solution, SearchSpace const& space, int patience, Random& random,
              BudgetSlice const& slice, Workers* workers) {
    // Wider assignments gain more each, but many rounds are needed to reach all units.
    constexpr double wanted_rounds = 40;
    constexpr double negligible = 1e-4;  // of the gain so far; a round that adds less is idle
    Meter& meter = slice.meter();
    int const m = space.units.m();
    int const width = affordable_auction(slice.work() / wanted_rounds / m,
                                         int(solution.traits().distance_work / 2));
    double const start = solution.value();
    for (int idle = 0; idle < patience && slice.progress() < 1;) {
        std::uint64_t const kind = space.binding.kind(random.any_of(space.units.movable()));
        std::vector<int> units;
        for (int g : random.permutation(m))
            if (int const u = weak_member(solution, space.binding, g, kind, random, meter);
                u != nobody)
                units.push_back(u);
        std::vector<Block> blocks((units.size() + width - 1) / width);
        for (std::size_t i = 0; i < units.size(); ++i)
            blocks[i % blocks.size()].units.push_back(units[i]);

        auto const task = [&](int k) {
            assign(blocks[k], solution, space.kernels, meter.budget());
        };
        if (workers && !blocks.empty()) workers->run(int(blocks.size()), task);
        for (int k = 0; k < int(blocks.size()) && !workers; ++k) task(k);
        double const before = solution.value();
        for (Block const& block : blocks)
            if (meter.spend(block.work)) apply(block, solution, meter);
        bool const gained = solution.value() - before >
                            negligible * (solution.value() - start) + solution.traits().resolution;
        idle = gained ? 0 : idle + 1;
    }
}

}  // namespace mdgp
