#pragma once

#include "schedule/timetable.h"

namespace mdgp {

// Draws changes of a timetable at random. None puts a unit where it is not allowed.
class TimetableMoves {
public:
    TimetableMoves(Timetable const& timetable, Random& random)
        : timetable_(timetable), random_(random) {}

    // Either may be empty, if what was drawn cannot be done.
    Shifts const& of_any_kind();
    Shifts const& for_repair();  // Half of these move one unit, as uneven sizes need.

private:
    bool draw_seat();
    int draw_group(int u);
    bool has_shifted(int r, int u) const;
    bool add(int r, int u, int label);

    bool add_insert();
    bool add_cycle(int length);
    bool add_kempe_chain();
    bool add_trade_of_parts();
    bool add_trade_of_groups();

    Timetable const& timetable_;
    Random& random_;
    int round_ = 0, unit_ = 0;  // the seat at which the change begins
    Shifts shifts_;
    std::vector<int> homes_;
};

}  // namespace mdgp
