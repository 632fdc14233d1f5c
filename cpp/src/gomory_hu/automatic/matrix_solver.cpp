#include "gomory_hu/automatic/matrix_solver.hpp"

#include <algorithm>
#include <cassert>
#include <numeric>

namespace orderedcuts::detail {
namespace {

constexpr std::uint32_t only(int node) { return std::uint32_t{1} << node; }

// Removes the lowest node from `set`, and returns it.
inline int take_first(std::uint32_t& set) {
  const int node = trailing_zeros(set);
  set &= set - 1;
  return node;
}

}  // namespace

template <class Cap>
void MatrixSolver<Cap>::solve(const Piece<Cap>& piece, PartitionTree<Cap>& tree, ProgressMonitor& monitor,
                              RouteStats& stats) {
  load(static_cast<int>(piece.name.size()), piece.edges);
  for (int v = 0; v < n_ && piece.outside != kNoNode; ++v) {
    if (v != piece.outside) add_edge(v, piece.outside, piece.degree[v] - degree_[v]);
  }
  build_tree(piece.name.data(), piece.source, tree, monitor, stats);
}

template <class Cap>
void MatrixSolver<Cap>::solve(const EdgeList<Cap>& block, Name first_name, PartitionTree<Cap>& tree,
                              ProgressMonitor& monitor, RouteStats& stats) {
  load(block.num_nodes, span_of(block.edges));
  ByNode<Name> name;
  std::iota(name.begin(), name.begin() + n_, first_name);
  const auto heaviest = std::max_element(degree_.begin(), degree_.begin() + n_) - degree_.begin();
  build_tree(name.data(), static_cast<int>(heaviest), tree, monitor, stats);
}

template <class Cap>
void MatrixSolver<Cap>::load(int num_nodes, Span<const Edge<Cap>> edges) {
  assert(num_nodes <= kMostNodes);
  n_ = num_nodes;
  num_edges_ = 0;
  degree_.fill(Cap{0});
  neighbours_.fill(0);
  std::fill_n(weight_.begin(), n_ * n_, Cap{0});
  for (const Edge<Cap>& edge : edges) add_edge(edge.tail, edge.head, edge.weight);
}

template <class Cap>
inline void MatrixSolver<Cap>::add_edge(int tail, int head, Cap weight) {
  const Set is_edge = weight != 0;
  weight_[head * n_ + tail] = weight_[tail * n_ + head] += weight;
  degree_[tail] += weight;
  degree_[head] += weight;
  neighbours_[tail] |= is_edge << head;
  neighbours_[head] |= is_edge << tail;
  num_edges_ += is_edge;
}

// Every node starts as a child of the source. Each member in turn is cut from its parent, and takes over the
// parent's neighbours in the tree that are on its side. A contracted node is never cut, so it ends as a leaf
// of the member that its tree edge belongs to.
template <class Cap>
void MatrixSolver<Cap>::build_tree(const Name* name, int source, PartitionTree<Cap>& tree,
                                   ProgressMonitor& monitor, RouteStats& stats) {
  ByNode<int> members;
  int num_members = 0;
  ByNode<int> parent;
  ByNode<Cap> cost;
  for (int v = 0; v < n_; ++v) {
    parent[v] = source;
    if (v == source || is_contracted(name[v])) continue;
    int place = num_members++;
    for (; place > 0 && degree_[members[place - 1]] < degree_[v]; --place)
      members[place] = members[place - 1];
    members[place] = v;
  }

  for (int i = 0; i < num_members; ++i) {
    const int s = members[i];
    const int t = parent[s];
    const MinimumCut cut = minimum_cut(s, t);
    cost[s] = cut.cost;
    for (Set side = cut.side & ~only(s) & ~only(source); side != 0;) {
      const int v = take_first(side);
      parent[v] = parent[v] == t ? s : parent[v];
    }
    if (t != source && (cut.side & only(parent[t])) != 0) {
      parent[s] = std::exchange(parent[t], s);
      std::swap(cost[s], cost[t]);
    }
  }

  for (int v = 0; v < n_; ++v) {
    if (is_contracted(name[v])) {
      tree.settle(name[v], name[parent[v]]);
    } else if (v != source) {
      tree.add_leaf(name[v], name[parent[v]], cost[v]);
    }
  }
  stats.count(Route::kMatrix);
  stats.maxflow_calls += num_members;
  stats.maxflow_nodes += std::int64_t{num_members} * n_;
  stats.maxflow_edges += num_members * num_edges_;
  monitor.advance(num_members);
  monitor.count_work(std::int64_t{8} * n_ * num_members);
}

template <class Cap>
inline void MatrixSolver<Cap>::push(int tail, int head, Cap amount) {
  residual(head, tail) += amount;
  residual_heads_[head] |= Set{amount != 0} << tail;
  residual_heads_[tail] &= ~(Set{(residual(tail, head) -= amount) == 0} << head);
}

// Shortest augmenting paths, after those of one and two arcs.
template <class Cap>
auto MatrixSolver<Cap>::minimum_cut(int s, int t) -> MinimumCut {
  const Cap* const from_s = &weight_[s * n_];
  const Cap* const from_t = &weight_[t * n_];
  Cap flow = from_s[t];
  for (int v = 0; v < n_; ++v) flow += std::min(from_s[v], from_t[v]);
  if (flow == degree_[s]) return {flow, only(s)};

  // Each node is left with residual from s, or with residual to t, or with neither.
  ByNode<Cap> balance;
  Set starts = 0;
  Set ends = 0;
  for (int v = 0; v < n_; ++v) {
    balance[v] = from_s[v] - from_t[v];
    starts |= Set{balance[v] > 0} << v;
    ends |= Set{balance[v] < 0} << v;
  }
  const Set inner = ~(only(s) | only(t));
  starts &= inner;
  ends &= inner;
  std::copy_n(weight_.begin(), n_ * n_, residual_.begin());
  residual_heads_ = neighbours_;

  ByNode<int> previous;
  while (true) {
    Set reached = starts;
    Set level = starts;
    Set next_level = 0;
    int last = -1;
    Set found = 0;
    while (found == 0) {
      if (level == 0) level = std::exchange(next_level, 0);
      if (level == 0) return {flow, reached | only(s)};
      last = take_first(level);
      Set fresh = residual_heads_[last] & inner & ~reached;
      found = fresh & ends;
      reached |= fresh;
      next_level |= fresh;
      while (fresh != 0) previous[take_first(fresh)] = last;
    }
    const int end = take_first(found);
    Cap amount = -balance[end];
    int start = end;
    for (; (starts & only(start)) == 0; start = previous[start]) {
      amount = std::min(amount, residual(previous[start], start));
    }
    amount = std::min(amount, balance[start]);
    for (int v = end; v != start; v = previous[v]) push(previous[v], v, amount);
    starts &= ~(Set{(balance[start] -= amount) == 0} << start);
    ends &= ~(Set{(balance[end] += amount) == 0} << end);
    flow += amount;
  }
}

template class MatrixSolver<std::int32_t>;
template class MatrixSolver<std::int64_t>;
template class MatrixSolver<Int128>;

}  // namespace orderedcuts::detail
