// The two ends of a solve whose blocks go to other processes.
#include "gomory_hu/automatic/batches.hpp"

#include "api/gomory_hu.hpp"
#include "convert.hpp"
#include "support/machine.hpp"

namespace orderedcuts::bindings {
namespace {

using Words = Contiguous<std::int32_t>;

/// `send` gets a list of (bits, sizes, edges) and the count of finished tree edges. It returns what
/// `solve_batch` returns for each.
py::object dispatch_tree(const py::tuple& columns, const py::function& send, const py::object& callback) {
  detail::BatchExecutor executor;
  executor.solve = [&send](std::vector<detail::Batch> batches, std::int64_t done) {
    std::vector<detail::BatchTrees> solved;
    with_gil([&] {
      py::list sent;
      for (detail::Batch& batch : batches) {
        sent.append(py::make_tuple(batch.bits, move_to_numpy(std::move(batch.sizes)),
                                   move_to_numpy(std::move(batch.edges))));
      }
      for (const py::handle each : py::list(send(sent, done))) {
        const auto parts = each.cast<py::tuple>();
        solved.push_back({to_vector(parts[0].cast<Words>()), to_stats(parts[1].cast<py::tuple>())});
      }
    });
    return solved;
  };
  Options options;
  options.progress = progress_of(callback);
  return with_graph(columns, [&](const auto& graph) {
    return py::cast(without_gil([&] { return detail::gomory_hu_tree_with(graph, options, {}, &executor); }));
  });
}

/// (edges, stats)
py::tuple solve_batch(int bits, const Words& sizes, const Words& edges, int threads,
                      const py::object& callback) {
  Options options;
  options.threads = threads;
  options.progress = progress_of(callback);
  auto trees = without_gil([&] {
    return detail::solve_batch({bits, to_vector(sizes), to_vector(edges)}, options, {});
  });
  return py::make_tuple(move_to_numpy(std::move(trees.edges)), to_python(trees.stats));
}

}  // namespace

void bind_batches(py::module_& module) {
  module.def("dispatch_tree", &dispatch_tree);
  module.def("solve_batch", &solve_batch);
  module.def("usable_cores", &detail::usable_cores);
}

}  // namespace orderedcuts::bindings
