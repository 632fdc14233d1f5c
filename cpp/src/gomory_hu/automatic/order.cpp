#include "gomory_hu/automatic/order.hpp"

#include <algorithm>
#include <array>

#include "gomory_hu/adaptive_order.hpp"
#include "support/radix_sort.hpp"
#include "support/scramble.hpp"

namespace orderedcuts::detail {
namespace {

// A group is sorted as one word: its degree in kDegreeBits, then its rank among equals, then its id.
constexpr int kDegreeBits = 24;
constexpr int kTieBits = 8;
constexpr int kIdBits = 32;

// A number of kDegreeBits that never falls as `degree` rises: its length, and then its leading bits.
template <class Cap>
std::uint32_t shortened(Cap degree) {
  constexpr int kLeadingBits = kDegreeBits - 7;
  const int dropped = std::max(0, bit_length(Int128(degree)) - kLeadingBits - 1);
  return (static_cast<std::uint32_t>(dropped) << kLeadingBits) +
         static_cast<std::uint32_t>(static_cast<std::int32_t>(degree >> dropped));
}

// Of two groups with equal degrees, the one with the smaller result goes first.
std::uint32_t rank_among_equals(NodeId group, ArcId num_arcs, bool has_member) {
  const int by_kind = has_member ? 7 - std::min(hub_rank(num_arcs), 6) : 0;
  const int sweep = bit_length(scramble(group) >> 33);  // Each is twice as likely as the one before.
  return static_cast<std::uint32_t>(32 * by_kind + sweep);
}

}  // namespace

template <class Cap>
void order_by_degree(const Groups<Cap>& groups, const GrowingSink<Cap>& network, NodeId source,
                     Array<Step<Cap>>& order, Context context) {
  constexpr std::uint32_t kLargest = (1U << kDegreeBits) - 1;
  Array<std::uint64_t> words(groups.size());
  std::size_t count = 0;
  for (NodeId g = 0; g < groups.size(); ++g) {
    if (groups.is_steiner(g)) continue;
    const std::uint32_t key = (kLargest - shortened(groups[g].degree)) << kTieBits |
                              rank_among_equals(g, network.num_arcs(g), groups.has_member(g));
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

// Ids that are close are close in the graph, so the sample has the heaviest group of each range of ids.
template <class Cap>
void start_with_sample(const Groups<Cap>& groups, Array<Step<Cap>>& order) {
  constexpr std::int64_t kSampleSize = 16;
  NodeId last_top = 0;
  for (const Step<Cap>& step : order) last_top = std::max(last_top, groups[step.group].top);
  std::array<bool, kSampleSize> is_taken{};
  Array<Step<Cap>> sample;
  Array<Step<Cap>> rest;
  rest.reserve(order.size());
  for (const Step<Cap>& step : order) {
    bool& taken = is_taken[groups[step.group].top * kSampleSize / (last_top + 1)];
    const bool is_sampled = groups.has_member(step.group) && !std::exchange(taken, true);
    (is_sampled ? sample : rest).push_back(step);
  }
  for (Step<Cap>& step : sample) step.bound = order.front().bound;
  std::copy(rest.begin(), rest.end(), std::copy(sample.rbegin(), sample.rend(), order.begin()));
}

template void order_by_degree(const Groups<std::int32_t>&, const GrowingSink<std::int32_t>&, NodeId,
                              Array<Step<std::int32_t>>&, Context);
template void order_by_degree(const Groups<std::int64_t>&, const GrowingSink<std::int64_t>&, NodeId,
                              Array<Step<std::int64_t>>&, Context);
template void order_by_degree(const Groups<Int128>&, const GrowingSink<Int128>&, NodeId, Array<Step<Int128>>&,
                              Context);
template void start_with_sample(const Groups<std::int32_t>&, Array<Step<std::int32_t>>&);
template void start_with_sample(const Groups<std::int64_t>&, Array<Step<std::int64_t>>&);
template void start_with_sample(const Groups<Int128>&, Array<Step<Int128>>&);

}  // namespace orderedcuts::detail
