// What the operating system lets this process use.
#pragma once

#include <cstddef>
#include <cstdint>

namespace orderedcuts::detail {

/// At least 1.
int usable_cores();

/// The least of physical memory and the process's and its container's limits, in bytes.
std::uint64_t usable_memory();

/// Never 0.
std::int64_t process_id();

/// Asks for huge pages under a large array that has not been written yet. Only a hint.
void prefer_huge_pages(void* data, std::size_t bytes);

/// Lets the system take back the whole pages within these bytes, whose content is then lost. Only a hint.
void discard_pages(void* data, std::size_t bytes) noexcept;

}  // namespace orderedcuts::detail
