// Under a clock, threads share more than they do under a count of work, so TSan needs these too.

#include <doctest.h>

#include "api/run.h"
#include "trials.h"

using namespace mdgp;

TEST_CASE("a run under a clock can be watched, and is held at each new best") {
    for (int number : {2, 3, 19, 21, 23, 44, 46}) {
        INFO("trial ", number);
        Trial const trial(number);
        Options const options{number < 6 ? Algorithm::tpsdp : Algorithm::automatic, {2}, {}};
        Run run(trial.problem(), options, {{1e6, 6e7}, {}, 1, 3, &baseline_kernels, true});
        std::size_t seen = 0;
        while (!run.wait(0.001))
            if (auto const best = run.waiting_best()) {
                CHECK(best->standing.score.value == run.incumbent().value());
                ++seen, run.resume();
            }
        CHECK(seen == run.incumbent().history().size());
        CHECK(trial.problem().sizes.admit(run.incumbent().best().labels));
    }
}

TEST_CASE("a run with no end can be stopped, even while it is held") {
    Trial const trial(19);
    Run run(trial.problem(), {}, {{1e6, {}}, {}, 1, 3, &baseline_kernels, true});
    while (!run.waiting_best()) run.wait(0.001);
    run.stop(StopReason::interrupted);
    while (!run.wait(0.001)) continue;
    CHECK(run.budget().reason() == StopReason::interrupted);
}
