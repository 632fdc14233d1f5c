// Random choices that are the same on every platform.
#pragma once

#include <cstdint>

#include "graph/edge_list.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::detail {

class Random {
 public:
  explicit Random(std::uint64_t seed) : counter_(scramble(seed)) {}

  /// In [0, 2^count), for a count below 64.
  std::uint64_t bits(int count) { return next() & ((std::uint64_t{1} << count) - 1); }
  NodeId one_of(const Array<NodeId>& nodes) { return nodes[next() % nodes.size()]; }

  /// The paper's RandomSubset: keeps each of `nodes` with probability 2^-`halvings`.
  Array<NodeId> subset(const Array<NodeId>& nodes, int halvings, ProgressMonitor& monitor) {
    Array<NodeId> kept;
    for_each(nodes, monitor, [&](NodeId v) {
      if (bits(halvings) == 0) kept.push_back(v);
    });
    return kept;
  }

 private:
  std::uint64_t next() { return scramble(counter_ += 0x9E3779B97F4A7C15U); }

  std::uint64_t counter_;
};

}  // namespace orderedcuts::detail
