#pragma once

#include <algorithm>
#include <cstdint>

#include "support/chunks.hpp"
#include "support/int128.hpp"

namespace orderedcuts::detail {

/// Sorts `words`, whose low 32 bits already ascend. It takes one pass for each digit in which they differ.
inline void sort_by_high_half(Array<std::uint64_t>& words, Context context) {
  constexpr std::size_t kLeastForRadix = 64;
  if (words.size() < kLeastForRadix) return std::sort(words.begin(), words.end());
  std::uint64_t differing = 0;
  for (const std::uint64_t word : words) differing |= word ^ words.front();
  const int width = std::min(11, bit_length(std::uint64_t{words.size()}));
  const std::uint64_t mask = (std::uint64_t{1} << width) - 1;
  Array<std::uint64_t> sorted(words.size());
  for (int shift = 32; shift < 64 && differing >> shift != 0; shift += width) {
    while ((differing >> shift & 1) == 0) ++shift;
    distribute(
        words, mask + 1, context,
        [=](std::uint64_t word, std::uint32_t* counts) { ++counts[word >> shift & mask]; },
        [=, out = sorted.data()](std::uint64_t word, std::uint32_t* places) {
          out[places[word >> shift & mask]++] = word;
        });
    words.swap(sorted);
  }
}

}  // namespace orderedcuts::detail
