#include "local_search/capacity_anneal.h"

#include "local_search/capacity_penalty.h"
#include "local_search/descent.h"
#include "local_search/repair.h"
#include "runtime/noise.h"

namespace mdgp {
namespace {

// Temperatures and stiffnesses are in spreads of M over groups of the mean size. These hold while
// the sizes drift, which takes the first part of an anneal.
constexpr double drifting_part = 0.28, drifting_heat = 0.22;
constexpr double drifting_size_stiffness = 0.044, drifting_load_stiffness = 0.27;
// These run from the first to the last once the sizes are held. The stiffnesses rise late.
constexpr double hot = 0.14, cold = 0.095;
constexpr Between<double> size_stiffness{0.17, 0.75}, load_stiffness{0.05, 1.7};
constexpr double last_wall = 6.4;  // for a mean amount
constexpr double quench_from = 0.95, quench_slope = 12;
constexpr double swaps_from = 0.72, swap_gate = 0.1;
// The sweeps that the slow values take to follow the quick ones.
constexpr double size_sweeps = 1600, drifting_price_sweeps = 72, price_sweeps = 330,
                 fee_sweeps = 220;
// A unit that has moved sits out this many sweeps, at first and at last.
constexpr double first_tenure = 5.5, last_tenure = 1.7;

constexpr int forbidden = 7000;  // taken off a unit's sums in the groups that it is not allowed

constexpr int burst = 16;  // sweeps between updates of the slow values

Work scan_work(int n, int m) { return 30 + 12 * m + Work(padded(n)) * (m + 3) / 3; }
constexpr Work trial_work = 35;
Work move_work(int n) { return 25 + n / 8; }

class CapacityAnneal final : public Improvement {
public:
    CapacityAnneal(SearchSpace const& space, Coarse const& coarse, Capacities const& capacities,
                   CheckedRules::Standard const& other_rules, Labels const& start, double heat)
        : space_(space),
          coarse_(coarse),
          capacities_(capacities),
          n_(coarse.n),
          m_(space.units.m()),
          heat_(heat),
          unit_(coarse.deviation * std::sqrt(double(space.units.problem().sizes.n()) / m_)),
          sums_(m_, n_),
          labels_(padded(n_), nobody),
          amounts_(padded(n_), 0),
          weights_(padded(n_), 0),
          members_(groups_of(start, m_)),
          slots_(n_),
          free_from_(n_),
          prices_(m_),
          fees_(m_),
          proposals_(n_),
          checked_(other_rules, start, unit_),
          violations_(checked_.violations()) {
        std::fill(sums_[0], sums_[m_], 0);
        Row<std::int16_t> nowhere(padded(n_), 0);
        std::vector<double> const prices = capacities.prices(space.units.sizes(start), coarse.mean);
        for (int g = 0; g < m_; ++g) {
            CapacityPenalty& group = groups_.emplace_back(CapacityPenalty{capacities.bounds(g)});
            for (int place = 0; place < int(members_[g].size()); ++place) {
                int const u = members_[g][place];
                labels_[u] = g;
                slots_[u] = place;
                amounts_[u] = float(capacities.amount(u) / capacities.mean_amount());
                weights_[u] = float(weight(u));
                value_ += sums_[g][u] + coarse.mean * weight(u) * group.size;
                group.size += weight(u);
                group.load += capacities.amount(u);
                space.kernels.shift_row(coarse.d[u], nowhere.data(), sums_[g], sums_.stride());
            }
            for (int u = 0; u < n_ && space.units.restricted(); ++u)
                if (!space.units.allows(u, g)) sums_[g][u] = std::int16_t(sums_[g][u] - forbidden);
            group.target = group.size, group.load_multiplier = prices[g];
            group.least_step = capacities.mean_amount() / 10;
            violations_ += group.is_broken();
            scatter_.push_back(usual_amount(group) * usual_amount(group));
        }
    }

    std::unique_ptr<Improvement> clone() const override {
        return std::make_unique<CapacityAnneal>(*this);
    }

    void run(Stage stage, Random& random, BudgetSlice const& slice) override {
        level_ = {};
        for (double progress = 0; progress < 1; progress = slice.progress()) {
            double const done = (stage.at(progress) - drifting_part) / (1 - drifting_part);
            if (done >= 0 && !held_) hold_sizes();
            held_ ? cool_to(done) : drift();
            mend(done, random);
            for (int k = 0; k < burst; ++k) sweep(done, random);
            assert(n_ > most_units_recounted || agrees_with_recount());
            level_.add(penalised_value(), progress);
            slice.meter().spend(std::exchange(work_, 0) + checked_.take_work() + 2 * n_ + 60 * m_);
        }
    }

    double level() const override { return level_.mean(); }

    std::optional<Individual> finish(Random& random, Meter& meter) override {
        constexpr Work grace = 4e7;
        bool const best_will_do =
            !best_labels_.empty() && best_value_ >= penalised_value() - 3 * unit_;
        meter.grant_grace(grace);
        std::optional<Solution> solution = Solution::of(
            space_, best_will_do ? best_labels_ : Labels(labels_.begin(), labels_.begin() + n_),
            meter);
        if (solution) repair(*solution, space_, random, meter);
        if (solution && !best_labels_.empty() && solution->costs() > space_.least_costs)
            solution = Solution::of(space_, best_labels_, meter);
        meter.grant_grace(0);
        if (!solution) return {};
        descend(*solution, space_, meter);
        return solution->individual();
    }

private:
    int weight(int u) const { return space_.units.weight(u); }

    double usual_amount(CapacityPenalty const& group) const {
        double const load = std::clamp(group.load, group.bounds.least, group.bounds.most);
        return std::max(load / std::max(1.0, group.target), capacities_.mean_amount() / 10);
    }

    // The worth of the pairs is taken at the slow size, so that it does not feed on itself.
    void drift() {
        temperature_ = unit_ * (cold + (drifting_heat - cold) * heat_);
        for (int g = 0; g < m_; ++g) {
            CapacityPenalty& group = groups_[g];
            group.target += burst / size_sweeps * (group.size - group.target);
            group.size_multiplier = -coarse_.mean * group.target;
            group.size_stiffness = unit_ * drifting_size_stiffness;
            group.load_stiffness = unit_ * drifting_load_stiffness / scatter_[g];
            group.load_multiplier +=
                burst / drifting_price_sweeps * (group.price() - group.load_multiplier);
        }
    }

    void hold_sizes() {
        std::vector<double> sizes;
        for (CapacityPenalty const& group : groups_) sizes.push_back(group.target);
        Profile const profile = capacities_.rounded(sizes);
        for (int g = 0; g < m_; ++g) {
            CapacityPenalty& group = groups_[g];
            group.target = profile[g], group.usual = usual_amount(group);
            group.size_multiplier += group.load_multiplier * group.usual;
            scatter_[g] = present_scatter(g);
        }
        held_ = true;
    }

    // The mean square by which an insert moves a group's load, beyond the usual.
    double present_scatter(int g) const {
        constexpr double least = 0.013;  // in squares of the mean amount
        double sum = 0;
        for (int u : members_[g]) {
            double const unusual = capacities_.amount(u) - weight(u) * groups_[g].usual;
            sum += unusual * unusual;
        }
        return sum / std::max(1, groups_[g].size) +
               least * capacities_.mean_amount() * capacities_.mean_amount();
    }

    void cool_to(double done) {
        constexpr double scatter_bursts = 20;
        double const late = done * done * done * done * done;
        double const quench = std::min(1.0, 1 - quench_slope * (done - quench_from));
        temperature_ = unit_ * (cold + (hot - cold) * heat_ * (1 - done)) * quench;
        double const for_sizes = unit_ * geometric(size_stiffness.least, size_stiffness.most, late);
        double const for_loads = unit_ * geometric(load_stiffness.least, load_stiffness.most, late);
        for (int g = 0; g < m_; ++g) {
            CapacityPenalty& group = groups_[g];
            scatter_[g] += (present_scatter(g) - scatter_[g]) / scatter_bursts;
            group.size_stiffness = for_sizes, group.load_stiffness = for_loads / scatter_[g];
            group.wall = unit_ * last_wall * late / capacities_.mean_amount();
            group.load_multiplier += burst / price_sweeps * (group.price() - group.load_multiplier);
            group.size_multiplier +=
                burst / fee_sweeps * 2 * for_sizes * (group.size - group.target);
        }
    }

    void sweep(double done, Random& random) {
        for (int g = 0; g < m_; ++g)
            prices_[g] = float(groups_[g].price() * capacities_.mean_amount()),
            fees_[g] = float(groups_[g].fee());
        bool const swaps = done > swaps_from;
        float const* const noise = exponential_variates.data() + random.below(noise_period);
        PricedView const view{n_,
                              m_,
                              sums_.stride(),
                              sums_[0],
                              labels_.data(),
                              amounts_.data(),
                              weights_.data(),
                              prices_.data(),
                              fees_.data()};
        double const gate = swaps ? unit_ * swap_gate : 2 * groups_[0].size_stiffness;
        int const count = space_.kernels.priced_scan(view, noise, float(temperature_), float(gate),
                                                     proposals_.data());
        ++sweeps_, work_ += scan_work(n_, m_);
        for (int k = 0; k < count; ++k) {
            auto const [u, to] = proposals_[k];
            if (free_from_[u] <= sweeps_) offer(u, to, temperature_ * noise[u % noise_run], done);
        }
    }

    void mend(double done, Random& random) {
        checked_.mend(random, [&](Move const& insert) {
            double const noise = exponential_variates[random.below(noise_period)];
            offer(insert.u, insert.to, temperature_ * noise, done);
        });
    }

    void offer(int u, int to, double tolerance, double done) {
        if (labels_[u] == to || !space_.units.allows(u, to)) return;
        std::optional<Move> const move = best_move(u, to, tolerance, done > swaps_from);
        if (!move) return;
        std::int64_t const rest =
            sweeps_ + int(first_tenure + (last_tenure - first_tenure) * std::max(0.0, done) + 0.5);
        shift(u, to);
        free_from_[u] = rest;
        if (move->v != nobody) {
            shift(move->v, move->from);
            free_from_[move->v] = rest;
        }
        if (violations_ > 0 || (!best_labels_.empty() && value_ <= best_value_)) return;
        best_value_ = value_;
        best_labels_.assign(labels_.begin(), labels_.begin() + n_);
    }

    // Whether a move with this gain loses less than `tolerance`, once it has paid its toll.
    bool passes(Move const& move, double& gain, double tolerance) {
        bool const is_checked = checked_.concerns(move.u) || checked_.concerns(move.v);
        if (is_checked && (gain > -tolerance || checked_.violations() > 0))
            gain -= checked_.toll(move);
        return gain > -tolerance;
    }

    // The insert of u, if it loses less than `tolerance`; or else the best such swap, or no move.
    std::optional<Move> best_move(int u, int to, double tolerance, bool swaps) {
        int const from = labels_[u];
        CapacityPenalty const &left = groups_[from], &joined = groups_[to];
        double const amount = capacities_.amount(u);
        double const own = sums_[to][u] - sums_[from][u] + left.at(0, 0) + joined.at(0, 0);
        work_ += trial_work;
        Move const insert{u, nobody, from, to};
        double gain = own - left.at(-amount, -weight(u)) - joined.at(amount, weight(u));
        if (passes(insert, gain, tolerance)) return insert;
        std::optional<Move> best;
        if (!swaps) return best;
        work_ += 8 * joined.size;
        for (int v : members_[to]) {
            double const shifted = amount - capacities_.amount(v);
            int const growth = weight(u) - weight(v);
            gain = own + sums_[from][v] - sums_[to][v] - 2 * coarse_.d[u][v] -
                   left.at(-shifted, -growth) - joined.at(shifted, growth);
            Move const swap{u, v, from, to};
            if (!passes(swap, gain, tolerance)) continue;
            if (free_from_[v] > sweeps_ || !space_.units.allows(v, from)) continue;
            best = swap;
            tolerance = -gain;
        }
        return best;
    }

    void shift(int u, int to) {
        int const from = labels_[u];
        CapacityPenalty &left = groups_[from], &joined = groups_[to];
        int const more_pairs = weight(u) * (joined.size - left.size + weight(u));
        value_ += sums_[to][u] - sums_[from][u] + coarse_.mean * more_pairs;
        violations_ -= left.is_broken() + joined.is_broken();
        left.load -= capacities_.amount(u);
        joined.load += capacities_.amount(u);
        violations_ += left.is_broken() + joined.is_broken();
        if (checked_.concerns(u)) violations_ += checked_.apply({u, nobody, from, to});
        left.size -= weight(u);
        joined.size += weight(u);

        int const last = members_[from].back();
        members_[from][slots_[u]] = last;
        slots_[last] = slots_[u];
        members_[from].pop_back();
        slots_[u] = int(members_[to].size());
        members_[to].push_back(u);
        labels_[u] = to;
        space_.kernels.shift_row(coarse_.d[u], sums_[from], sums_[to], sums_.stride());
        work_ += move_work(n_);
    }

    // Whether the moves so far have changed the value and the violations as they predicted.
    bool agrees_with_recount() const {
        double value = 0;
        for (int u = 0; u < n_; ++u)
            for (int v = 0; v < u; ++v)
                if (labels_[u] == labels_[v])
                    value += coarse_.d[u][v] + coarse_.mean * weight(u) * weight(v);
        int violations = checked_.violations();
        for (CapacityPenalty const& group : groups_) violations += group.is_broken();
        return violations == violations_ && std::abs(value - value_) < 0.5;
    }

    // About what the value would be, were each size and load put right.
    double penalised_value() const {
        double value = value_ - checked_.penalty();
        for (CapacityPenalty const& group : groups_) {
            double const surplus = held_ ? group.size - group.target : 0,
                         load = group.load - group.usual * surplus;
            double const aim = group.load_multiplier > 0 ? group.bounds.most : group.bounds.least;
            value -=
                group.load_multiplier * (load - aim) +
                surplus * (group.size_multiplier + coarse_.mean * (group.target + surplus / 2));
        }
        return value;
    }

    SearchSpace const& space_;
    Coarse const& coarse_;
    Capacities const& capacities_;
    int n_, m_;
    double heat_, unit_, temperature_ = 0;
    Matrix<std::int16_t> sums_;
    Row<std::int32_t> labels_;
    Row<float> amounts_;  // in mean amounts
    Row<float> weights_;
    Groups members_;
    std::vector<int> slots_;
    std::vector<std::int64_t> free_from_;  // the sweep in which each unit may move again
    std::vector<CapacityPenalty> groups_;
    std::vector<double> scatter_;
    std::vector<float> prices_, fees_;
    std::vector<Proposal> proposals_;
    CheckedRules checked_;
    int violations_;  // the groups whose loads are out of bounds, and the other rules that are
                      // broken
    bool held_ = false;
    double value_ = 0, best_value_ = 0;
    Labels best_labels_;
    std::int64_t sweeps_ = 0;
    Work work_ = 0;
    RecentMean level_;
};

}  // namespace

double capacity_sweep_work(Units const& units) {
    constexpr int units_each_trial = 40;
    int const n = units.count();
    return double(scan_work(n, units.m()) + n * (trial_work + move_work(n)) / units_each_trial);
}

std::unique_ptr<Improvement> capacity_anneal(SearchSpace const& space, Coarse const& coarse,
                                             Capacities const& capacities,
                                             CheckedRules::Standard const& other_rules,
                                             Labels const& start, double heat, Meter& meter) {
    meter.spend(Work(coarse.n) * (coarse.n + 20 * space.units.m()) / 5);
    return std::make_unique<CapacityAnneal>(space, coarse, capacities, other_rules, start, heat);
}

}  // namespace mdgp
