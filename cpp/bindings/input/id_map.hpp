// Numbers distinct 64-bit labels 0, 1, 2, ... in the order of their arrival. Open addressing, at most half
// full.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <stdexcept>
#include <string>

#include "orderedcuts/graph_view.hpp"
#include "support/array.hpp"

namespace orderedcuts::detail {

class IdMap {
 public:
  /// The id of `label`, or -1.
  [[nodiscard]] NodeId find(std::int64_t label) const { return slots_[slot_of(label)]; }

  /// The id of `label`, which gets the next one if it is new.
  NodeId add(std::int64_t label) {
    NodeId& slot = slots_[slot_of(label)];
    if (slot >= 0) return slot;
    const auto id = static_cast<NodeId>(labels_.size());
    if (id == kMaxNodes) throw std::length_error("more than " + std::to_string(kMaxNodes) + " labels");
    labels_.push_back(label);
    slot = id;
    if (2 * labels_.size() > slots_.size()) grow();
    return id;
  }

  /// As `add` on each label. The first probes of a batch have no branch, so their cache misses overlap.
  Array<NodeId> add_all(const Column<std::int64_t>& labels) {
    Array<NodeId> ids(labels.size());
    if (!ids.empty()) add(labels[0]);
    std::array<std::int64_t, 256> batch{};
    std::array<std::size_t, 256> missed{};
    for (std::size_t start = 0; start < ids.size(); start += batch.size()) {
      const std::size_t size = std::min(batch.size(), ids.size() - start);
      NodeId* const id = ids.data() + start;
      for (std::size_t i = 0; i < size; ++i) batch[i] = labels[start + i];
      for (std::size_t i = 0; i < size; ++i) id[i] = slots_[first_slot(batch[i])];
      std::size_t misses = 0;
      for (std::size_t i = 0; i < size; ++i) {
        id[i] += id[i] < 0 ? 1 : 0;  // An empty slot is compared as id 0.
        missed[misses] = i;
        misses += labels_[id[i]] != batch[i] ? 1 : 0;
      }
      for (std::size_t i = 0; i < misses; ++i) id[missed[i]] = add(batch[missed[i]]);
    }
    return ids;
  }

  /// The label of each id.
  [[nodiscard]] const Array<std::int64_t>& labels() const { return labels_; }

 private:
  [[nodiscard]] std::size_t first_slot(std::int64_t label) const {
    constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15U;
    const auto bits = static_cast<std::uint64_t>(label);
    return static_cast<std::size_t>(((bits ^ (bits >> 29U)) * kGolden) >> shift_);
  }

  [[nodiscard]] std::size_t slot_of(std::int64_t label) const {
    std::size_t slot = first_slot(label);
    while (slots_[slot] >= 0 && labels_[slots_[slot]] != label) slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  void grow() {
    slots_.assign(4 * slots_.size(), -1);
    shift_ -= 2;
    for (std::size_t id = 0; id < labels_.size(); ++id)
      slots_[slot_of(labels_[id])] = static_cast<NodeId>(id);
  }

  Array<std::int64_t> labels_;
  Array<NodeId> slots_ = Array<NodeId>(16, -1);
  unsigned shift_ = 60;  // 64 - log2(slots_.size())
};

}  // namespace orderedcuts::detail
