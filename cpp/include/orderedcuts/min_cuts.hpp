// All the minimum cuts between two sets of nodes, one after another (Picard and Queyranne, 1980).
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "orderedcuts/cut.hpp"
#include "orderedcuts/options.hpp"

namespace orderedcuts {

/// It does not refer to the graph, and serves one thread at a time.
template <class Weight>
class MinCuts {
 public:
  /// Runs one maximum flow. Arguments and errors are as in `min_cut`. Throws `std::domain_error` if every cut
  /// is infinite.
  MinCuts(const GraphView<Weight>& graph, const std::vector<NodeId>& sources,
          const std::vector<NodeId>& sinks, const Progress& progress = {});
  MinCuts(MinCuts&& other) noexcept;
  MinCuts& operator=(MinCuts&& other) noexcept;
  ~MinCuts();

  [[nodiscard]] Weight value() const { return value_; }
  /// As in `GlobalMinCuts`.
  [[nodiscard]] bool exact() const { return exact_; }
  [[nodiscard]] double error_bound() const { return error_bound_; }

  /// The next cut, with 1 on the side of the sources, or nothing after the last. The first has the smallest
  /// such side, and the last the largest. There may be exponentially many. O(n + m).
  std::optional<Cut<Weight>> next();

 private:
  struct State;
  std::unique_ptr<State> state_;
  Weight value_{};
  bool exact_ = true;
  double error_bound_ = 0;
};

template <class Weight>
[[nodiscard]] MinCuts<Weight> min_cuts(const GraphView<Weight>& graph, const std::vector<NodeId>& sources,
                                       const std::vector<NodeId>& sinks, const Progress& progress = {}) {
  return MinCuts<Weight>(graph, sources, sinks, progress);
}

}  // namespace orderedcuts
