#pragma once

#include <map>
#include <mutex>
#include <string_view>

#include "runtime/budget.h"

namespace mdgp {

// Which methods and start steps ran, and what each did. Any thread may add to it or read it.
class Statistics {
public:
    struct Entry {
        std::int64_t runs = 0;
        Work work = 0;
        std::int64_t improvements = 0;  // the runs that ended better than the best grouping before
    };
    using Table = std::map<std::string_view, Entry>;  // The names are literals.

    void add_run(char const* name) { add(name, {1, 0, 0}); }
    void add_work(char const* name, Work work) { add(name, {0, work, 0}); }
    void add_improvements(char const* name, std::int64_t count) { add(name, {0, 0, count}); }

    Table table() const {
        std::lock_guard const lock(mutex_);
        return table_;
    }

private:
    void add(char const* name, Entry const& more) {
        std::lock_guard const lock(mutex_);
        Entry& entry = table_[name];
        entry.runs += more.runs;
        entry.work += more.work;
        entry.improvements += more.improvements;
    }

    mutable std::mutex mutex_;
    Table table_;
};

// While it lives, what a counter of work gains is put down to one name. The counter is a `Meter` or
// a `Budget`.
template <class Counter>
class WorkAccount {
public:
    WorkAccount(Statistics& statistics, char const* name, Counter const& counter)
        : statistics_(statistics), name_(name), counter_(counter), before_(counter.spent()) {
        // The entry is made now, so that the destructor needs no memory.
        statistics.add_work(name, 0);
    }
    WorkAccount(WorkAccount const&) = delete;
    WorkAccount& operator=(WorkAccount const&) = delete;
    ~WorkAccount() { statistics_.add_work(name_, counter_.spent() - before_); }

private:
    Statistics& statistics_;
    char const* name_;
    Counter const& counter_;
    Work before_;
};

}  // namespace mdgp
