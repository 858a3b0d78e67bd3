#pragma once

namespace mdgp {

enum class BetaSchedule { recurrence, linear, constant };
enum class ThetaSchedule { falling, rising, fixed, random };  // table 6.1
enum class Discard { value, value_and_distance, distance };   // section 6.2.1

// Table 5.2, with the variants of chapter 6. The defaults are those for n ≤ 400.
struct Params {
    int beta_max = 15;
    int beta_min = 2;
    double theta_max = 1.2;
    double theta_min = 0.1;
    double alpha = 0;
    int eta_d = 3;
    BetaSchedule beta_schedule = BetaSchedule::recurrence;
    ThetaSchedule theta_schedule = ThetaSchedule::falling;
    Discard discard = Discard::value;
    bool undirected = true, reconstruction = true, directed = true;  // section 6.2.2
};

}  // namespace mdgp
