// A priority queue of nodes for a few small priorities.
#pragma once

#include <algorithm>
#include <array>
#include <utility>

#include "graph/edge_list.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::detail {

/// Gives the highest priority first, and equal priorities in the order of their arrival. A node may be in it
/// several times. After a steep fall in priority, it draws one node at random. A wave then enters a part
/// that many light arcs lead to far from where its surplus starts, and fills those arcs on its way.
template <int kPriorities>
class BucketQueue {
 public:
  void push(NodeId v, int priority) {
    buckets_[priority].nodes.push_back(v);
    top_ = std::max(top_, priority);
  }

  /// Returns `kNoNode` if the queue is empty.
  NodeId pop() {
    for (; top_ >= 0; --top_) {
      Bucket& bucket = buckets_[top_];
      if (bucket.nodes.empty()) continue;
      if (std::exchange(last_priority_, top_) >= top_ + kSteepFall) {
        const std::size_t drawn = bucket.first + scramble(++draws_) % (bucket.nodes.size() - bucket.first);
        std::swap(bucket.nodes[bucket.first], bucket.nodes[drawn]);
      }
      const NodeId v = bucket.nodes[bucket.first++];
      if (bucket.first == bucket.nodes.size()) bucket.clear();
      return v;
    }
    return kNoNode;
  }

  void clear() {
    for (; top_ >= 0; --top_) buckets_[top_].clear();
  }

 private:
  static constexpr int kSteepFall = 4;

  struct Bucket {
    Array<NodeId> nodes;
    std::size_t first = 0;

    void clear() {
      nodes.clear();
      first = 0;
    }
  };

  std::array<Bucket, kPriorities> buckets_;
  int top_ = -1;  // No higher bucket holds a node.
  int last_priority_ = 0;
  std::uint64_t draws_ = 0;
};

}  // namespace orderedcuts::detail
