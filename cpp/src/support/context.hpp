#pragma once

#include "support/progress_monitor.hpp"
#include "support/thread_pool.hpp"

namespace orderedcuts::detail {

/// What a step that may use threads needs from the running call. A step that never does takes the monitor
/// alone.
struct Context {
  ProgressMonitor& monitor;    ///< That of the current thread.
  ThreadPool* pool = nullptr;  ///< Null on a worker, and in a call that has one thread.

  /// The pool if this thread may hand work to it now, and otherwise null.
  [[nodiscard]] ThreadPool* idle_pool() const { return pool != nullptr && !pool->is_busy() ? pool : nullptr; }
};

}  // namespace orderedcuts::detail
