// Progress and cancellation. Every long loop reports its work to a monitor, and a solve can stop only there.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>

#include "orderedcuts/options.hpp"

namespace orderedcuts::detail {

/// Unwinds a worker once another thread has failed. It never reaches the library's caller.
struct Cancelled {};

/// Each thread of a call has its own. Only that of the calling thread calls the user's Progress function.
class ProgressMonitor {
 public:
  /// The least time between two calls of that function.
  static constexpr std::chrono::milliseconds kPeriod{40};

  /// `progress` may be empty, and must outlive the monitor.
  ProgressMonitor(const Progress& progress, std::int64_t total)
      : progress_(progress ? &progress : nullptr), total_(total) {}
  ProgressMonitor(Progress&&, std::int64_t) = delete;
  /// Reports to no one.
  ProgressMonitor() = default;
  /// For a worker of the thread that holds `parent`.
  explicit ProgressMonitor(ProgressMonitor* parent) : root_(parent->root_) {}

  /// Counts `work` steps of a few nanoseconds each, and polls after enough of them. So it may throw.
  void count_work(std::int64_t work) {
    work_until_poll_ -= work;
    if (work_until_poll_ < 0) poll();
  }
  /// Counts finished items, such as tree edges, towards the total that the user sees.
  void advance(std::int64_t done) { unreported_ += done; }

  /// Calls the Progress function if `kPeriod` has elapsed, and throws Cancelled if another thread has failed.
  void poll();
  /// Reports done == total.
  void finish() const;
  /// Makes the next poll of every thread throw Cancelled.
  void cancel() { root_->cancelled_.store(true, std::memory_order_relaxed); }

 private:
  static constexpr std::int64_t kWorkBetweenPolls = 1 << 16;

  ProgressMonitor* root_ = this;  // That of the calling thread.
  std::int64_t work_until_poll_ = kWorkBetweenPolls;
  std::int64_t unreported_ = 0;
  const Progress* progress_ = nullptr;
  std::int64_t total_ = 0;
  std::chrono::steady_clock::time_point next_report_{};
  std::atomic<std::int64_t> done_{0};
  std::atomic<bool> cancelled_{false};
};

}  // namespace orderedcuts::detail
