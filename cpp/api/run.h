#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "api/solve.h"
#include "bounds/ceiling.h"

namespace mdgp {

struct RunSettings {
    Limits limits;
    std::optional<double> target;
    std::uint64_t seed = 0;
    int threads = 1;
    KernelSet const* kernels = &baseline_kernels;
    bool pause_at_best = false;  // hold the search at each new best until `resume`
};

// A search on its own thread. The caller stays free to answer Ctrl-C, draw progress and run
// callbacks, and the search never enters the caller's interpreter.
class Run {
public:
    Run(Problem problem, Options options, RunSettings const& settings);
    ~Run();

    // Returns true once the search has ended, and rethrows what ended it, if anything. Returns
    // false after `seconds`, or sooner when a new best is waiting.
    bool wait(double seconds);

    // The new best that the search is held at.
    std::optional<Best> waiting_best();
    void resume();

    void stop(StopReason reason);

    Budget const& budget() const { return budget_; }
    Incumbent const& incumbent() const { return incumbent_; }
    Statistics const& statistics() const { return statistics_; }

private:
    void search(RunSettings const& settings);
    bool announce(Best const& best);

    Problem const problem_;
    Options const options_;
    Budget budget_;
    Ceiling ceiling_{problem_};
    Incumbent incumbent_;
    Statistics statistics_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::optional<Best> waiting_;
    bool ended_ = false, abandoned_ = false;
    std::exception_ptr failure_;
    std::thread thread_;
};

}  // namespace mdgp
