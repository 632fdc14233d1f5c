// A vector for the solver's large arrays of plain values.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <type_traits>
#include <utility>
#include <vector>

#include "support/arena.hpp"

namespace orderedcuts::detail {

template <class T>
struct ArrayAllocator {
  using value_type = T;

  ArrayAllocator() = default;
  template <class U>
  ArrayAllocator(const ArrayAllocator<U>& /*other*/) noexcept {}

  T* allocate(std::size_t count) {
    static_assert(alignof(T) <= alignof(std::max_align_t));
    if (count * sizeof(T) < kLargeBlockBytes) return std::allocator<T>().allocate(count);
    return static_cast<T*>(allocate_large_block(count * sizeof(T)));
  }
  void deallocate(T* data, std::size_t count) noexcept {
    if (count * sizeof(T) < kLargeBlockBytes) return std::allocator<T>().deallocate(data, count);
    free_large_block(static_cast<void*>(data));
  }

  template <class U>
  void construct(U* place) noexcept {
    ::new (static_cast<void*>(place)) U;
  }

  friend bool operator==(ArrayAllocator /*a*/, ArrayAllocator /*b*/) { return true; }
  friend bool operator!=(ArrayAllocator /*a*/, ArrayAllocator /*b*/) { return false; }
};

/// Unlike `std::vector`, `Array(n)` and `resize(n)` leave the new values unset, and so touch no memory.
template <class T>
using Array = std::vector<T, ArrayAllocator<T>>;

/// Starts to load what `address` points to. Only a hint.
inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
  __asm__ volatile("");  // Otherwise GCC drops the calls of a function that only prefetches.
#endif
}

/// Two pointers, for range-based loops.
template <class T>
struct Span {
  T* first;
  T* last;
  [[nodiscard]] T* begin() const { return first; }
  [[nodiscard]] T* data() const { return first; }
  [[nodiscard]] T* end() const { return last; }
  [[nodiscard]] std::size_t size() const { return static_cast<std::size_t>(last - first); }
  T& operator[](std::size_t i) const { return first[i]; }
};

template <class Container>
auto span_of(Container& values, std::size_t first, std::size_t end) {
  return Span<std::remove_pointer_t<decltype(values.data())>>{values.data() + first, values.data() + end};
}

template <class Container>
auto span_of(Container& values) {
  return span_of(values, 0, values.size());
}

}  // namespace orderedcuts::detail
