// isolating_cuts, min_cut, and MaxFlow as IntFlow or FloatFlow.
#include "convert.hpp"
#include "orderedcuts/isolating_cuts.hpp"
#include "orderedcuts/max_flow.hpp"

namespace orderedcuts::bindings {
namespace {

/// (owner, cost, exact, error_bound, stats)
py::tuple isolate(const py::tuple& columns, const Contiguous<NodeId>& terminals, const py::object& callback) {
  const Progress progress = progress_of(callback);
  const auto nodes = to_vector(terminals);
  return with_graph(columns, [&](const auto& graph) -> py::tuple {
    auto cuts = without_gil([&] { return isolating_cuts(graph, nodes, progress); });
    return py::make_tuple(move_to_numpy(std::move(cuts.owner)), move_to_numpy(std::move(cuts.cost)),
                          cuts.exact, cuts.error_bound, to_python(cuts.stats));
  });
}

py::tuple cut_between(const py::tuple& columns, const Contiguous<NodeId>& sources,
                      const Contiguous<NodeId>& sinks, const py::object& callback) {
  const Progress progress = progress_of(callback);
  const auto near = to_vector(sources);
  const auto far = to_vector(sinks);
  return with_graph(columns, [&](const auto& graph) {
    return to_python(without_gil([&] { return min_cut(graph, near, far, progress); }));
  });
}

template <class Weight>
MaxFlow<Weight> make_flow(const GraphView<Weight>& graph, const Progress& progress) {
  return MaxFlow<Weight>(graph, progress);
}

py::object max_flow(const py::tuple& columns, const py::object& callback) {
  const Progress progress = progress_of(callback);
  return with_graph(columns, [&](const auto& graph) {
    return py::cast(without_gil([&] { return make_flow(graph, progress); }));
  });
}

template <class Value>
py::array copy_of(const Column<Value>& values) {
  std::vector<Value> copy(values.size());
  for (std::size_t i = 0; i < copy.size(); ++i) copy[i] = values[i];
  return move_to_numpy(std::move(copy));
}

/// None stands for all the nodes, or for the capacities that they have.
template <class Weight>
void set_terminals(MaxFlow<Weight>& flow, const py::object& nodes, const py::object& source,
                   const py::object& sink) {
  const auto n = static_cast<std::size_t>(flow.graph().num_nodes());
  const bool all = nodes.is_none();
  const bool keeps_source = source.is_none();
  const bool keeps_sink = sink.is_none();
  const auto ids = all ? Column<std::int64_t>() : column<std::int64_t>(nodes);
  const auto from_source = keeps_source ? flow.source_capacities() : column<Weight>(source);
  const auto to_sink = keeps_sink ? flow.sink_capacities() : column<Weight>(sink);
  const std::size_t count = all ? n : ids.size();
  if ((!keeps_source && from_source.size() != count) || (!keeps_sink && to_sink.size() != count)) {
    throw py::value_error("expected one capacity for each node");
  }
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t v = all ? i : static_cast<std::size_t>(ids[i]);
    if (v >= n) throw py::value_error("a node is out of range");
    flow.set_terminals(static_cast<std::int64_t>(v), from_source[keeps_source ? v : i],
                       to_sink[keeps_sink ? v : i]);
  }
}

template <class Weight>
void bind_flows_of(py::module_& module, const char* name) {
  using Flow = MaxFlow<Weight>;
  py::class_<Flow>(module, name)
      .def("set_terminals", &set_terminals<Weight>)
      .def("edges",
           [](const Flow& flow) {
             const auto graph = flow.graph();
             return py::make_tuple(copy_of(graph.tails()), copy_of(graph.heads()), copy_of(graph.weights()));
           })
      .def("capacities",
           [](const Flow& flow) {
             return py::make_tuple(copy_of(flow.source_capacities()), copy_of(flow.sink_capacities()));
           })
      .def("solve",
           [](Flow& flow, const py::object& callback) {
             return without_gil([&] { return flow.solve(progress_of(callback)); });
           })
      .def("cut",
           [](Flow& flow, const py::object& callback) {
             return to_python(without_gil([&] { return flow.cut(progress_of(callback)); }));
           })
      .def("edge_flows", [](Flow& flow, const py::object& callback) {
        return move_to_numpy(without_gil([&] { return flow.edge_flows(progress_of(callback)); }));
      });
}

}  // namespace

void bind_flows(py::module_& module) {
  bind_flows_of<std::int64_t>(module, "IntFlow");
  bind_flows_of<double>(module, "FloatFlow");
  module.def("isolating_cuts", &isolate);
  module.def("min_cut", &cut_between);
  module.def("max_flow", &max_flow);
}

}  // namespace orderedcuts::bindings
