#include "api/run.h"

#include "objectives/trade.h"
#include "runtime/thread.h"

namespace mdgp {
namespace {

// A search of a small problem meets most of the groupings that tie for best. If rounding errors
// ranked them, every seed would end at the same one. A large problem needs every digit, because its
// gains are tiny beside its total. Features have more error: a table's z-scores come rounded.
int telling_bits(Problem const& problem) {
    constexpr int small = 200;
    if (problem.sizes.n() > small) return 53;
    return problem.elements.features ? 34 : 44;
}

}  // namespace

Run::Run(Problem problem, Options options, RunSettings const& settings)
    : problem_(std::move(problem)),
      options_(std::move(options)),
      budget_(settings.limits),
      incumbent_(
          budget_, options_.draft ? [](Labels const&) { return Score{0}; } : scorer_of(problem_),
          settings.target,
          [this, pause = settings.pause_at_best](Best const& best) {
              return !pause || announce(best);
          },
          telling_bits(problem_),
          [this](Labels const& labels, double value) {
              return !options_.draft && ceiling_.is_met_by(labels, value);
          }),
      thread_(start_thread([this, settings] { search(settings); })) {}

Run::~Run() {
    stop(StopReason::interrupted);
    thread_.join();
}

void Run::search(RunSettings const& settings) {
    std::exception_ptr failure;
    try {
        Workers workers(settings.threads);
        Random random(settings.seed);
        solve(problem_, options_,
              {budget_, incumbent_, workers, random, *settings.kernels, statistics_});
        budget_.stop(StopReason::effort);  // if a step ran out of its share, and gave no reason
    } catch (...) {
        failure = std::current_exception();
    }
    std::lock_guard const lock(mutex_);
    ended_ = true, failure_ = failure;
    changed_.notify_all();
}

bool Run::announce(Best const& best) {
    std::unique_lock lock(mutex_);
    if (abandoned_) return true;
    waiting_ = best;
    changed_.notify_all();
    changed_.wait(lock, [this] { return !waiting_; });
    return budget_.reason() != StopReason::callback;
}

bool Run::wait(double seconds) {
    std::unique_lock lock(mutex_);
    changed_.wait_for(lock, std::chrono::duration<double>(seconds),
                      [this] { return ended_ || waiting_; });
    if (failure_) std::rethrow_exception(failure_);
    return ended_;
}

std::optional<Best> Run::waiting_best() {
    std::lock_guard const lock(mutex_);
    return waiting_;
}

void Run::resume() {
    std::lock_guard const lock(mutex_);
    waiting_.reset();
    changed_.notify_all();
}

void Run::stop(StopReason reason) {
    budget_.stop(reason);
    std::lock_guard const lock(mutex_);
    abandoned_ = true;
    waiting_.reset();
    changed_.notify_all();
}

}  // namespace mdgp
