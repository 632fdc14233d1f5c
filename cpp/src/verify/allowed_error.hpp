// How far above the minimum the cuts of a tree may lie. A tree's own bounds may come from any file, so they
// can only narrow what the graph's weights would justify.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "tree/state.hpp"
#include "verify/dyadic_graph.hpp"

namespace orderedcuts::detail {

/// The most that a cut can change if all the weights are rounded to one unit, the finest with which their sum
/// fits 125 bits. It is 0 if that rounds none, and then every solver is exact.
inline double rounding_on_one_scale(const DyadicGraph& graph) {
  constexpr int kBitsOfSum = 125;
  const int unit = graph.top + bit_length(graph.weights.size() - graph.num_infinite) +
                   bit_length(graph.num_infinite) - kBitsOfSum;
  const auto rounded = std::count_if(graph.weights.begin(), graph.weights.end(),
                                     [unit](Dyadic weight) { return weight.exponent < unit; });
  return std::ldexp(static_cast<double>(rounded), unit);
}

template <class Number>
class AllowedError {
 public:
  template <class Weight>
  AllowedError(const TreeState<Weight>& tree, const DyadicGraph& graph) {
    const double rounding = tree.data.exact ? 0 : rounding_on_one_scale(graph);
    if (rounding == 0) return;
    const double claimed = tree.data.error_bound;
    const bool fits = std::isfinite(claimed) && to_dyadic(claimed).top() < graph.infinity.top();
    absolute_ = Number(fits || claimed == 0 ? to_dyadic(claimed) : graph.infinity, graph.unit);
    // Release 0.1.0 solved on one scale, and so its trees have no relative bound.
    is_relative_ = tree.relative_error_bound <= kRelativeErrorBound || claimed > rounding;
  }

  /// The allowed error of a cut of that cost. Neither it nor the rest of the cost falls as the cost rises.
  /// Half of the relative bound covers the difference between measuring against the cost and the minimum.
  Number operator()(const Number& cost) const {
    return std::min(absolute_, is_relative_ ? cost.shifted_down(53) : cost);
  }

 private:
  Number absolute_;
  bool is_relative_ = true;
};

}  // namespace orderedcuts::detail
