// ordered_cuts, and its result as IntOrderedCuts or FloatOrderedCuts.
#include "orderedcuts/ordered_cuts.hpp"

#include "convert.hpp"

namespace orderedcuts::bindings {
namespace {

py::object solve(const py::tuple& columns, const Contiguous<NodeId>& order, OrderedCutsMethod method,
                 int depth, const py::object& callback) {
  OrderedCutsOptions options;
  options.method = method;
  options.depth = depth;
  options.progress = progress_of(callback);
  const auto nodes = to_vector(order);
  return with_graph(columns, [&](const auto& graph) {
    return py::cast(without_gil([&] { return ordered_cuts(graph, nodes, options); }));
  });
}

template <class Weight>
OrderedCutsTree<Weight> restore_cuts(const Contiguous<NodeId>& parent, const Contiguous<NodeId>& owner,
                                     const Contiguous<Weight>& cost,
                                     const Contiguous<std::uint8_t>& certified, bool exact,
                                     double error_bound, const py::tuple& stats) {
  return {to_vector(parent), to_vector(owner), to_vector(cost), to_vector(certified), exact,
          error_bound,       to_stats(stats)};
}

/// The arguments of `restore`.
template <class Weight>
py::tuple parts_of_cuts(const py::object& self) {
  const auto& tree = self.cast<const OrderedCutsTree<Weight>&>();
  return py::make_tuple(numpy_view(tree.parent, self), numpy_view(tree.owner, self),
                        numpy_view(tree.cost, self), numpy_view(tree.certified, self, py::dtype::of<bool>()),
                        tree.exact, tree.error_bound, to_python(tree.stats));
}

template <class Weight>
void bind_ordered_cuts_of(py::module_& module, const char* name) {
  using Tree = OrderedCutsTree<Weight>;
  py::class_<Tree>(module, name)
      .def_static("restore", &restore_cuts<Weight>)
      .def("parts", &parts_of_cuts<Weight>)
      .def("cut", [](const Tree& tree, std::int64_t v) {
        return to_python(without_gil([&] { return tree.cut(v); }));
      });
}

}  // namespace

void bind_ordered_cuts(py::module_& module) {
  py::enum_<OrderedCutsMethod>(module, "OrderedCutsMethod")
      .value("balanced", OrderedCutsMethod::kBalanced)
      .value("halving", OrderedCutsMethod::kHalving)
      .value("parametric", OrderedCutsMethod::kParametric);
  bind_ordered_cuts_of<std::int64_t>(module, "IntOrderedCuts");
  bind_ordered_cuts_of<double>(module, "FloatOrderedCuts");
  module.def("ordered_cuts", &solve);
}

}  // namespace orderedcuts::bindings
