#include "support/thread_pool.hpp"

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <new>
#include <system_error>
#include <utility>

#include "support/arena.hpp"
#include "support/context.hpp"
#include "support/machine.hpp"

namespace orderedcuts::detail {
namespace {

constexpr int kMostThreads = 256;

// Rounds often follow each other sooner than a sleeping thread can wake. So a thread first spins. It does not
// yield, as a yield on a busy machine gives away a whole time slice.
template <class Ready>
void spin_briefly(Ready ready) {
  const auto until = std::chrono::steady_clock::now() + std::chrono::microseconds(200);
  while (!ready() && std::chrono::steady_clock::now() < until) {
  }
}

// In a library that was loaded at run time, glibc allocates a thread's own variables at their first use, and
// ends the process if it cannot. That use must not come when memory has run out. So a worker uses the current
// arena and the runtime's record of exceptions at its start, if memory allows.
bool allocate_thread_variables() {
  void* const volatile probe = std::malloc(4096);
  if (probe == nullptr) return false;
  std::free(probe);
  const ArenaScope no_arena(0);
  const volatile int in_flight = std::uncaught_exceptions();
  return in_flight == 0;
}

}  // namespace

ThreadPool::~ThreadPool() {
  if (workers_.empty()) return;
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    job_ = nullptr;
    ++round_;
  }
  started_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

int ThreadPool::size() {
  threads_ = std::min(threads_ == 0 ? usable_cores() : threads_, kMostThreads);
  return threads_;
}

void ThreadPool::start_workers(std::size_t threads) {
  try {
    while (workers_.size() + 1 < threads) {
      workers_.emplace_back(&ThreadPool::run_worker, this, static_cast<int>(workers_.size()) + 1,
                            round_.load());
    }
  } catch (const std::system_error&) {
    threads_ = static_cast<int>(workers_.size()) + 1;
  }
}

void ThreadPool::run(std::size_t count, const Job& job) {
  if (count > 1) start_workers(std::min(count, static_cast<std::size_t>(size())));
  if (count <= 1 || workers_.empty()) {
    for (std::size_t index = 0; index < count; ++index) job(index, 0, {monitor_, this});
    return;
  }
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    job_ = &job;
    count_ = count;
    next_ = 0;
    unfinished_ = workers_.size();
    ++round_;
  }
  started_.notify_all();
  is_busy_ = true;
  take_jobs(0, {monitor_, this});
  is_busy_ = false;

  const auto all_done = [this] { return unfinished_ == 0; };
  spin_briefly(all_done);
  std::unique_lock<std::mutex> lock(mutex_);
  while (!finished_.wait_for(lock, ProgressMonitor::kPeriod / 4, all_done)) {
    if (error_) continue;
    lock.unlock();
    try {
      monitor_.poll();
    } catch (...) {
      fail();
    }
    lock.lock();
  }
  if (error_) std::rethrow_exception(std::exchange(error_, nullptr));
}

void ThreadPool::run_worker(int thread, std::uint64_t round) {
  const bool can_work = allocate_thread_variables();
  ProgressMonitor monitor(&monitor_);
  while (true) {
    const auto has_started = [&] { return round_ != round; };
    spin_briefly(has_started);
    std::unique_lock<std::mutex> lock(mutex_);
    started_.wait(lock, has_started);
    if (job_ == nullptr) return;
    ++round;
    lock.unlock();
    if (can_work) take_jobs(thread, {monitor});
    monitor.hand_over_arcs();
    lock.lock();
    if (--unfinished_ == 0) finished_.notify_one();
  }
}

void ThreadPool::take_jobs(int thread, Context context) noexcept {
  try {
    for (std::size_t index = next_++; index < count_; index = next_++) (*job_)(index, thread, context);
  } catch (...) {
    fail();
  }
}

// The error is stored before the others are cancelled, so that it is never a Cancelled.
void ThreadPool::fail() noexcept {
  const std::lock_guard<std::mutex> lock(mutex_);
  if (!error_) error_ = std::current_exception();
  next_ = count_;
  monitor_.cancel();
}

}  // namespace orderedcuts::detail
