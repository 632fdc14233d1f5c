// Passes over the columns of a graph.
#include <algorithm>

#include "convert.hpp"
#include "graph/validate.hpp"
#include "input/compact_edges.hpp"
#include "input/fold_matrix.hpp"
#include "input/id_map.hpp"
#include "input/survey_edges.hpp"

namespace orderedcuts::bindings {
namespace {

py::tuple id_range(const py::array& tails, const py::array& heads) {
  const auto [smallest, largest] = detail::id_range(column<std::int64_t>(tails), column<std::int64_t>(heads));
  return py::make_tuple(smallest, largest);
}

bool may_list_all_twice(const py::array& tails, const py::array& heads) {
  return detail::may_list_all_twice(column<std::int64_t>(tails), column<std::int64_t>(heads));
}

bool sample_has_pair_twice(const py::array& tails, const py::array& heads, int bits) {
  return detail::sample_has_pair_twice(column<std::int64_t>(tails), column<std::int64_t>(heads),
                                       std::clamp(bits, 0, 63));
}

void check_graph(const py::tuple& columns) {
  with_graph(columns, [](const auto& graph) {
    without_gil([&] {
      detail::check_shape(graph);
      for (std::size_t i = 0; i < graph.num_edges(); ++i) static_cast<void>(detail::read_edge(graph, i));
    });
  });
}

py::array edges_across(const py::tuple& columns, const Contiguous<std::uint8_t>& side) {
  const auto sides = to_vector(side);
  return move_to_numpy(with_graph(
      columns, [&](const auto& graph) { return without_gil([&] { return crossing_edges(graph, sides); }); }));
}

py::tuple compact_edges(const py::array& tails, const py::array& heads, int threads) {
  const auto a = column<std::int64_t>(tails);
  const auto b = column<std::int64_t>(heads);
  auto edges =
      on_threads(threads, [&](detail::Context context) { return detail::compact_edges(a, b, context); });
  return py::make_tuple(move_to_numpy(std::move(edges.tails)), move_to_numpy(std::move(edges.heads)),
                        move_to_numpy(std::move(edges.labels)));
}

/// (tails, heads, weights), or None.
template <class Weight>
py::object fold(NodeId size, const py::array& starts, const py::array& columns, const py::array& values) {
  const detail::CompressedRows<Weight> matrix{size, column<std::int64_t>(starts),
                                              column<std::int64_t>(columns), column<Weight>(values)};
  auto edges = without_gil([&] { return detail::fold_matrix(matrix); });
  if (!edges) return py::none();
  return py::make_tuple(move_to_numpy(std::move(edges->tails)), move_to_numpy(std::move(edges->heads)),
                        move_to_numpy(std::move(edges->weights)));
}

py::object fold_matrix(NodeId size, const py::array& starts, const py::array& columns,
                       const py::array& values) {
  return (values.dtype().kind() == 'f' ? fold<double> : fold<std::int64_t>)(size, starts, columns, values);
}

detail::IdMap make_id_map(const py::array& labels) {
  const auto values = column<std::int64_t>(labels);
  detail::IdMap map;
  for (std::size_t i = 0; i < values.size(); ++i) map.add(values[i]);
  return map;
}

py::array find_ids(const detail::IdMap& map, const py::array& labels) {
  const auto values = column<std::int64_t>(labels);
  std::vector<NodeId> ids(values.size());
  for (std::size_t i = 0; i < ids.size(); ++i) ids[i] = map.find(values[i]);
  return move_to_numpy(std::move(ids));
}

}  // namespace

void bind_graph(py::module_& module) {
  module.def("id_range", &id_range);
  module.def("may_list_all_twice", &may_list_all_twice);
  module.def("sample_has_pair_twice", &sample_has_pair_twice);
  module.def("check_edge_count", [](std::size_t count) { detail::check_sizes(0, count, count, count); });
  module.def("check_graph", &check_graph);
  module.def("crossing_edges", &edges_across);
  module.def("compact_edges", &compact_edges);
  module.def("fold_matrix", &fold_matrix);
  py::class_<detail::IdMap>(module, "IdMap").def_static("of", &make_id_map).def("find", &find_ids);
}

}  // namespace orderedcuts::bindings
