// In a long table whose groups are to be mixed: batched assignment.

#include "construction/batches.h"

#include "starts/starts.h"

namespace mdgp {
namespace {

bool applies(Groundwork const& groundwork) {
    Problem const& problem = groundwork.problem();
    return is_long(problem) && !seeks_likeness(problem) && !groundwork.is_refined;
}

bool run(Groundwork& groundwork) {
    Points const& points = *groundwork.points();
    Rulebook const& binding = groundwork.space().binding;
    Rulebook const& all = groundwork.rulebook;
    return groundwork.rebuild([&](BudgetSlice const& slice) {
        constexpr double part_before_repair = 0.9;
        if (binding.size() < all.size()) {
            Labels labels = groundwork.known.labels;
            assign_in_batches(binding, points, labels, slice.part_of_rest(part_before_repair),
                              groundwork.context);
            if (groundwork.adopt(std::move(labels), slice)) return;
        }
        // Units that no rule tells apart trade places at no cost.
        assign_in_batches(all, points, groundwork.known.labels, slice.part_of_rest(1),
                          groundwork.context);
    });
}

}  // namespace

StartStep const batches_step{"batches", applies, run};

}  // namespace mdgp
