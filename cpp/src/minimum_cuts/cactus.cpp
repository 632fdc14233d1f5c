#include "minimum_cuts/cactus.hpp"

#include <algorithm>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace orderedcuts::detail {
namespace {

template <class Holds>
std::vector<std::uint8_t> side_where(const Cactus& cactus, Holds holds_position) {
  std::vector<std::uint8_t> side(cactus.position.size());
  for (std::size_t v = 0; v < side.size(); ++v) side[v] = holds_position(cactus.position[v]) ? 1 : 0;
  return side;
}

std::vector<std::uint8_t> side_of(const Cactus& cactus, Interval interval) {
  return side_where(cactus, [=](NodeId at) { return interval.first <= at && at < interval.end; });
}

template <class IsChosen>
std::vector<std::uint8_t> union_of_components(const Cactus& cactus, IsChosen is_chosen) {
  std::vector<std::uint8_t> by_position(cactus.position.size());
  for (std::size_t i = 0; i < cactus.singles.size(); ++i) {
    const Interval component = cactus.singles[i];
    if (is_chosen(i))
      std::fill(by_position.begin() + component.first, by_position.begin() + component.end, 1);
  }
  return side_where(cactus, [&](NodeId at) { return by_position[at] != 0; });
}

// This is the subset-sum problem. It takes one pass for each distinct size, and there are O(sqrt n) of them.
std::vector<std::uint8_t> most_balanced_union(const Cactus& cactus, ProgressMonitor& monitor) {
  const auto half = static_cast<NodeId>(cactus.position.size() / 2);
  std::vector<NodeId> of_size(cactus.position.size(), 0);
  for (const Interval component : cactus.singles) ++of_size[component.end - component.first];
  std::vector<NodeId> last_size(half + 1, 0);  // The size that first reached each sum, or 0.
  std::vector<NodeId> copies(half + 1, 0);     // How many components of that size it took.
  last_size[0] = -1;
  for (NodeId size = 1; size <= half; ++size) {
    for (NodeId sum = size; of_size[size] > 0 && sum <= half; ++sum) {
      monitor.count_work(1);
      const NodeId used = last_size[sum - size] == size ? copies[sum - size] : 0;
      if (last_size[sum] != 0 || last_size[sum - size] == 0 || used == of_size[size]) continue;
      last_size[sum] = size;
      copies[sum] = used + 1;
    }
  }
  NodeId sum = half;
  while (last_size[sum] == 0) --sum;
  std::fill(of_size.begin(), of_size.end(), 0);
  for (; sum > 0; sum -= last_size[sum]) ++of_size[last_size[sum]];
  return union_of_components(
      cactus, [&](std::size_t i) { return of_size[cactus.singles[i].end - cactus.singles[i].first]-- > 0; });
}

}  // namespace

void Cactus::finish_chain() {
  const auto intervals = static_cast<std::int64_t>(bounds.size() - first_bound.back()) - 1;
  first_bound.push_back(bounds.size());
  runs_before.push_back(runs_before.back() + intervals * (intervals - 1) / 2);
}

std::int64_t Cactus::count() const {
  if (is_connected) return static_cast<std::int64_t>(singles.size()) + runs_before.back();
  if (singles.size() > 64) {
    throw std::overflow_error("the graph has " + std::to_string(singles.size()) +
                              " components, so its minimum cuts are too many to count in 64 bits");
  }
  return static_cast<std::int64_t>((std::uint64_t{1} << (singles.size() - 1)) - 1);
}

std::vector<std::uint8_t> Cactus::side(std::int64_t index) const {
  if (index < 0 || ((is_connected || singles.size() <= 64) && index >= count()))
    throw std::invalid_argument("there is no cut with the index " + std::to_string(index));
  if (!is_connected) {
    const std::uint64_t chosen = static_cast<std::uint64_t>(index) + 1;
    return union_of_components(*this, [=](std::size_t i) { return i < 64 && (chosen >> i & 1) != 0; });
  }
  if (index < static_cast<std::int64_t>(singles.size())) return side_of(*this, singles[index]);
  index -= static_cast<std::int64_t>(singles.size());
  const auto chain =
      std::upper_bound(runs_before.begin(), runs_before.end(), index) - runs_before.begin() - 1;
  index -= runs_before[chain];
  std::int64_t end = 2;  // The runs that end at this bound can start at `end` - 1 others.
  for (; index >= end - 1; ++end) index -= end - 1;
  const NodeId* const own = bounds.data() + first_bound[chain];
  return side_of(*this, {own[index], own[end]});
}

std::vector<std::uint8_t> Cactus::most_balanced_side(ProgressMonitor& monitor) const {
  if (!is_connected) return most_balanced_union(*this, monitor);
  const auto n = static_cast<NodeId>(position.size());
  Interval best{0, 0};
  const auto consider = [&](Interval other) {
    if (std::abs(n - 2 * (other.end - other.first)) < std::abs(n - 2 * (best.end - best.first))) best = other;
    monitor.count_work(1);
  };
  for (const Interval single : singles) consider(single);
  for (std::size_t chain = 0; chain + 1 < first_bound.size(); ++chain) {
    // The window grows while it is under half of the nodes, and otherwise shrinks.
    for (std::size_t first = first_bound[chain], end = first + 1; end < first_bound[chain + 1];) {
      consider({bounds[first], bounds[end]});
      ++(2 * (bounds[end] - bounds[first]) < n ? end : first);
    }
  }
  return side_of(*this, best);
}

}  // namespace orderedcuts::detail
