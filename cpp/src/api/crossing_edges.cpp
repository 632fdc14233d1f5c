#include <stdexcept>
#include <string>

#include "graph/validate.hpp"
#include "orderedcuts/cut.hpp"

namespace orderedcuts {

template <class Weight>
std::vector<std::int64_t> crossing_edges(const GraphView<Weight>& graph,
                                         const std::vector<std::uint8_t>& side) {
  if (graph.num_nodes() != static_cast<std::int64_t>(side.size())) {
    throw std::invalid_argument("the cut has " + std::to_string(side.size()) + " nodes, but the graph has " +
                                std::to_string(graph.num_nodes()));
  }
  detail::check_shape(graph);
  std::vector<std::int64_t> positions;
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    const auto edge = detail::read_edge(graph, i);
    if ((side[edge.tail] != 0) != (side[edge.head] != 0)) positions.push_back(static_cast<std::int64_t>(i));
  }
  return positions;
}

template std::vector<std::int64_t> crossing_edges(const GraphView<std::int64_t>&,
                                                  const std::vector<std::uint8_t>&);
template std::vector<std::int64_t> crossing_edges(const GraphView<double>&, const std::vector<std::uint8_t>&);

}  // namespace orderedcuts
