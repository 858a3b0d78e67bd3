#pragma once

#include <optional>

#include "model/distances.h"
#include "model/features.h"

namespace mdgp {

// kplus is `variance` on features with more columns.
enum class Objective { diversity, average_diversity, variance, dispersion };

// The elements: a matrix, or features or a graph with or without their matrix. `variance` needs
// features, and `dispersion` a matrix.
struct Elements {
    std::optional<Distances> distances;
    std::optional<Features> features;
    bool reweighted = false;               // the matrix is not just the features' distances
    std::optional<SparseRows> graph = {};  // a matrix of mostly zeros, with none on its diagonal

    // Whether the distances are, or embed as, the squared distances between some points.
    bool has_negative_type() const { return features && !features->similar && !reweighted; }

    int n() const {
        if (distances) return distances->n;
        return graph ? graph->n : features->n;
    }
    double distance(int u, int v) const {
        if (distances) return distances->row(u)[v];
        return graph ? graph->at(u, v) : features->distance(u, v);
    }
};

struct Score {
    double value;
    double tie_break = 0;  // the diversity, under `dispersion`
    bool estimated = false;
    double charge = 0;  // for what the traded wishes lack

    // This ranks groupings. Without traded wishes it is the value.
    double net() const { return value - charge; }
};

// Renaming the groups changes no bit of it. From features alone, a sum of more than `most_pairs`
// distances is estimated from a sample. Where no group has two members, the dispersion is 0.
//
// `sections` has each element's, if any may be left out. Those count for nothing, but `variance`
// adds back the sum of squares that leaving them out takes from each section. Or else it would
// favour keeping the extremes, rather than groups that are alike.
Score score(Elements const& elements, Objective objective, Labels const& labels,
            Labels const& sections, double most_pairs);

// Beyond this many pairs, a search would spend more time on scoring than on searching.
inline double affordable_pairs(Elements const& elements) {
    return elements.features ? 4e8 / (10 + elements.features->row_length()) : 0;
}

}  // namespace mdgp
