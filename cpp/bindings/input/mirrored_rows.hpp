// Finds the edges that a file lists in both directions, in linear time: a sort would cost more than the read.
#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <numeric>
#include <stdexcept>
#include <vector>

#include "support/array.hpp"

namespace orderedcuts::text {

constexpr std::size_t kMaxRows = std::numeric_limits<std::int32_t>::max();

enum RowKind : std::uint8_t {
  kEdge = 0,
  kMirror = 1,     ///< The later of a pair's only two rows, which have opposite directions and one weight.
  kUnsettled = 2,  ///< A row of any other pair that is listed in both directions.
  kLoop = 3,
};

/// `std::min` may be compiled to a branch, which rows in no order would miss half of the time.
inline std::uint32_t smaller(std::uint32_t a, std::uint32_t b) {
  return a ^ ((a ^ b) & (0U - static_cast<std::uint32_t>(b < a)));
}

/// The kind of each row. Weights are compared as bits, and may be null.
inline std::vector<std::uint8_t> classify_rows(const std::int32_t* tails, const std::int32_t* heads,
                                               const std::int64_t* weights, std::size_t rows,
                                               std::size_t nodes) {
  if (rows > kMaxRows || nodes > kMaxRows) throw std::length_error("too many nodes or edges");
  std::vector<std::uint8_t> kinds(rows, kEdge);
  std::vector<std::uint32_t> end(nodes + 1);
  bool ascending = false, descending = false;
  for (std::size_t i = 0; i < rows; ++i) {
    const auto tail = static_cast<std::uint32_t>(tails[i]), head = static_cast<std::uint32_t>(heads[i]);
    if (tail >= nodes || head >= nodes) throw std::out_of_range("a node is out of range");
    if (tail == head) kinds[i] = kLoop;
    ascending |= tail < head;
    descending |= tail > head;
    ++end[smaller(tail, head) + 1];
  }
  if (!ascending || !descending) return kinds;

  // Rows in buckets by their smaller node. An arc is twice the larger node, plus the direction.
  struct Entry {
    std::uint32_t arc, row;
  };
  std::partial_sum(end.begin(), end.end(), end.begin());
  detail::Array<Entry> entries(rows);
  for (std::uint32_t i = 0; i < rows; ++i) {
    const auto tail = static_cast<std::uint32_t>(tails[i]), head = static_cast<std::uint32_t>(heads[i]);
    const std::uint32_t low = smaller(tail, head), high = tail ^ head ^ low;
    entries[end[low]++] = {2 * high + static_cast<std::uint32_t>(tail > head), i};
  }

  constexpr std::uint32_t kNone = 0xFFFFFFFF, kSeveral = 0xFFFFFFFE;
  std::vector<std::uint32_t> row_of(2 * nodes, kNone);  // By arc, within one bucket.
  const Entry* first = entries.data();
  for (std::size_t node = 0; node < nodes; ++node) {
    const Entry* const last = entries.data() + end[node];
    for (auto* e = first; e != last; ++e) row_of[e->arc] = row_of[e->arc] == kNone ? e->row : kSeveral;
    for (auto* e = first; e != last; ++e) {
      const std::uint32_t twin = row_of[e->arc ^ 1];
      if (twin == kNone) continue;
      if (twin == kSeveral || row_of[e->arc] == kSeveral || (weights && weights[twin] != weights[e->row])) {
        kinds[e->row] = kUnsettled;
      } else if (twin < e->row) {
        kinds[e->row] = kMirror;
      }
    }
    for (; first != last; ++first) row_of[first->arc] = kNone;
  }
  return kinds;
}

}  // namespace orderedcuts::text
