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
#include "support/stopwatch.hpp"

namespace orderedcuts::detail {
namespace {

constexpr int kMostThreads = 256;

thread_local JobTimer* current_job_timer = nullptr;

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

JobTimer::JobTimer() : outer_(std::exchange(current_job_timer, this)) {}

JobTimer::~JobTimer() { current_job_timer = outer_; }

ThreadPool::~ThreadPool() {
  if (workers_.empty()) return;
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    is_ending_ = true;
  }
  started_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

int ThreadPool::size() {
  if (!std::exchange(is_size_known_, true)) {
    const int cores = usable_cores();
    threads_ = threads_ == 0 ? cores : std::min(threads_, cores);
  }
  return std::min(threads_, kMostThreads);
}

void ThreadPool::start_workers(std::size_t threads) {
  try {
    while (workers_.size() + 1 < threads) {
      workers_.emplace_back(&ThreadPool::run_worker, this, static_cast<int>(workers_.size()) + 1);
    }
  } catch (const std::system_error&) {
    threads_ = static_cast<int>(workers_.size()) + 1;
  }
}

void ThreadPool::run_timed(std::size_t count, const Job& job) {
  std::vector<double>& seconds = current_job_timer->rounds.emplace_back();
  is_busy_ = true;
  for (std::size_t index = 0; index < count; ++index) {
    const Stopwatch stopwatch;
    job(index, 0, {monitor_, this});
    seconds.push_back(stopwatch.seconds());
  }
  is_busy_ = false;
}

void ThreadPool::run(std::size_t count, const Job& job) {
  if (count > 1 && current_job_timer != nullptr && size() > 1) return run_timed(count, job);
  if (count > 1) start_workers(std::min(count, static_cast<std::size_t>(size())));
  if (count <= 1 || workers_.empty()) {
    for (std::size_t index = 0; index < count; ++index) job(index, 0, {monitor_, this});
    return;
  }
  const std::size_t helpers = std::min(count - 1, workers_.size());
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    job_ = &job;
    count_ = count;
    next_ = 0;
    free_places_ = helpers;
  }
  for (std::size_t i = 0; i < helpers; ++i) started_.notify_one();
  is_busy_ = true;
  take_jobs(0, {monitor_, this});
  is_busy_ = false;

  const auto all_done = [this] { return working_ == 0; };
  spin_briefly(all_done);
  std::unique_lock<std::mutex> lock(mutex_);
  free_places_ = 0;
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

void ThreadPool::run_worker(int thread) {
  if (!allocate_thread_variables()) return;
  ProgressMonitor monitor(&monitor_);
  const auto is_called = [this] { return free_places_ != 0 || is_ending_; };
  while (true) {
    spin_briefly(is_called);
    std::unique_lock<std::mutex> lock(mutex_);
    started_.wait(lock, is_called);
    if (is_ending_) return;
    if (next_ >= count_) {
      free_places_ = 0;
      continue;
    }
    --free_places_;
    ++working_;
    lock.unlock();
    take_jobs(thread, {monitor});
    monitor.hand_over_arcs();
    lock.lock();
    if (--working_ == 0) finished_.notify_one();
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
