// Replaces `operator new`, so that a test can make any one allocation fail. Include it once in a program.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdlib>
#include <new>

namespace tests {

/// The allocations that will succeed before `on_zero` is called. Negative means all.
inline std::atomic<long> countdown{-1};
/// Whether the calling thread's allocation counts.
inline std::atomic<bool (*)()> counts{[] { return true; }};
/// Returns true to fail the allocation.
inline std::atomic<bool (*)()> on_zero{[] { return true; }};
inline std::atomic<long> live_blocks{0};

#ifdef _WIN32
inline void* system_allocate(std::size_t size, std::size_t alignment) {
  return _aligned_malloc(size, alignment);
}
inline void system_free(void* block) { _aligned_free(block); }
#else
inline void* system_allocate(std::size_t size, std::size_t alignment) {
  void* block = nullptr;
  return posix_memalign(&block, alignment, size) == 0 ? block : nullptr;
}
inline void system_free(void* block) { std::free(block); }
#endif

inline void* allocate(std::size_t size, std::size_t alignment = alignof(std::max_align_t)) noexcept {
  if (countdown >= 0 && counts.load()() && countdown-- == 0 && on_zero.load()()) return nullptr;
  void* const block = system_allocate(size, alignment < sizeof(void*) ? sizeof(void*) : alignment);
  if (block != nullptr) ++live_blocks;
  return block;
}

inline void* or_throw(void* block) { return block != nullptr ? block : throw std::bad_alloc(); }

[[gnu::noinline]] inline void release(void* block) noexcept {
  if (block != nullptr) --live_blocks;
  system_free(block);
}

}  // namespace tests

void* operator new(std::size_t size) { return tests::or_throw(tests::allocate(size)); }
void* operator new[](std::size_t size) { return tests::or_throw(tests::allocate(size)); }
void* operator new(std::size_t size, const std::nothrow_t&) noexcept { return tests::allocate(size); }
void* operator new(std::size_t size, std::align_val_t alignment) {
  return tests::or_throw(tests::allocate(size, static_cast<std::size_t>(alignment)));
}
void operator delete(void* block) noexcept { tests::release(block); }
void operator delete[](void* block) noexcept { tests::release(block); }
void operator delete(void* block, std::size_t) noexcept { tests::release(block); }
void operator delete[](void* block, std::size_t) noexcept { tests::release(block); }
void operator delete(void* block, std::align_val_t) noexcept { tests::release(block); }
void operator delete(void* block, std::size_t, std::align_val_t) noexcept { tests::release(block); }
