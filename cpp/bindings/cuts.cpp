// global_min_cut, global_min_cuts, min_cuts, terminal_tree and cut_clustering.
#include "convert.hpp"
#include "orderedcuts/orderedcuts.hpp"

namespace orderedcuts::bindings {
namespace {

// Returns `solve(graph, progress)`, which runs without the GIL, after `convert`.
template <class Solve, class Convert>
py::object solve_graph(const py::tuple& columns, const py::object& callback, Solve solve, Convert convert) {
  const Progress progress = progress_of(callback);
  return with_graph(columns, [&](const auto& graph) -> py::object {
    return convert(without_gil([&] { return solve(graph, progress); }));
  });
}

constexpr auto kAsObject = [](auto result) { return py::cast(std::move(result)); };

py::object cheapest_cut(const py::tuple& columns, const py::object& callback) {
  return solve_graph(
      columns, callback,
      [](const auto& graph, const Progress& progress) { return global_min_cut(graph, progress); },
      [](auto cut) { return to_python(std::move(cut)); });
}

py::object cheapest_cuts(const py::tuple& columns, const py::object& callback) {
  return solve_graph(
      columns, callback,
      [](const auto& graph, const Progress& progress) { return global_min_cuts(graph, progress); },
      kAsObject);
}

py::object cuts_between(const py::tuple& columns, const Contiguous<NodeId>& sources,
                        const Contiguous<NodeId>& sinks, const py::object& callback) {
  const auto solve = [near = to_vector(sources), far = to_vector(sinks)](const auto& graph,
                                                                         const Progress& progress) {
    return min_cuts(graph, near, far, progress);
  };
  return solve_graph(columns, callback, solve, kAsObject);
}

/// (tree, owner)
py::object tree_of_terminals(const py::tuple& columns, const Contiguous<NodeId>& terminals, int threads,
                             const py::object& callback) {
  const auto solve = [nodes = to_vector(terminals), threads](const auto& graph, const Progress& progress) {
    return terminal_tree(graph, nodes, {Method::kAuto, threads, 0, progress});
  };
  return solve_graph(columns, callback, solve, [](auto result) {
    return py::make_tuple(result.tree, move_to_numpy(std::move(result.owner)));
  });
}

/// (classes, exact, error_bound)
template <class Alpha>
py::object clusters(const py::tuple& columns, Alpha alpha, const py::object& callback) {
  return solve_graph(
      columns, callback,
      [=](const auto& graph, const Progress& progress) { return cut_clustering(graph, alpha, progress); },
      [](Clustering result) {
        return py::make_tuple(move_to_numpy(std::move(result.classes)), result.exact, result.error_bound);
      });
}

/// (value, exact, error_bound)
template <class Cuts>
py::tuple cost_of(const Cuts& cuts) {
  return py::make_tuple(cuts.value(), cuts.exact(), cuts.error_bound());
}

template <class Weight>
void bind_listings_of(py::module_& module, const char* global_name, const char* between_name) {
  using Global = GlobalMinCuts<Weight>;
  py::class_<Global>(module, global_name)
      .def("cost", &cost_of<Global>)
      .def("num_components", &Global::num_components)
      .def("count", &Global::count)
      .def("cut", [](const Global& cuts, std::int64_t index) { return to_python(cuts.cut(index)); })
      .def("most_balanced", [](const Global& cuts, const py::object& callback) {
        const Progress progress = progress_of(callback);
        return to_python(without_gil([&] { return cuts.most_balanced(progress); }));
      });
  // `next` keeps the GIL, so that threads which share the object take turns.
  py::class_<MinCuts<Weight>>(module, between_name)
      .def("cost", &cost_of<MinCuts<Weight>>)
      .def("next", [](MinCuts<Weight>& cuts) -> py::object {
        auto cut = cuts.next();
        return cut ? py::object(to_python(std::move(*cut))) : py::none();
      });
}

}  // namespace

void bind_cuts(py::module_& module) {
  bind_listings_of<std::int64_t>(module, "IntGlobalCuts", "IntCutsBetween");
  bind_listings_of<double>(module, "FloatGlobalCuts", "FloatCutsBetween");
  module.def("global_min_cut", &cheapest_cut);
  module.def("global_min_cuts", &cheapest_cuts);
  module.def("min_cuts", &cuts_between);
  module.def("terminal_tree", &tree_of_terminals);
  module.def("cut_clustering_by_integer", &clusters<std::int64_t>);
  module.def("cut_clustering_by_float", &clusters<double>);
}

}  // namespace orderedcuts::bindings
