// Queries that give cuts. Each is the cut of one tree edge.
#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>

#include "orderedcuts/cut_tree.hpp"
#include "tree/smaller_side.hpp"
#include "tree/state.hpp"

namespace orderedcuts {
namespace {

[[noreturn]] void throw_not_even(std::size_t count) {
  throw std::invalid_argument("an odd cut needs an even number of terminals, at least two, but got " +
                              std::to_string(count));
}

/// The cut that `edge` induces, 1 below it.
template <class Weight>
Cut<Weight> cut_below(const detail::TreeState<Weight>& state, NodeId edge) {
  Cut<Weight> cut{state.data.weight[edge], std::vector<std::uint8_t>(state.data.parent.size())};
  cut.side[edge] = 1;
  for (auto it = state.upward.rbegin(); it != state.upward.rend(); ++it) {
    cut.side[*it] |= cut.side[state.data.parent[*it]];
  }
  return cut;
}

/// For each node, whether its subtree holds an odd number of `terminals`, which must be distinct and even in
/// number.
template <class Weight>
std::vector<std::uint8_t> odd_subtrees(const detail::TreeState<Weight>& state,
                                       const std::vector<NodeId>& terminals) {
  std::vector<std::uint8_t> odd(state.data.parent.size());
  for (const NodeId terminal : terminals) {
    if (odd[detail::checked_node(terminal, static_cast<NodeId>(odd.size()))] != 0) {
      throw std::invalid_argument("node " + std::to_string(terminal) + " is among the terminals twice");
    }
    odd[terminal] = 1;
  }
  if (terminals.size() % 2 != 0) throw_not_even(terminals.size());
  for (const NodeId edge : state.upward) odd[state.data.parent[edge]] ^= odd[edge];
  return odd;
}

}  // namespace

template <class Weight>
Cut<Weight> CutTree<Weight>::min_cut(std::int64_t s, std::int64_t t) const {
  detail::check_pair(s, t, num_nodes());
  return min_odd_cut({static_cast<NodeId>(s), static_cast<NodeId>(t)});
}

template <class Weight>
Cut<Weight> CutTree<Weight>::global_min_cut() const {
  if (num_nodes() < 2) throw std::invalid_argument("a graph with fewer than two nodes has no cut");
  const auto& edges = state_->upward;
  return edge_cut(*std::min_element(edges.begin(), edges.end(), detail::Lighter<Weight>{*data_}));
}

template <class Weight>
Cut<Weight> CutTree<Weight>::edge_cut(std::int64_t node) const {
  const NodeId edge = detail::checked_node(node, num_nodes());
  if (edge == state_->root)
    throw std::invalid_argument("node " + std::to_string(node) + " is the root, and has no edge");
  return {weight()[edge], detail::smaller_side(cut_below(*state_, edge).side)};
}

template <class Weight>
Cut<Weight> CutTree<Weight>::min_odd_cut(const std::vector<NodeId>& terminals) const {
  if (terminals.empty()) throw_not_even(0);
  const std::vector<std::uint8_t> odd = odd_subtrees(*state_, terminals);
  const detail::Lighter<Weight> lighter{*data_};
  NodeId best = -1;
  for (const NodeId edge : state_->upward) {
    if (odd[edge] != 0 && (best < 0 || lighter(edge, best))) best = edge;
  }
  auto cut = cut_below(*state_, best);
  if (cut.side[terminals.front()] == 0) detail::flip(cut.side);
  return cut;
}

template <class Weight>
TreeCuts<Weight> CutTree<Weight>::cuts(const CutFilter<Weight>& filter) const {
  if (filter.below && std::isnan(static_cast<double>(*filter.below)))
    throw std::invalid_argument("below is NaN");
  if (filter.min_size < 0)
    throw std::invalid_argument("min_size is negative: " + std::to_string(filter.min_size));
  const auto is_odd =
      filter.odd ? odd_subtrees(*state_, *filter.odd) : std::vector<std::uint8_t>(parent().size(), 1);
  std::vector<NodeId> size(parent().size(), 1);
  TreeCuts<Weight> found;
  for (const NodeId edge : state_->upward) {
    size[parent()[edge]] += size[edge];
    size[edge] = std::min(size[edge], num_nodes() - size[edge]);
    if (is_odd[edge] != 0 && size[edge] >= filter.min_size &&
        (!filter.below || weight()[edge] < *filter.below))
      found.edges.push_back(edge);
  }
  std::sort(found.edges.begin(), found.edges.end(), detail::Lighter<Weight>{*data_});
  for (const NodeId edge : found.edges) {
    found.values.push_back(weight()[edge]);
    found.sizes.push_back(size[edge]);
  }
  return found;
}

template TreeCuts<std::int64_t> CutTree<std::int64_t>::cuts(const CutFilter<std::int64_t>&) const;
template TreeCuts<double> CutTree<double>::cuts(const CutFilter<double>&) const;
template Cut<std::int64_t> CutTree<std::int64_t>::edge_cut(std::int64_t) const;
template Cut<double> CutTree<double>::edge_cut(std::int64_t) const;
template Cut<std::int64_t> CutTree<std::int64_t>::min_cut(std::int64_t, std::int64_t) const;
template Cut<double> CutTree<double>::min_cut(std::int64_t, std::int64_t) const;
template Cut<std::int64_t> CutTree<std::int64_t>::global_min_cut() const;
template Cut<double> CutTree<double>::global_min_cut() const;
template Cut<std::int64_t> CutTree<std::int64_t>::min_odd_cut(const std::vector<NodeId>&) const;
template Cut<double> CutTree<double>::min_odd_cut(const std::vector<NodeId>&) const;

}  // namespace orderedcuts
