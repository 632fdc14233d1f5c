// The threads of one call. They start only when there is work to share, and end with the call.
#pragma once

#include <atomic>
#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

#include "support/progress_monitor.hpp"

namespace orderedcuts::detail {

struct Context;

/// While it lives, the pools of this thread run their jobs one after another, and time them. The benchmark
/// works out from that what more cores would give.
class JobTimer {
 public:
  JobTimer();
  JobTimer(const JobTimer&) = delete;
  JobTimer& operator=(const JobTimer&) = delete;
  ~JobTimer();

  /// For each call of `ThreadPool::run` that had jobs to share: the seconds of each job.
  std::vector<std::vector<double>> rounds;

 private:
  JobTimer* outer_;
};

class ThreadPool {
 public:
  /// Gets the index of a job, the thread that runs it (0 is the calling thread) and that thread's Context.
  using Job = std::function<void(std::size_t index, int thread, Context context)>;

  /// `threads` counts the calling thread. More than the cores that this process may use would only wait for
  /// each other, so it takes no more, and 0 means that many. Tests set `may_exceed_cores`. `grain` is the
  /// least number of edges worth a job. `monitor` is the calling thread's, which polls it while it waits.
  ThreadPool(int threads, std::size_t grain, ProgressMonitor& monitor, bool may_exceed_cores = false)
      : threads_(threads),
        is_size_known_(threads == 1 || (threads > 1 && may_exceed_cores)),
        grain_(grain),
        monitor_(monitor) {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// The most threads that it will have.
  int size();
  [[nodiscard]] std::size_t grain() const { return grain_; }
  /// Whether its workers are running jobs. Only the calling thread may ask.
  [[nodiscard]] bool is_busy() const { return is_busy_; }

  /// Runs the jobs 0 to `count` - 1, starting them in that order, and waits for all. The first exception
  /// cancels the other jobs and is thrown here. It wakes no more workers than it has jobs for, and waits only
  /// for those that have taken one.
  void run(std::size_t count, const Job& job);

 private:
  void start_workers(std::size_t threads);
  void run_timed(std::size_t count, const Job& job);
  void run_worker(int thread);
  void take_jobs(int thread, Context context) noexcept;
  void fail() noexcept;

  int threads_;
  bool is_size_known_;
  std::size_t grain_;
  ProgressMonitor& monitor_;
  std::vector<std::thread> workers_;
  bool is_busy_ = false;

  std::mutex mutex_;
  std::condition_variable started_;
  std::condition_variable finished_;
  // The first three change only under the mutex. They are atomic so that a thread can watch them while it
  // spins.
  std::atomic<std::size_t> free_places_{0};  // How many more workers may join the current round.
  std::atomic<std::size_t> working_{0};      // Those that have joined it, and have not finished.
  std::atomic<bool> is_ending_{false};
  std::atomic<std::size_t> next_{0};
  std::size_t count_ = 0;
  const Job* job_ = nullptr;
  std::exception_ptr error_;
};

}  // namespace orderedcuts::detail
