// In a long table whose groups are to be alike in some columns: k-means with sizes. A shorter table
// can afford that for every new start.

#include "construction/clusters.h"

#include "starts/starts.h"

namespace mdgp {
namespace {

bool applies(Groundwork const& groundwork) {
    Problem const& problem = groundwork.problem();
    return is_long(problem) && seeks_likeness(problem) && !groundwork.is_refined;
}

bool run(Groundwork& groundwork) {
    constexpr double part_before_repair = 0.8;
    Points const& points = *groundwork.points();
    return groundwork.rebuild([&](BudgetSlice const& slice) {
        Labels labels = groundwork.known.labels;
        cluster(groundwork.units, points, labels, true, groundwork.context.random,
                slice.part_of_rest(part_before_repair));
        groundwork.adopt(std::move(labels), slice);
    });
}

}  // namespace

StartStep const clusters_step{"clusters", applies, run};

}  // namespace mdgp
