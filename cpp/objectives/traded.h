#pragma once

#include "objectives/evaluator.h"

namespace mdgp {

// Any objective, less the charge for the traded wishes. `scale` is what one unit of the problem's
// objective is worth to that evaluator.
std::unique_ptr<Evaluator> traded_evaluator(Units const& units,
                                            std::unique_ptr<Evaluator> objective, double scale);

// A long table's distances are searched as sums of squares. This is how much those grow for each
// unit of the objective, by a straight line through a sample of pairs.
double squares_each_distance(Problem const& problem);

}  // namespace mdgp
