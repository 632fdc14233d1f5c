// Progress and cancellation. Every long loop reports its work to a monitor, and a solve can stop only there.
#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <utility>

#include "orderedcuts/options.hpp"

namespace orderedcuts::detail {

/// Unwinds a worker once another thread has failed. It never reaches the library's caller.
struct Cancelled {};

/// While it lives, it sums the arcs scanned by the calls that finish on this thread. The tests and the
/// benchmark use it for the calls whose results have no `Stats`.
class ArcCounter {
 public:
  ArcCounter();
  ArcCounter(const ArcCounter&) = delete;
  ArcCounter& operator=(const ArcCounter&) = delete;
  ~ArcCounter();

  [[nodiscard]] std::int64_t total() const { return total_; }

 private:
  friend class ProgressMonitor;
  ArcCounter* outer_;
  std::int64_t total_ = 0;
};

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
  /// Counts `arcs` looks at an arc or an edge, each of which is also `work_each` steps of work.
  void count_arcs(std::int64_t arcs, std::int64_t work_each = 1) {
    arcs_ += arcs;
    count_work(arcs * work_each);
  }
  /// The arcs that this thread has counted, and those that its workers have handed over.
  [[nodiscard]] std::int64_t arcs_scanned() const {
    return arcs_ + arcs_of_workers_.load(std::memory_order_relaxed);
  }
  /// A worker calls this after its jobs.
  void hand_over_arcs() {
    root_->arcs_of_workers_.fetch_add(std::exchange(arcs_, 0), std::memory_order_relaxed);
  }

  /// Counts finished items, such as tree edges, towards the total that the user sees.
  void advance(std::int64_t done) { unreported_ += done; }

  /// Calls the Progress function if `kPeriod` has elapsed, and throws Cancelled if another thread has failed.
  void poll();
  /// Reports done == total, and moves its count of arcs to this thread's ArcCounter.
  void finish();
  /// Makes the next poll of every thread throw Cancelled.
  void cancel() { root_->cancelled_.store(true, std::memory_order_relaxed); }

 private:
  static constexpr std::int64_t kWorkBetweenPolls = 1 << 16;

  ProgressMonitor* root_ = this;  // That of the calling thread.
  std::int64_t work_until_poll_ = kWorkBetweenPolls;
  std::int64_t arcs_ = 0;
  std::int64_t unreported_ = 0;
  const Progress* progress_ = nullptr;
  std::int64_t total_ = 0;
  std::chrono::steady_clock::time_point next_report_{};
  std::atomic<std::int64_t> done_{0};
  std::atomic<std::int64_t> arcs_of_workers_{0};
  std::atomic<bool> cancelled_{false};
};

}  // namespace orderedcuts::detail
