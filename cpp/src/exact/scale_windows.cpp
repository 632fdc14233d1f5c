#include "exact/scale_windows.hpp"

#include <algorithm>
#include <limits>

namespace orderedcuts::detail {
namespace {

constexpr int kNever = std::numeric_limits<int>::max();
// Infinity acts as a weight so far above the finite ones that it gets a window of its own.
constexpr int kInfiniteExponent = kHighestTop + 256;

Binary magnitude(double weight) {
  return std::isinf(weight) ? Binary{1, kInfiniteExponent} : binary_of(weight);
}

}  // namespace

Array<Edge<double>> heaviest_first(const GraphView<double>& graph, ProgressMonitor& monitor) {
  Array<Edge<double>> edges;
  edges.reserve(graph.num_edges());
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    monitor.count_work(2);
    const Edge<double> edge = read_edge(graph, i);
    if (edge.weight != 0 && edge.tail != edge.head) edges.push_back(edge);
  }
  const auto bucket = [](const Edge<double>& edge) {
    return kInfiniteExponent + 1 - magnitude(edge.weight).top();
  };
  Array<Edge<double>> sorted(edges.size());
  distribute(
      edges, kInfiniteExponent + 1 - kLowestExponent, {monitor},
      [&](const Edge<double>& edge, std::uint32_t* counts) { ++counts[bucket(edge)]; },
      [&](const Edge<double>& edge, std::uint32_t* places) { sorted[places[bucket(edge)]++] = edge; });
  return sorted;
}

ScaleWindows::ScaleWindows(const GraphView<double>& graph, ProgressMonitor& monitor)
    : monitor_(monitor),
      edges_(heaviest_first(graph, monitor)),
      links_(static_cast<std::size_t>(graph.num_nodes()), {1, kNever}),
      node_of_leader_(links_.size(), 0) {}

std::optional<Window> ScaleWindows::next() {
  ++index_;
  for (; first_ < edges_.size() && is_loop(edges_[first_]); ++first_) monitor_.count_work(4);
  if (first_ == edges_.size()) return std::nullopt;

  Window window;
  const auto top = [this](std::size_t i) { return magnitude(edges_[i].weight).top(); };
  window.exponent =
      std::max(kLowestExponent, top(first_) + bit_length(std::uint64_t{edges_.size() - first_}) - kSumBits);
  for (end_ = std::max(end_, first_); end_ < edges_.size() && top(end_) > window.exponent;) ++end_;
  std::size_t kept = end_;
  for (std::size_t i = end_; i-- > first_;) {
    if (!is_loop(edges_[i])) edges_[--kept] = edges_[i];
    monitor_.count_work(4);
  }
  first_ = kept;

  // The edges that are left out weigh less than one unit each, and often far less.
  std::uint64_t error = 0;
  if (end_ < edges_.size()) error = ((edges_.size() - end_) >> std::min(window.exponent - top(end_), 31)) + 1;
  window.graph.edges.reserve(end_ - first_);
  for_each(edges(), monitor_, [&](const Edge<double>& edge) {
    const Binary weight = magnitude(edge.weight).reduced();
    const Int128 mantissa = static_cast<std::int64_t>(weight.mantissa);
    const int shift = weight.exponent - window.exponent;
    error += shift < 0 ? 1 : 0;
    window.graph.edges.push_back({node_of(edge.tail, window), node_of(edge.head, window),
                                  shift < 0 ? mantissa >> -shift : mantissa << shift});
  });
  window.error = static_cast<std::int64_t>(error);
  // Joining the cuts of several windows can add up to three times the error of the coarsest.
  if (!std::isinf(edges_[first_].weight)) {
    error_bound_ = std::max(error_bound_, std::ldexp(static_cast<double>(4 * error), window.exponent));
  }
  return window;
}

NodeId ScaleWindows::node_of(NodeId v, Window& window) {
  v = leader(v, index_);
  NodeId& node = node_of_leader_[v];
  if (node >= window.graph.num_nodes || window.leaders[node] != v) {
    node = window.graph.num_nodes++;
    window.leaders.push_back(v);
  }
  return node;
}

void ScaleWindows::contract(NodeId a, NodeId b) {
  a = leader(a, index_ + 1);
  b = leader(b, index_ + 1);
  if (a == b) return;
  if (links_[a].next < links_[b].next) std::swap(a, b);
  links_[a].next += links_[b].next;
  links_[b] = {a, index_ + 1};
}

void ScaleWindows::contract_heavy_edges(const Window& window) {
  const Int128 heavy = window.least_accurate() + window.error;
  for (std::size_t i = first_; i < end_; ++i) {
    if (window.graph.edges[i - first_].weight >= heavy) contract(edges_[i].tail, edges_[i].head);
    monitor_.count_work(4);
  }
}

}  // namespace orderedcuts::detail
