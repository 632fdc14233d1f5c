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

class ThreadPool {
 public:
  /// Gets the index of a job, the thread that runs it (0 is the calling thread) and that thread's Context.
  using Job = std::function<void(std::size_t index, int thread, Context context)>;

  /// `threads` counts the calling thread; 0 means the cores that this process may use. `grain` is the least
  /// number of edges worth a job. `monitor` is the calling thread's, which polls it while it waits.
  ThreadPool(int threads, std::size_t grain, ProgressMonitor& monitor)
      : threads_(threads), grain_(grain), monitor_(monitor) {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  /// The most threads that it will have.
  int size();
  [[nodiscard]] std::size_t grain() const { return grain_; }
  /// Whether its workers are running jobs. Only the calling thread may ask.
  [[nodiscard]] bool is_busy() const { return is_busy_; }

  /// Runs the jobs 0 to `count` - 1, starting them in that order, and waits for all. The first exception
  /// cancels the other jobs and is thrown here. A thread that cannot start leaves its share to the others.
  void run(std::size_t count, const Job& job);

 private:
  void start_workers(std::size_t threads);
  void run_worker(int thread, std::uint64_t round);
  void take_jobs(int thread, Context context) noexcept;
  void fail() noexcept;

  int threads_;
  std::size_t grain_;
  ProgressMonitor& monitor_;
  std::vector<std::thread> workers_;
  bool is_busy_ = false;

  std::mutex mutex_;
  std::condition_variable started_;
  std::condition_variable finished_;
  std::atomic<std::uint64_t> round_{0};
  std::atomic<std::size_t> unfinished_{0};  // Workers that have not finished this round.
  std::atomic<std::size_t> next_{0};
  std::size_t count_ = 0;
  const Job* job_ = nullptr;  // Null in the round that ends the workers.
  std::exception_ptr error_;
};

}  // namespace orderedcuts::detail
