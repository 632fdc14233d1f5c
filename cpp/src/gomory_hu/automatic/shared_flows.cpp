#include "gomory_hu/automatic/shared_flows.hpp"

#include <algorithm>
#include <limits>

#include "support/machine.hpp"

namespace orderedcuts::detail {

// The copies take no more than an eighth of the memory at hand.
template <class Cap>
std::size_t SharedFlows<Cap>::most_copies(std::size_t num_edges, Context context) {
  constexpr std::uint64_t kMostCopies = 8;
  if (context.idle_pool() == nullptr || context.idle_pool()->size() == 1) return 1;
  const std::uint64_t bytes_each = 2 * sizeof(Arc<Cap>) * num_edges + 1;
  return static_cast<std::size_t>(std::min({static_cast<std::uint64_t>(context.idle_pool()->size()),
                                            kMostCopies, usable_memory() / 8 / bytes_each + 1}));
}

template <class Cap>
SharedFlows<Cap>::SharedFlows(CutFinder<Cap>& finder, std::size_t num_copies, const Groups<Cap>& groups,
                              const Array<Step<Cap>>& order, const Thresholds& thresholds, Context context)
    : groups_(groups), order_(order), thresholds_(thresholds), context_(context) {
  const ArenaScope no_arena(0);  // The solve's arena is sized for one copy.
  copies_.push_back({&finder, {}});
  while (copies_.size() < num_copies) copies_.push_back({&more_finders_.emplace_back(finder, context), {}});
}

template <class Cap>
void SharedFlows<Cap>::run_round(std::size_t first, const NestedCuts<Cap>& cuts) {
  const std::size_t length = std::max<std::size_t>(thresholds_.least_round, first / 2);
  const std::size_t end = std::min(order_.size(), first + length);
  first_ = first;
  last_results_.swap(results_);
  results_.clear();
  results_.resize(end - first);
  divide_round(first, end);
  context_.idle_pool()->run(copies_.size(), [&](std::size_t copy, int /*thread*/, Context own) {
    copies_[copy].finder->network.report_to(own.monitor);
    // Once the sink holds a quarter of the groups, more of it shortens the flows by less than it costs to
    // take in.
    if (4 * first < order_.size()) learn_last_round(static_cast<std::uint32_t>(copy), order_[first].bound);
    take_steps(static_cast<std::uint32_t>(copy), cuts);
  });
  copies_.front().finder->network.report_to(context_.monitor);
}

// A sample of the round's groups gives ranges that hold about equally many of them.
template <class Cap>
void SharedFlows<Cap>::divide_round(std::size_t first, std::size_t end) {
  constexpr std::size_t kSampleSize = 1024;
  Array<NodeId> tops;
  for (std::size_t i = first; i < end; i += (end - first) / kSampleSize + 1) {
    tops.push_back(groups_[order_[i].group].top);
  }
  std::sort(tops.begin(), tops.end());
  first_top_.assign(1, 0);
  for (std::size_t copy = 1; copy < copies_.size(); ++copy) {
    first_top_.push_back(tops[tops.size() * copy / copies_.size()]);
  }
  first_top_.push_back(std::numeric_limits<NodeId>::max());
}

// Another copy's cut is not contracted here. The group whose flow found it joins the sink in its place.
template <class Cap>
void SharedFlows<Cap>::learn_last_round(std::uint32_t copy, Cap bound) {
  const Step<Cap>* const steps = order_.data() + (first_ - last_results_.size());
  CutFinder<Cap>& finder = *copies_[copy].finder;
  for (std::size_t i = 0; i < last_results_.size(); ++i) {
    const Result& result = last_results_[i];
    if (result.copy != copy && result.finding.cost != 0) {
      finder.learn(steps[i].group, result.finding.cost, bound);
    }
  }
}

template <class Cap>
void SharedFlows<Cap>::take_steps(std::uint32_t copy, const NestedCuts<Cap>& cuts) {
  CutFinder<Cap>& finder = *copies_[copy].finder;
  Array<NodeId>& sides = copies_[copy].sides;
  sides.clear();
  Array<std::uint32_t> own_steps(results_.size() + 1);
  std::size_t count = 0;
  for (std::size_t i = first_; i < first_ + results_.size(); ++i) {
    const NodeId top = groups_[order_[i].group].top;
    own_steps[count] = static_cast<std::uint32_t>(i);
    count += (top >= first_top_[copy]) & (top < first_top_[copy + 1]);
  }
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = own_steps[k];
    const NodeId group = order_[i].group;
    if (k + 8 < count)
      finder.network.prefetch_sources(order_[own_steps[k + 3]].group, order_[own_steps[k + 8]].group);
    const std::size_t side_first = sides.size();
    Finding<Cap> finding{Cap{0}, Finding<Cap>::kNoFlow};
    if (!cuts.holds(groups_[group].top)) {
      finding = finder.take(order_[i], order_[std::min(i + 1, order_.size() - 1)].bound,
                            std::numeric_limits<std::int64_t>::max(), sides);
    }
    results_[i - first_] = {finding, copy, static_cast<std::uint32_t>(sides.size() - side_first), side_first};
  }
}

template class SharedFlows<std::int32_t>;
template class SharedFlows<std::int64_t>;
template class SharedFlows<Int128>;

}  // namespace orderedcuts::detail
