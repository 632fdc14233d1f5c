// Finds the edges that a file lists in both directions or more than once, in linear time: a sort would cost
// more than the read.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <stdexcept>
#include <utility>
#include <vector>

#include "support/chunks.hpp"
#include "support/int128.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::text {

constexpr std::size_t kMaxRows = std::numeric_limits<std::int32_t>::max();

enum RowKind : std::uint8_t {
  kEdge = 0,
  kMirror = 1,     ///< The later of a pair's only two rows, which have opposite directions and one weight.
  kUnsettled = 2,  ///< A row of any other pair that is listed in both directions.
  kLoop = 3,
  kRepeated = 4,  ///< A row of a pair that is listed more than once, all in one direction.
};

/// `std::min` may be compiled to a branch, which rows in no order would miss half of the time.
inline std::uint32_t smaller(std::uint32_t a, std::uint32_t b) {
  return a ^ ((a ^ b) & (0U - static_cast<std::uint32_t>(b < a)));
}

/// A row as its smaller node, and twice its larger node plus its direction.
struct PairEntry {
  std::uint32_t low, arc, row;

  static PairEntry of(std::uint32_t tail, std::uint32_t head, std::uint32_t row) {
    const std::uint32_t low = smaller(tail, head);
    return {low, 2 * (tail ^ head ^ low) + static_cast<std::uint32_t>(tail > head), row};
  }
  [[nodiscard]] std::uint64_t pair() const { return std::uint64_t{low} << 32 | arc / 2; }
};

/// Sets the kinds of the rows in one bucket, which holds every row of its pairs and fits the cache.
class BucketClassifier {
 public:
  BucketClassifier(const std::int64_t* weights, std::uint8_t* kinds) : weights_(weights), kinds_(kinds) {}

  void classify(detail::Span<const PairEntry> bucket) {
    const std::size_t mask = (std::size_t{4} << detail::bit_length(std::uint64_t{bucket.size()})) - 1;
    first_of_pair_.assign(mask + 1, kNone);
    first_.resize(bucket.size());
    bool has_pair_twice = false;
    for (std::uint32_t i = 0; i < bucket.size(); ++i) {
      std::size_t slot = detail::scramble(bucket[i].pair()) & mask;
      while (first_of_pair_[slot] != kNone && bucket[first_of_pair_[slot]].pair() != bucket[i].pair())
        slot = (slot + 1) & mask;
      first_[i] = first_of_pair_[slot] = smaller(first_of_pair_[slot], i);
      has_pair_twice |= first_[i] != i;
    }
    if (has_pair_twice) compare_rows(bucket);
  }

 private:
  static constexpr std::uint32_t kNone = 0xFFFFFFFF, kSeveral = 0xFFFFFFFE;

  void compare_rows(detail::Span<const PairEntry> bucket) {
    const auto arc = [&](std::size_t i) { return 2 * first_[i] + bucket[i].arc % 2; };
    row_of_.assign(2 * bucket.size(), kNone);
    for (std::size_t i = 0; i < bucket.size(); ++i)
      row_of_[arc(i)] = row_of_[arc(i)] == kNone ? bucket[i].row : kSeveral;
    for (std::size_t i = 0; i < bucket.size(); ++i) {
      const std::uint32_t row = bucket[i].row, twin = row_of_[arc(i) ^ 1];
      const bool is_repeated = row_of_[arc(i)] == kSeveral;
      if (twin == kNone) {
        if (is_repeated && kinds_[row] != kLoop) kinds_[row] = kRepeated;
      } else if (twin == kSeveral || is_repeated ||
                 (weights_ != nullptr && weights_[twin] != weights_[row])) {
        kinds_[row] = kUnsettled;
      } else if (twin < row) {
        kinds_[row] = kMirror;
      }
    }
  }

  const std::int64_t* weights_;
  std::uint8_t* kinds_;
  std::vector<std::uint32_t> first_of_pair_;  // A hash table of positions in the bucket.
  std::vector<std::uint32_t> first_;          // By position: the first position with the same pair.
  std::vector<std::uint32_t> row_of_;         // By twice that first position, plus the direction.
};

/// The kind of each row. Weights are compared as bits, and may be null. No other thread may write to the
/// ends.
inline std::vector<std::uint8_t> classify_rows(const std::int32_t* tails, const std::int32_t* heads,
                                               const std::int64_t* weights, std::size_t rows,
                                               std::size_t nodes, detail::Context context) {
  if (rows > kMaxRows || nodes > kMaxRows) throw std::length_error("too many nodes or edges");
  std::vector<std::uint8_t> kinds(rows);
  std::uint8_t* const kind = kinds.data();
  std::uint32_t is_bad = 0, ascends = 0, descends = 0;
  for (std::size_t i = 0; i < rows; ++i) {
    const auto tail = static_cast<std::uint32_t>(tails[i]), head = static_cast<std::uint32_t>(heads[i]);
    is_bad |= (tail >= static_cast<std::uint32_t>(nodes)) | (head >= static_cast<std::uint32_t>(nodes));
    ascends |= tail < head;
    descends |= tail > head;
    kind[i] = tail == head ? kLoop : kEdge;
  }
  if (is_bad != 0) throw std::out_of_range("a node is out of range");
  std::size_t sorted = 1;
  while (sorted < rows &&
         std::pair(tails[sorted - 1], heads[sorted - 1]) < std::pair(tails[sorted], heads[sorted]))
    ++sorted;
  if (sorted >= rows && (ascends & descends) == 0) return kinds;

  const int bits = std::clamp(detail::bit_length(std::uint64_t{rows}) - 12, 1, 12);
  const auto entry = [=](const std::int32_t& tail) {
    return PairEntry::of(tail, heads[&tail - tails], static_cast<std::uint32_t>(&tail - tails));
  };
  const auto bucket = [bits](PairEntry e) { return e.pair() * 0x9E3779B97F4A7C15U >> (64 - bits); };
  detail::Array<PairEntry> entries(rows);
  const detail::Span<const std::int32_t> all_tails{tails, tails + rows};
  const auto start = detail::distribute(
      all_tails, std::size_t{1} << bits, context,
      [=](const std::int32_t& tail, std::uint32_t* counts) { ++counts[bucket(entry(tail))]; },
      [=, out = entries.data()](const std::int32_t& tail, std::uint32_t* places) {
        const PairEntry e = entry(tail);
        out[places[bucket(e)]++] = e;
      });
  detail::for_chunks(start.size() - 1, detail::num_chunks(rows, context), context,
                     [&](std::size_t /*chunk*/, std::size_t first, std::size_t end, detail::Context /*own*/) {
                       BucketClassifier classifier(weights, kind);
                       for (std::size_t i = first; i < end; ++i)
                         classifier.classify(detail::span_of(std::as_const(entries), start[i], start[i + 1]));
                     });
  return kinds;
}

}  // namespace orderedcuts::text
