#pragma once

// How bad a random split is, for the objective and for each traded wish. Their ratio is the rate at
// which the two are traded.

#include "model/problem.h"

namespace mdgp {

// A random split heeds the sizes, the sections, the pins and the sets that stay together.
struct Chance {
    // Under `variance`, the expected sum of squares that stands between it and a perfect split.
    // Otherwise, how far its objective lies below that of a good split.
    double imbalance;
    // For each traded clause, the mean of its cost beyond the least. All are positive.
    std::vector<double> shortfalls;
};

// It depends on no seed, no clock and no rate.
Chance chance_in(Problem const& problem);

}  // namespace mdgp
