#include "support/progress_monitor.hpp"

#include <algorithm>

namespace orderedcuts::detail {
namespace {

thread_local ArcCounter* current_counter = nullptr;

}  // namespace

ArcCounter::ArcCounter() : outer_(std::exchange(current_counter, this)) {}

ArcCounter::~ArcCounter() { current_counter = outer_; }

void ProgressMonitor::poll() {
  work_until_poll_ = kWorkBetweenPolls;
  if (root_->cancelled_.load(std::memory_order_relaxed)) throw Cancelled{};
  const std::int64_t done = root_->done_.fetch_add(unreported_, std::memory_order_relaxed) + unreported_;
  unreported_ = 0;
  if (progress_ == nullptr) return;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_report_) return;
  next_report_ = now + kPeriod;
  (*progress_)(std::min(done, total_), total_);
}

void ProgressMonitor::finish() {
  const std::int64_t arcs = std::exchange(arcs_, 0) + arcs_of_workers_.exchange(0);
  if (current_counter != nullptr) current_counter->total_ += arcs;
  if (progress_ != nullptr) (*progress_)(total_, total_);
}

}  // namespace orderedcuts::detail
