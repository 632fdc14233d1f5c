#include "gomory_hu/automatic/reductions/groups.hpp"

#include "graph/contract.hpp"

namespace orderedcuts::detail {

template <class Cap>
void Groups<Cap>::reset(const Supernode<Cap>& supernode, const PartitionTree<Cap>& tree, NodeId most_size) {
  const NodeId n = supernode.graph.num_nodes;
  supernode_ = &supernode;
  tree_ = &tree;
  most_size_ = most_size;
  is_contracted_ = false;
  groups_.clear();
  groups_.reserve(n + n / 2);
  groups_.resize(n);
  for (NodeId v = 0; v < n; ++v) groups_[v] = {Cap{0}, v, 1};
  joined_.assign(n, kNoNode);
}

template <class Cap>
void Groups<Cap>::add_union(NodeId g, Span<const NodeId> set, Cap degree) {
  groups_.push_back({degree, groups_[g].top, groups_[g].size});
  for (const NodeId other : set) {
    if (other != g) join(other, size() - 1);
  }
}

template <class Cap>
void Groups<Cap>::renumber(Array<NodeId>& leader, Context context) {
  Array<NodeId> number(groups_.size());
  NodeId kept = 0;
  for (NodeId g = 0; g < size(); ++g) {
    number[g] = kept;
    groups_[kept] = groups_[g];
    kept += leader[g] == g;
  }
  groups_.resize(kept);
  for_each(leader, context.monitor, [&](NodeId& g) { g = number[g]; });
  contract(graph(), leader, kept, graph_, context);
  is_contracted_ = true;
}

template <class Cap>
NodeId Groups<Cap>::dissolve(NodeId g, Context context) {
  const NodeId top = groups_[g].top;
  const NodeId n = supernode_->graph.num_nodes;
  Array<NodeId> group_of(n);
  groups_.clear();
  for (NodeId v = 0; v < n; ++v) {
    if (joined_[v] == top) joined_[v] = kNoNode;
    group_of[v] = size();
    if (joined_[v] == kNoNode) groups_.push_back({Cap{0}, v, 0});
  }
  spread_from_tops(group_of, context.monitor);
  for_each(group_of, context.monitor, [&](NodeId group) { ++groups_[group].size; });
  contract(supernode_->graph, group_of, size(), graph_, context);
  is_contracted_ = true;
  for_each(graph_.edges, context.monitor, [&](const Edge<Cap>& edge) {
    groups_[edge.tail].degree += edge.weight;
    groups_[edge.head].degree += edge.weight;
  });
  return group_of[top];
}

template <class Cap>
void Groups<Cap>::spread_from_tops(Array<NodeId>& values, ProgressMonitor& monitor) {
  const NodeId n = supernode_->graph.num_nodes;
  Array<NodeId> known_top(joined_);  // The same links, with their paths shortened on the way.
  for (NodeId v = 0; v < n; ++v) {
    NodeId top = v;
    while (known_top[top] != kNoNode) top = known_top[top];
    for (NodeId u = v; u != top;) u = std::exchange(known_top[u], top);
    values[v] = values[top];
    monitor.count_work(4);
  }
}

template class Groups<std::int32_t>;
template class Groups<std::int64_t>;
template class Groups<Int128>;

}  // namespace orderedcuts::detail
