#include "objectives/variance.h"

#include <mutex>

#include "objectives/rounded_centroids.h"

namespace mdgp {
namespace {

// Among categories many moves tie. If rounding errors made them look like losses, a thermostat
// would take them for a sign of heat.
double unless_noise(double gain, double scale) { return std::abs(gain) > 2e-5 * scale ? gain : 0; }

// With `signs`, some columns count the other way, and a group may be spare.
//
// The kept elements' mean is then not 0, so the imbalance is less by |their sum|² / their number.
// Their sum is the spare group's, negated: that group counts like one of minus their number. In the
// similar columns it adds its members' squares, which the others no longer have to bear.
template <bool signs>
class Variance final : public Evaluator {
public:
    Variance(Units const& units, Points const& points, KernelSet const& kernels)
        : units_(units),
          points_(points),
          kernels_(kernels),
          depth_(points.depth()),
          means_(std::make_shared<Means>()),
          exact_sums_(std::size_t(units.m()) * depth_),
          sums_(exact_sums_.size()),
          squares_(units.m()),
          level_squares_(units.m()),
          level_counts_(points.levels().tallies(), units.m()),
          centroids_(units.m(), depth_) {
        Rules const& rules = units.problem().rules;
        if (rules.leaves_out) {
            std::vector<int> populations(rules.section.back() + 1);
            for (int u = 0; u < units.count(); ++u)
                populations[units.section(u)] += units.weight(u);
            for (int g = 0; g < units.m(); ++g)
                populations_.push_back(units.is_spare(g) ? populations[rules.section[g]] : 0);
            for (int k = 0; k < depth_; ++k) spare_signs_.push_back(points.signs()[k] > 0);
        }
        Work const misses = std::min(60, units.count() / 2000);  // long tables leave the cache
        // In a long list of levels, the lookups overlap.
        Work const levels = points.levels().density();
        Work const level_work =
            level_counts_.is_sparse() ? 50 * levels : std::min(50 * levels, 100 + 14 * levels);
        Work const gain_work = 25 + depth_ + level_work + misses;
        join_work_ = 5 + depth_ + level_work;
        Work const pair_work = 2 + screen_depth(depth_) / 8 + misses / 15;
        traits_ = {true,
                   false,
                   1e-6 * units.m() / units.count() / units.count() / units.count(),
                   0,
                   gain_work,
                   100 + 2 * gain_work + 3 * depth_,
                   units.count() * join_work_,
                   screen_width * (screens_fast() ? pair_work : gain_work),
                   10 + 2 * depth_,
                   points.scale() * points.scale()};
    }

    std::unique_ptr<Evaluator> clone() const override { return std::make_unique<Variance>(*this); }
    Traits const& traits() const override { return traits_; }

    bool assign(Grouping const& grouping, Meter& meter) override {
        std::fill(exact_sums_.begin(), exact_sums_.end(), 0);
        std::fill(level_squares_.begin(), level_squares_.end(), 0);
        spared_squares_ = 0;
        level_counts_ = Loads(points_.levels().tallies(), units_.m());
        for (int u = 0; u < units_.count(); ++u) {
            add(grouping.group(u), nobody, u);
            if (signs && !populations_.empty()) count_levels(units_.allowed(u).back(), u, nobody);
            if (!meter.spend(join_work_)) return false;
        }
        sizes_.resize(units_.m());
        for (int g = 0; g < units_.m(); ++g) settle(g, grouping.size(g));
        rescale();
        return true;
    }

    double value() const override { return value_; }

    double gain_in(Exchange const& exchange) const override {
        auto const [g, out, in, size, new_size] = exchange;
        float const *const leaving = points_.row(out), *const joining = points_.row(in);
        float const* const sum = sums_.data() + at(g);
        Quad terms{}, square{};
        for (int k = 0; k < depth_; k += 4) {
            Quad const shift = quad_at(joining + k) - quad_at(leaving + k), s = quad_at(sum + k);
            Quad const term = shift * (shift + s + s);
            terms += signs ? quad_at(signs_of(g) + k) * term : term, square += shift * shift;
        }
        double growth = total(terms);
        points_.levels().for_changes(out, in, [&](int level, Load more) {
            growth += level_growth(level, exchange.group, more);
        });
        if (is_spare(g))
            return imbalance(g, squares_[g], size) - imbalance(g, squares_[g] + growth, new_size) +
                   (points_.similar_squares(in) - points_.similar_squares(out));
        if (new_size == size) return unless_noise(-growth, total(square)) / size;
        return imbalance(g, squares_[g], size) - imbalance(g, squares_[g] + growth, new_size);
    }

    double gain(Grouping const& grouping, Move const& move) const override {
        double const one = gain_in(grouping.exchange(move.from, move.u, move.v));
        return unless_noise(one + gain_in(grouping.exchange(move.to, move.v, move.u)),
                            std::abs(one));
    }

    void apply(Grouping const& grouping, Move const& move) override {
        for (Exchange const& side : {grouping.exchange(move.from, move.u, move.v),
                                     grouping.exchange(move.to, move.v, move.u)}) {
            int const g = side.group;
            value_ += imbalance(g, squares_[g], side.size) - spared_squares_;
            add(g, side.out, side.in);
            settle(g, side.new_size);
            value_ -= imbalance(g, squares_[g], side.new_size) - spared_squares_;
            if (!set_centroid(g)) moves_left_ /= 2;
        }
        if (--moves_left_ < 0) rescale();
    }

    void distances(int first, int count, Matrix<float>& lines) const override {
        Means const& means = unit_means();
        kernels_.squared_distances({count, units_.count(), depth_, means.rows.data() + at(first),
                                    means.tiles->data(), lines[0], lines.stride()});
        for (int i = 0; i < count && !units_.all_single(); ++i)
            for (int v = 0; v < units_.count(); ++v)
                lines[i][v] *= float(units_.weight(first + i)) * float(units_.weight(v));
    }

    void prepare(PairList const& pairs, Checkpoint const& checkpoint) override {
        if (screens_fast()) shifts_ = std::make_shared<RoundedShifts>(points_, pairs, checkpoint);
    }

    std::uint64_t screen(Grouping const& grouping, PairList const& pairs, std::size_t first,
                         Tolerance tolerance) const override {
        if (!screens_fast()) return Evaluator::screen(grouping, pairs, first, tolerance);
        CentroidScreen const view{screen_depth(depth_),    grouping.labels().data(),
                                  centroids_.data(),       pairs.data(),
                                  shifts_->entries.data(), shifts_->steps.data(),
                                  shifts_->squares.data(), 2 * centroids_.step(),
                                  least_curvature_};
        return kernels_.screen(view, first, tolerance.noise, tolerance.temperature);
    }

    // With R the rest of a group, a new member x adds (2 x · R + |x|²) / size.
    bool replacement_losses(Grouping const& grouping, std::vector<int> const& units,
                            Matrix<float>& losses, Meter& meter) const override {
        if (has_levels() || signs)
            return Evaluator::replacement_losses(grouping, units, losses, meter);
        int const count = int(units.size()), depth = depth_ + 1;
        std::vector<float> rows, rest(depth);
        Tiles rests(count, depth);
        for (int j = 0; j < count; ++j) {
            int const g = grouping.group(units[j]);
            float const *const x = points_.row(units[j]), weight = 1 / float(grouping.size(g));
            rows.insert(rows.end(), x, x + depth_);
            rows.push_back(points_.distance(units[j], nobody));
            for (int k = 0; k < depth_; ++k) rest[k] = 2 * weight * (sums_[at(g) + k] - x[k]);
            rest[depth_] = weight;
            rests.set(j, rest.data());
        }
        return meter.spend(count * Work(100 + 4 * depth)) &&
               products(rows, rests, losses, kernels_, meter);
    }

private:
    // Each unit's mean, for `distances`. The longest tables never ask for them.
    struct Means {
        std::once_flag made;
        std::vector<float> rows;
        std::optional<Tiles> tiles;
    };

    Means const& unit_means() const {
        std::call_once(means_->made, [&] {
            means_->rows.resize(at(units_.count()));
            means_->tiles.emplace(units_.count(), depth_);
            for (int u = 0; u < units_.count(); ++u) {
                float* const mean = means_->rows.data() + at(u);
                for (int k = 0; k < depth_; ++k)
                    mean[k] = points_.row(u)[k] / float(units_.weight(u));
                means_->tiles->set(u, mean);
            }
        });
        return *means_;
    }

    bool is_spare(int g) const { return signs && !populations_.empty() && populations_[g] > 0; }
    float const* signs_of(int g) const {
        return is_spare(g) ? spare_signs_.data() : points_.signs();
    }

    // What a group's |S|² is divided by.
    int divisor(int g, int size) const { return is_spare(g) ? size - populations_[g] : size; }

    double imbalance(int g, double square, int size) const {
        return divisor(g, size) != 0 ? square / divisor(g, size) : 0;
    }

    bool set_centroid(int g) {
        return centroids_.set(g, sums_.data() + at(g), signs ? signs_of(g) : nullptr,
                              divisor(g, sizes_[g]));
    }

    bool screens_fast() const {
        return !has_levels() && (populations_.empty() || !seeks_likeness(units_.problem()));
    }

    std::size_t at(int row) const { return std::size_t(row) * depth_; }
    bool has_levels() const { return points_.levels().tallies() > 0; }

    double level_growth(int level, int g, Load more) const {
        return points_.level_weights()[level] * double(more) *
               double(2 * level_counts_(level, g) + more);
    }

    // The sums are kept in double precision, lest the errors of millions of moves add up.
    void add(int g, int out, int in) {
        double* __restrict const sum = exact_sums_.data() + at(g);
        float const *const leaving = points_.row(out), *const joining = points_.row(in);
        for (int k = 0; k < depth_; ++k) sum[k] += double(joining[k]) - double(leaving[k]);
        if (is_spare(g))
            spared_squares_ += double(points_.similar_squares(in)) - points_.similar_squares(out);
        count_levels(g, out, in);
    }

    // Levels are not centred, so a spare group's counts start at minus its section's.
    void count_levels(int g, int out, int in) {
        points_.levels().for_changes(out, in, [&](int level, Load more) {
            level_squares_[g] += level_growth(level, g, more);
            level_counts_.add(level, g, more);
        });
    }

    // Brings what follows from a group's exact sum up to date.
    void settle(int g, int size) {
        double const* const sum = exact_sums_.data() + at(g);
        double parts[4] = {};
        for (int k = 0; k < depth_; k += 4)
            for (int lane = 0; lane < 4; ++lane)
                parts[lane] += (signs ? signs_of(g)[k + lane] : 1) * sum[k + lane] * sum[k + lane];
        std::copy_n(sum, depth_, sums_.data() + at(g));
        squares_[g] = (parts[0] + parts[2]) + (parts[1] + parts[3]) + level_squares_[g];
        sizes_[g] = size;
    }

    // It costs about as much as a move for each group, so it comes after several times as many.
    void rescale() {
        float widest = 0;
        int largest = 1, fewest_kept = 0;
        value_ = spared_squares_;
        for (int g = 0; g < units_.m(); ++g) {
            int const count = std::max(1, std::abs(divisor(g, sizes_[g])));
            if (!is_spare(g))
                largest = std::max(largest, count);
            else if (fewest_kept == 0 || count < fewest_kept)
                fewest_kept = count;
            float const weight = 1 / float(count);
            for (int k = 0; k < depth_; ++k)
                widest = std::max(widest, std::abs(sums_[at(g) + k]) * weight);
            value_ -= imbalance(g, squares_[g], sizes_[g]);
        }
        centroids_.set_scale(widest);
        for (int g = 0; g < units_.m(); ++g) set_centroid(g);
        least_curvature_ = fewest_kept == 0
                               ? 2 / float(largest)
                               : std::max(1e-20f, 1 / float(largest) - 1 / float(fewest_kept));
        moves_left_ = 4 * units_.m();
    }

    Units const& units_;
    Points const& points_;
    KernelSet const& kernels_;
    int depth_;
    Traits traits_{};
    Work join_work_ = 0;  // of adding one unit to a group
    std::shared_ptr<Means> means_;
    std::shared_ptr<RoundedShifts const> shifts_;

    std::vector<double> exact_sums_;
    std::vector<float> sums_;
    std::vector<double> squares_, level_squares_;  // |S|², and the part of it from coded levels
    std::vector<int> sizes_;
    Loads level_counts_;
    double value_ = 0;

    std::vector<int> populations_;  // of each spare group's section, and 0 for the other groups
    std::vector<float> spare_signs_;
    double spared_squares_ = 0;

    RoundedCentroids centroids_;
    float least_curvature_ = 0;
    int moves_left_ = 0;  // until the centroids are scaled anew
};

}  // namespace

std::unique_ptr<Evaluator> variance_evaluator(Units const& units, Points const& points,
                                              KernelSet const& kernels) {
    if (units.problem().rules.leaves_out || seeks_likeness(units.problem()))
        return std::make_unique<Variance<true>>(units, points, kernels);
    return std::make_unique<Variance<false>>(units, points, kernels);
}

}  // namespace mdgp
