#include "exact/scale.hpp"

#include <algorithm>
#include <limits>
#include <stdexcept>

namespace orderedcuts::detail {

double round_to_double(Int128 value, int exponent, bool sticky) {
  // Keep 53 bits. A subnormal result has fewer to begin with, as the exponent is at least -1074.
  const int dropped = std::max(0, bit_length(value) - 53);
  auto kept = static_cast<std::int64_t>(value >> dropped);
  if (dropped > 0) {
    const Int128 rest = value - (Int128(kept) << dropped);
    const Int128 half = Int128(1) << (dropped - 1);
    if (rest > half || (rest == half && (sticky || kept % 2 == 1))) ++kept;
  }
  return std::ldexp(static_cast<double>(kept), exponent + dropped);
}

double checked_finite(double cost) {
  if (std::isinf(cost))
    throw std::overflow_error("a cut's cost passes the largest float64; scale the weights down");
  return cost;
}

template <>
std::int64_t Scale::weight<std::int64_t>(Int128 units) const {
  if (bit_length(units) > 63) {
    throw std::overflow_error(
        "a cut's cost passes the largest int64; scale the weights down, or pass floats");
  }
  return static_cast<std::int64_t>(units);
}

template <>
double Scale::weight<double>(Int128 units) const {
  if (is_infinite(units)) return std::numeric_limits<double>::infinity();
  return checked_finite(round_to_double(units, exponent));
}

Scale choose_scale(const GraphView<double>& graph, ProgressMonitor& monitor) {
  constexpr int kBits = 125;  // For the sum of all weights, with one to spare for rounding up.
  int lowest = std::numeric_limits<int>::max();
  double largest = 0;
  std::uint64_t finite = 0;
  std::uint64_t infinite = 0;
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    monitor.count_work(1);
    const Edge<double> edge = read_edge(graph, i);
    if (edge.weight == 0 || edge.tail == edge.head) continue;
    if (std::isinf(edge.weight)) {
      ++infinite;
      continue;
    }
    ++finite;
    const Binary binary = binary_of(edge.weight);
    lowest = std::min(lowest, binary.exponent + bit_length(binary.mantissa & (~binary.mantissa + 1)) - 1);
    largest = std::max(largest, edge.weight);
  }

  Scale scale;
  scale.finite_bits = 0;
  if (finite > 0) {
    const Binary binary = binary_of(largest);
    const int highest = binary.exponent + bit_length(binary.mantissa);
    scale.exponent = std::max(lowest, highest + bit_length(finite) + bit_length(infinite) - kBits);
    scale.finite_bits = highest - scale.exponent;
  }
  if (infinite > 0) scale.infinite_bit = scale.finite_bits + bit_length(finite);
  return scale;
}

}  // namespace orderedcuts::detail
