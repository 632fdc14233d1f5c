#include "gomory_hu/automatic/supernode_solver.hpp"

#include <algorithm>

#include "graph/breadth_first.hpp"

namespace orderedcuts::detail {
namespace {

// A block with as many edges as nodes is a cycle.
template <class Cap>
bool is_cycle(const EdgeList<Cap>& block) {
  return block.edges.size() == static_cast<std::size_t>(block.num_nodes);
}

// A cycle's cuts are pairs of edges, of which one may as well be the lightest. So its tree is the path that
// is left without that edge.
template <class Cap>
void solve_cycle(const EdgeList<Cap>& cycle, Name first_name, PartitionTree<Cap>& tree,
                 ProgressMonitor& monitor) {
  const auto lightest = std::min_element(cycle.edges.begin(), cycle.edges.end(),
                                         [](const auto& a, const auto& b) { return a.weight < b.weight; });
  Name place = first_name;
  for_each(cycle.edges, monitor, [&](const Edge<Cap>& edge) {
    if (&edge == &*lightest) return;
    tree.add_edge(place++, {first_name + edge.tail, first_name + edge.head, edge.weight + lightest->weight});
  });
  monitor.advance(cycle.num_nodes - 1);
}

}  // namespace

template <class Cap>
Task<Cap> SupernodeSolver<Cap>::task_of_block(EdgeList<Cap> block, Name first_name) {
  Array<Name> name = renumber_without_hubs(block, tuning_.least_arcs_of_hub, context_);
  for (Name& v : name) v = tree_.name_of(first_name + v);
  return {{std::move(block), std::move(name)}, kNoNode, 0};
}

template <class Cap>
void SupernodeSolver<Cap>::solve_block(EdgeList<Cap> block, Name first_name) {
  if (tuning_.solves_cycles && is_cycle(block))
    return solve_cycle(block, first_name, tree_, context_.monitor);
  if (block.num_nodes <= tuning_.most_matrix_nodes) {
    return matrix_solver_.solve(block, first_name, tree_, context_.monitor, stats);
  }
  Task<Cap> task = task_of_block(std::move(block), first_name);
  if (task.size() >= edges_to_hand_back) return handed_back.push_back(std::move(task));
  solve(std::move(task));
}

template <class Cap>
void SupernodeSolver<Cap>::solve_piece(const Split<Cap>& split, NodeId index) {
  start_piece(split, index);
  finish_pending();
}

template <class Cap>
void SupernodeSolver<Cap>::solve(Task<Cap> task) {
  pending_.push_back(std::move(task));
  finish_pending();
}

template <class Cap>
void SupernodeSolver<Cap>::finish_pending() {
  while (!pending_.empty()) {
    Task<Cap> task = std::move(pending_.back());
    pending_.pop_back();
    if (!split(task, split_)) continue;
    for (NodeId index = 0; index < split_.pieces.num_pieces(); ++index) start_piece(split_, index);
    if (split_.num_edges >= tuning_.edges_to_free) split_ = {};
  }
}

template <class Cap>
bool SupernodeSolver<Cap>::split(Task<Cap>& task, Split<Cap>& result) {
  pass_.run(task.supernode, task.source, task.lopsided_splits, tree_, result.pieces);
  result.num_edges = task.size();
  result.lopsided_splits = task.lopsided_splits;
  task = {};
  return result.pieces.num_pieces() > 0;
}

// Solves a tiny piece at once, and makes a task of any other.
template <class Cap>
void SupernodeSolver<Cap>::start_piece(const Split<Cap>& split, NodeId index) {
  const Piece<Cap> piece = split.pieces.piece(index);
  const auto n = static_cast<NodeId>(piece.name.size());
  if (n <= tuning_.most_matrix_nodes) return matrix_solver_.solve(piece, tree_, context_.monitor, stats);

  Task<Cap> task{supernode_of(piece, context_.monitor), piece.source, split.lopsided_splits};
  const bool has_inner_cuts = piece.outside + 1 < n;
  if (has_inner_cuts) merge_parallel(task.supernode.graph, context_);
  // Once passes start inside out, they keep counting until one halves the supernode.
  const bool was_inside_out = split.lopsided_splits >= tuning_.lopsided_splits_to_go_inside_out;
  if (was_inside_out || task.size() > split.num_edges - split.num_edges / tuning_.lopsided_one_in)
    ++task.lopsided_splits;
  if (task.size() < split.num_edges / 2) task.lopsided_splits = 0;
  (task.size() >= edges_to_hand_back ? handed_back : pending_).push_back(std::move(task));
}

template class SupernodeSolver<std::int32_t>;
template class SupernodeSolver<std::int64_t>;
template class SupernodeSolver<Int128>;

}  // namespace orderedcuts::detail
