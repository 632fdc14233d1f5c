// Converts between Python's values and the library's. numpy arrays are read in place, and vectors are moved
// into arrays.
#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "gil.hpp"
#include "orderedcuts/cut.hpp"
#include "orderedcuts/graph_view.hpp"
#include "orderedcuts/max_flow.hpp"
#include "orderedcuts/options.hpp"
#include "support/context.hpp"

namespace orderedcuts::bindings {

namespace py = pybind11;

template <class T>
bool holds(const py::handle& array) {
  return py::isinstance<py::array_t<T>>(array);
}

/// A view of a one-dimensional array, which must outlive it.
template <class Value>
Column<Value> column(const py::handle& object) {
  using Narrow = typename Column<Value>::Narrow;
  const bool wide = holds<Value>(object);
  if (!wide && !holds<Narrow>(object)) throw py::type_error("expected an array of 4-byte or 8-byte numbers");
  const auto array = py::reinterpret_borrow<py::array>(object);
  if (array.ndim() != 1) throw py::value_error("expected a one-dimensional array");
  const auto size = static_cast<std::size_t>(array.shape(0));
  if (wide) return {static_cast<const Value*>(array.data()), size, array.strides(0)};
  return {static_cast<const Narrow*>(array.data()), size, array.strides(0)};
}

/// Calls `use` with the GraphView of `columns`: (num_nodes, tails, heads, weights or None).
template <class Use>
auto with_graph(const py::tuple& columns, Use use) {
  const auto n = columns[0].cast<std::int64_t>();
  const auto tails = column<std::int64_t>(columns[1]);
  const auto heads = column<std::int64_t>(columns[2]);
  const py::object weights = columns[3];
  if (weights.is_none()) return use(GraphView<std::int64_t>(n, tails, heads));
  if (holds<double>(weights) || holds<float>(weights)) {
    return use(GraphView<double>(n, tails, heads, column<double>(weights)));
  }
  return use(GraphView<std::int64_t>(n, tails, heads, column<std::int64_t>(weights)));
}

/// Runs signal handlers, then `callback`, unless that is None. `callback` must outlive the result.
inline Progress progress_of(py::handle callback) {
  if (callback.is_none()) return {};
  return [callback](std::int64_t done, std::int64_t total) {
    with_gil([&] {
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
      callback(done, total);
    });
  };
}

/// Returns `work(context)`, run without the GIL on at most `threads` threads. It cannot be cancelled.
template <class Work>
auto on_threads(int threads, Work work) {
  return without_gil([&] {
    constexpr std::size_t kRowsToShare = 1 << 15;
    detail::ProgressMonitor monitor;
    detail::ThreadPool pool(threads, kRowsToShare, monitor);
    return work(detail::Context{monitor, &pool});
  });
}

template <class T>
using Contiguous = py::array_t<T, py::array::c_style>;

template <class T>
std::vector<T> to_vector(const Contiguous<T>& array) {
  return {array.data(), array.data() + array.size()};
}

/// An array that owns the buffer of `values`.
template <class T, class Allocator>
py::array move_to_numpy(std::vector<T, Allocator> values, const py::dtype& dtype = py::dtype::of<T>()) {
  using Vector = std::vector<T, Allocator>;
  auto owned = std::make_unique<Vector>(std::move(values));
  const py::capsule owner(owned.get(), [](void* vector) { delete static_cast<Vector*>(vector); });
  const Vector& kept = *owned.release();
  return py::array(dtype, static_cast<py::ssize_t>(kept.size()), kept.data(), owner);
}

/// A read-only array on `values`, which keeps their `owner` alive.
template <class T>
py::array numpy_view(const std::vector<T>& values, const py::handle& owner,
                     const py::dtype& dtype = py::dtype::of<T>()) {
  py::array array(dtype, static_cast<py::ssize_t>(values.size()), values.data(), owner);
  array.attr("setflags")(false);
  return array;
}

/// (value, side)
template <class Weight>
py::tuple to_python(Cut<Weight> cut) {
  return py::make_tuple(cut.value, move_to_numpy(std::move(cut.side), py::dtype::of<bool>()));
}

/// (value, side, exact, error_bound)
template <class Weight>
py::tuple to_python(MinCut<Weight> cut) {
  return py::make_tuple(cut.value, move_to_numpy(std::move(cut.side), py::dtype::of<bool>()), cut.exact,
                        cut.error_bound);
}

/// In the order of the fields.
inline py::tuple to_python(const Stats& stats) {
  return py::make_tuple(stats.oc_nodes, stats.oc_edges, stats.maxflow_nodes, stats.maxflow_edges,
                        stats.maxflow_calls, stats.total_seconds, stats.arcs_scanned);
}

/// Pickles of releases before 0.3.0 lack the last field.
inline Stats to_stats(const py::tuple& fields) {
  const auto count = [&](std::size_t i) { return fields[i].cast<std::int64_t>(); };
  return {count(0),
          count(1),
          count(2),
          count(3),
          count(4),
          fields[5].cast<double>(),
          fields.size() > 6 ? count(6) : 0};
}

void bind_adjacency(py::module_& module);
void bind_batches(py::module_& module);
void bind_graph(py::module_& module);
void bind_cut_tree(py::module_& module);
void bind_gomory_hu(py::module_& module);
void bind_ordered_cuts(py::module_& module);
void bind_flows(py::module_& module);
void bind_cuts(py::module_& module);

}  // namespace orderedcuts::bindings
