#pragma once

// Which solutions stay: equations 4.6 and 4.7, and section 6.2.1.

#include <vector>

#include "model/labels.h"
#include "model/precision.h"
#include "tpsdp/params.h"

namespace mdgp {

// Equation 4.7: the pairs that share a group in just one of two solutions, over n² / m.
double solution_distance(Labels const& first, Labels const& second, int m);

// The left side of equation 4.6, less 1. The quotient of values is written as a relative change,
// which is the same for positive values and keeps its sense for the others.
double merit(Value value, Value reference, double distance, double alpha);

// A solution, as far as these rules look at it.
struct Scored {
    Labels labels;
    Value value;
};

// Equation 4.6. An offspring that ties is accepted.
bool replaces(Scored const& offspring, Scored const& parent, int m, double alpha);

// The indices of the `count` members that stay, in order. The best one always does.
std::vector<int> survivors(std::vector<Scored> const& members, int count, int m,
                           Params const& params);

}  // namespace mdgp
