// The order in which the default method takes the groups of a supernode.
#pragma once

#include <algorithm>
#include <cstdlib>

#include "gomory_hu/adaptive_order.hpp"
#include "gomory_hu/automatic/reductions/groups.hpp"
#include "support/radix_sort.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::detail {

template <class Cap>
struct Step {
  /// The largest degree of the groups still to be taken. A node this well connected may be in the sink.
  Cap bound;
  NodeId group;
};

// A group is sorted as one word: its degree in kDegreeBits, then its rank among equals, then its id.
inline constexpr int kDegreeBits = 24;
inline constexpr int kTieBits = 8;
inline constexpr int kIdBits = 32;

// A number of kDegreeBits that never falls as `degree` rises: its length, and then its leading bits.
template <class Cap>
std::uint32_t shortened(Cap degree) {
  constexpr int kLeadingBits = kDegreeBits - 7;
  const int dropped = std::max(0, bit_length(Int128(degree)) - kLeadingBits - 1);
  return (static_cast<std::uint32_t>(dropped) << kLeadingBits) +
         static_cast<std::uint32_t>(static_cast<std::int32_t>(degree >> dropped));
}

// Of two groups with equal degrees, the one with the smaller result goes first.
inline std::uint32_t rank_among_equals(NodeId group, ArcId num_arcs, bool has_member, bool has_sweeps) {
  const int by_kind = has_member ? 7 - std::min(hub_rank(num_arcs), 6) : 0;
  // Each sweep is twice as likely as the one before.
  const int sweep = has_sweeps ? bit_length(scramble(group) >> 33) : 0;
  return static_cast<std::uint32_t>(32 * by_kind + sweep);
}

// Whether most of a sample of the edges join nodes that are close in the order of ids.
template <class Cap>
bool has_local_ids(const GrowingSink<Cap>& network, const Groups<Cap>& groups, std::int64_t local_one_in) {
  constexpr std::uint64_t kSampleSize = 32;
  int balance = 0;
  for (std::uint64_t i = 0; i < kSampleSize; ++i) {
    const auto v = static_cast<NodeId>(scramble(i) % network.num_nodes());
    if (!network.is_open(v) || network.num_arcs(v) == 0) continue;
    const NodeId other = network.arcs(v)[i % network.num_arcs(v)].head;
    balance += std::abs(groups[v].top - groups[other].top) * local_one_in < groups.num_nodes() ? 1 : -1;
  }
  return balance > 0;
}

/// The groups that are open in `network`, but for `source`, by falling degree.
///
/// Of equals, a group with no member goes first, as it needs no flow. Next comes one with far more arcs, as
/// the flows to a hub are short. The rest go by id. In a graph like a mesh, each node then finds the sink
/// right behind it. In an expander, a sink that is spread out is nearer, so they go in a few sweeps by id,
/// each of which takes a denser random sample than the last.
template <class Cap>
void order_by_degree(const Groups<Cap>& groups, const GrowingSink<Cap>& network, NodeId source,
                     Array<Step<Cap>>& order, const Tuning& tuning, Context context) {
  const bool has_sweeps = !has_local_ids(network, groups, tuning.local_one_in);
  constexpr std::uint32_t kLargest = (1U << kDegreeBits) - 1;
  Array<std::uint64_t> words(groups.size());
  std::size_t count = 0;
  for (NodeId g = 0; g < groups.size(); ++g) {
    if (groups.is_steiner(g)) continue;
    const std::uint32_t key = (kLargest - shortened(groups[g].degree)) << kTieBits |
                              rank_among_equals(g, network.num_arcs(g), groups.has_member(g), has_sweeps);
    words[count] = std::uint64_t{key} << kIdBits | static_cast<std::uint32_t>(g);
    count += network.is_open(g) & (g != source);
    context.monitor.count_work(2);
  }
  words.resize(count);
  sort_by_high_half(words, context);

  order.resize(count);
  for_each_shared(words, context, [&](const std::uint64_t& word) {
    const auto g = static_cast<NodeId>(word & 0x7FFFFFFF);
    order[&word - words.data()] = {groups[g].degree, g};
  });
  // Degrees that were shortened to the same number may be out of order.
  for (std::size_t i = 1; i < count; ++i) {
    if (order[i - 1].bound >= order[i].bound) continue;
    const auto run = std::equal_range(words.begin(), words.end(), words[i], [](auto a, auto b) {
      return a >> (kIdBits + kTieBits) < b >> (kIdBits + kTieBits);
    });
    std::stable_sort(order.begin() + (run.first - words.begin()),
                     order.begin() + (run.second - words.begin()),
                     [&context](const Step<Cap>& a, const Step<Cap>& b) {
                       context.monitor.count_work(1);
                       return a.bound > b.bound;
                     });
  }
}

}  // namespace orderedcuts::detail
