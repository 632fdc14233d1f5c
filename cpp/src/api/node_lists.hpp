// Lists of nodes that a caller passes beside the graph.
#pragma once

#include <stdexcept>
#include <string>
#include <vector>

#include "graph/breadth_first.hpp"

namespace orderedcuts::detail {

[[noreturn]] inline void throw_bad_node(const char* name, const std::vector<NodeId>& nodes, std::size_t i,
                                        const std::string& cause) {
  throw std::invalid_argument(std::string(name) + "[" + std::to_string(i) + "] is node " +
                              std::to_string(nodes[i]) + ", " + cause);
}

inline void check_range(const char* name, const std::vector<NodeId>& nodes, std::int64_t num_nodes) {
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (nodes[i] >= 0 && nodes[i] < num_nodes) continue;
    throw_bad_node(name, nodes, i, "outside the range [0, " + std::to_string(num_nodes) + ")");
  }
}

inline void check_distinct(const char* name, const std::vector<NodeId>& nodes, std::int64_t num_nodes) {
  check_range(name, nodes, num_nodes);
  std::vector<bool> seen(static_cast<std::size_t>(num_nodes));
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (seen[nodes[i]]) throw_bad_node(name, nodes, i, "which is there already");
    seen[nodes[i]] = true;
  }
}

/// Renumbers `graph` for locality, and appends the new ids of `nodes` to `renamed`. Returns each node's new
/// id.
template <class Cap>
Array<NodeId> renumber_with(EdgeList<Cap>& graph, const std::vector<NodeId>& nodes, Array<NodeId>& renamed,
                            Context context) {
  const Array<NodeId> old_id = renumber(graph, context).old_id;
  Array<NodeId> new_id(graph.num_nodes);
  for (NodeId v = 0; v < graph.num_nodes; ++v) new_id[old_id[v]] = v;
  for (const NodeId v : nodes) renamed.push_back(new_id[v]);
  return new_id;
}

}  // namespace orderedcuts::detail
