// The start of a pass over a supernode whose last splits have each left nearly all of it in one piece.
//
// Its cuts then nest in one long chain, of which falling degrees find only the outermost. If they get cheaper
// away from the source, steps from the far end of the tour find them all, each by a local change of the last
// flow. If they get dearer, the source sees only the first, so the piece behind that needs a deeper source.
#pragma once

#include <algorithm>

#include "gomory_hu/automatic/flows/cut_finder.hpp"

namespace orderedcuts::detail {

/// Takes some of the steps of `order`, and removes them from it. `attempt` counts such passes in a row, from
/// 0.
template <class Cap>
void take_inside_out(Array<Step<Cap>>& order, int attempt, const Groups<Cap>& groups, CutFinder<Cap>& finder,
                     NestedCuts<Cap>& cuts, const Tuning& tuning, Stats& stats) {
  using Accepts = typename CutFinder<Cap>::Accepts;
  GrowingSink<Cap>& network = finder.network;
  network.prefer_wide_searches(true);
  Array<std::uint8_t> is_taken(groups.size(), 0);
  const auto is_waiting = [&](NodeId v) { return v < groups.size() && !is_taken[v] && groups.has_member(v); };
  const Step<Cap>* heaviest = order.data();
  const auto take = [&](NodeId group, const Accepts& accepts) {
    while (is_taken[heaviest->group]) ++heaviest;
    const auto finding = finder.take(group, heaviest->bound, heaviest->bound, accepts);
    if (finding) finder.add_to(cuts, {heaviest->bound, group}, *finding, stats);
    is_taken[group] = finding.has_value();
    return finding.has_value();
  };

  Array<NodeId> tour;
  for (const NodeId i : finder.along_tour(span_of(std::as_const(order)))) {
    if (is_waiting(order[i].group)) {
      tour.push_back(order[i].group);
    } else {
      take(order[i].group, {});
    }
  }
  // Walk back along the tour until a cut would hide most of the members. If the flows are not local after
  // all, go on in a few long strides, whose cuts at least divide the chain.
  const auto num_members = static_cast<std::int64_t>(tour.size());
  const Accepts hides_at_most_half = [&](Span<const NodeId> side) {
    return 2 * std::count_if(side.begin(), side.end(), is_waiting) <= num_members;
  };
  for (std::int64_t work_limit = 0; !tour.empty() && take(tour.back(), hides_at_most_half);) {
    if (work_limit == 0) work_limit = network.work() + tuning.scans_inside_out * network.num_arcs();
    work_limit += tuning.scans_of_step_inside_out * network.num_arcs(tour.back());
    const std::size_t stride = network.work() <= work_limit ? 1 : num_members / tuning.strides_inside_out + 1;
    tour.resize(tour.size() - std::min(stride, tour.size()));
  }
  // The first member to find that cut becomes the source behind it. Each attempt starts further down the
  // order, up to its middle, so that the attempts search the chain by halves.
  if (!tour.empty()) {
    Array<NodeId> members;
    for (const Step<Cap>& step : order) {
      if (is_waiting(step.group) && network.is_open(step.group)) members.push_back(step.group);
    }
    const auto first_rank = std::size_t{1} << std::min(tuning.rank_bits * (attempt + 1), std::int64_t{30});
    for (std::size_t rank = std::min(first_rank, members.size() / 2); rank > 0; rank /= 2)
      take(members[rank], {});
  }
  network.prefer_wide_searches(false);
  order.erase(
      std::remove_if(order.begin(), order.end(), [&](Step<Cap> step) { return is_taken[step.group]; }),
      order.end());
}

}  // namespace orderedcuts::detail
