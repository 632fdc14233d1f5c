// The cheapest of all the cuts of a graph: one of them, or all.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>

#include "orderedcuts/max_flow.hpp"

namespace orderedcuts {

/// The cheapest of all cuts, 1 on its smaller side. It builds no tree. The graph needs two nodes. Numbers and
/// errors are as in `gomory_hu_tree`, and `progress` only serves to cancel.
template <class Weight>
[[nodiscard]] MinCut<Weight> global_min_cut(const GraphView<Weight>& graph, const Progress& progress = {});

namespace detail {
struct Cactus;
}  // namespace detail

/// All the cheapest cuts of a graph, in O(n) space. Each is given with 1 on its smaller side. If the graph is
/// disconnected, they are all the ways to divide its components in two. It never changes, and a copy shares
/// its storage.
template <class Weight>
class GlobalMinCuts {
 public:
  GlobalMinCuts(std::shared_ptr<const detail::Cactus> cactus, Weight value, bool exact, double error_bound)
      : cactus_(std::move(cactus)), value_(value), exact_(exact), error_bound_(error_bound) {}
  // Moving copies, so that none is ever left without its storage.
  GlobalMinCuts(const GlobalMinCuts&) = default;
  GlobalMinCuts& operator=(const GlobalMinCuts&) = default;
  ~GlobalMinCuts() = default;

  [[nodiscard]] Weight value() const { return value_; }
  /// If this is false, floats were rounded. Each cut then costs `value()` to within a relative 2^-52 and
  /// within `error_bound()`, but the cuts that tie need not be those that tie in the true weights.
  [[nodiscard]] bool exact() const { return exact_; }
  [[nodiscard]] double error_bound() const { return error_bound_; }

  [[nodiscard]] NodeId num_components() const;
  /// The number of cuts. With c > 1 components it is 2^(c - 1) - 1, and `std::overflow_error` if c
  /// exceeds 64.
  [[nodiscard]] std::int64_t count() const;
  /// One of the cuts, for an index from 0 to `count()` - 1. O(n).
  [[nodiscard]] Cut<Weight> cut(std::int64_t index) const;
  /// A cut whose smaller side is as large as it can be. O(n), or O(n^1.5) for a disconnected graph.
  [[nodiscard]] Cut<Weight> most_balanced(const Progress& progress = {}) const;

 private:
  std::shared_ptr<const detail::Cactus> cactus_;
  Weight value_;
  bool exact_;
  double error_bound_;
};

/// As `global_min_cut`, but it finds them all. Throws `std::domain_error` if every cut is infinite.
template <class Weight>
[[nodiscard]] GlobalMinCuts<Weight> global_min_cuts(const GraphView<Weight>& graph,
                                                    const Progress& progress = {});

}  // namespace orderedcuts
