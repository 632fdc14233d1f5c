#include "support/arena.hpp"

#include <cstdint>
#include <mutex>
#include <new>
#include <utility>

#include "support/machine.hpp"

namespace orderedcuts::detail {
namespace {

constexpr std::size_t kHugePageBytes = std::size_t{2} << 20;
constexpr std::size_t kMostArenaBytes = 32 * kHugePageBytes;
constexpr std::size_t kCacheLineBytes = 64;

// It takes the cache line before each large block.
struct Header {
  std::shared_ptr<Arena> arena;  // Null if the block is from `operator new`.
  std::size_t bytes;             // With the header.
};

thread_local const std::shared_ptr<Arena>* current_arena = nullptr;

}  // namespace

/// A first-fit allocator. Its free ranges form a list in the order of their addresses.
///
/// If a large block does not fit, the arena's free pages would be resident beside that block. So it then
/// closes: it serves no more blocks, and returns each page that is or becomes free back to the system.
class Arena {
 public:
  // Only whole huge pages within `bytes` are asked for, so that they add nothing to the memory beyond that.
  explicit Arena(std::size_t bytes) : region_(::operator new(bytes + kHugePageBytes)), bytes_(bytes) {
    void* start = region_;
    std::size_t space = bytes + kHugePageBytes;
    std::align(kHugePageBytes, bytes, start, space);
    prefer_huge_pages(start, bytes - bytes % kHugePageBytes);
    free_ = new (start) FreeRange{nullptr, bytes - bytes % kCacheLineBytes};
  }
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena() { ::operator delete(region_); }

  /// Returns null if no range is large enough.
  void* take(std::size_t bytes) {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (is_closed_) return nullptr;
    FreeRange** link = &free_;
    while (*link != nullptr && (*link)->bytes < bytes) link = &(*link)->next;
    FreeRange* const range = *link;
    if (range == nullptr) {
      is_closed_ = bytes > bytes_ / 8;
      for (FreeRange* unused = free_; is_closed_ && unused != nullptr; unused = unused->next) {
        discard_pages(unused + 1, unused->bytes - sizeof(FreeRange));
      }
      return nullptr;
    }
    const std::size_t rest = range->bytes - bytes;
    *link = rest == 0 ? range->next : new (range->at(bytes)) FreeRange{range->next, rest};
    return range;
  }

  void give_back(void* start, std::size_t bytes) noexcept {
    const std::lock_guard<std::mutex> lock(mutex_);
    if (is_closed_) return discard_pages(start, bytes);
    FreeRange* before = nullptr;
    FreeRange** link = &free_;
    for (; *link != nullptr && *link < start; link = &before->next) before = *link;
    *link = new (start) FreeRange{*link, bytes};
    (*link)->merge_with_next();
    if (before != nullptr) before->merge_with_next();
  }

 private:
  struct FreeRange {
    FreeRange* next;
    std::size_t bytes;

    void* at(std::size_t offset) { return reinterpret_cast<char*>(this) + offset; }
    void merge_with_next() {
      if (at(bytes) != next) return;
      bytes += next->bytes;
      next = next->next;
    }
  };

  void* region_;
  std::size_t bytes_;
  std::mutex mutex_;
  FreeRange* free_;
  bool is_closed_ = false;
};

ArenaScope::ArenaScope(std::size_t bytes)
    : arena_(bytes >= kHugePageBytes && bytes <= kMostArenaBytes ? std::make_shared<Arena>(bytes) : nullptr),
      outer_(std::exchange(current_arena, arena_ ? &arena_ : nullptr)) {}

ArenaScope::~ArenaScope() { current_arena = outer_; }

void* allocate_large_block(std::size_t bytes) {
  bytes += 2 * kCacheLineBytes - bytes % kCacheLineBytes;
  void* start = current_arena != nullptr ? (*current_arena)->take(bytes) : nullptr;
  if (start != nullptr) {
    new (start) Header{*current_arena, bytes};
  } else {
    start = ::operator new(bytes);
    if (bytes >= kHugePageBytes) prefer_huge_pages(start, bytes);
    new (start) Header{nullptr, bytes};
  }
  return static_cast<char*>(start) + kCacheLineBytes;
}

void free_large_block(void* block) noexcept {
  auto* const header = reinterpret_cast<Header*>(static_cast<char*>(block) - kCacheLineBytes);
  const Header owner = std::move(*header);
  header->~Header();
  if (owner.arena) return owner.arena->give_back(header, owner.bytes);
  ::operator delete(header);
}

}  // namespace orderedcuts::detail
