// Memory for the arrays of one solve of a middling graph.
//
// Such a solve spends a fifth of its time in page faults, as each of its arrays is too small for huge pages
// and is given back to the system when it is freed. An arena is one region of huge pages, which the arrays
// share.
#pragma once

#include <cstddef>
#include <memory>

namespace orderedcuts::detail {

class Arena;

/// While it lives, the large arrays that this thread makes come from an arena as far as they fit. They may be
/// freed on any thread, and may outlive it.
class ArenaScope {
 public:
  /// It makes no arena if `bytes` is too little for a huge page, or so much that each array has its own.
  explicit ArenaScope(std::size_t bytes);
  ArenaScope(const ArenaScope&) = delete;
  ArenaScope& operator=(const ArenaScope&) = delete;
  ~ArenaScope();

 private:
  std::shared_ptr<Arena> arena_;
  const std::shared_ptr<Arena>* outer_;
};

/// Smaller blocks are left to `operator new`.
inline constexpr std::size_t kLargeBlockBytes = 4096;

/// Memory from this thread's arena, or else from `operator new`.
void* allocate_large_block(std::size_t bytes);
void free_large_block(void* block) noexcept;

}  // namespace orderedcuts::detail
