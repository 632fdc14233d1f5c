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

Int128 Scale::units_in_group(Binary weight) const {
  const auto group =
      std::find_if(groups.begin(), groups.end(), [&](const Group& g) { return weight.top() <= g.top; });
  if (group == groups.end() || weight.exponent < group->divisor.exponent) throw_graph_changed();
  const std::uint64_t multiple = weight.mantissa / group->divisor.mantissa;
  if (multiple == 0) throw_graph_changed();
  return Int128(static_cast<std::int64_t>(multiple))
         << (weight.exponent - group->divisor.exponent + group->shift);
}

Scale choose_scale(const GraphView<double>& graph, ProgressMonitor& monitor, double limit) {
  int lowest = std::numeric_limits<int>::max();
  double largest = 0;
  std::uint64_t finite = 0;
  std::uint64_t infinite = 0;
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    monitor.count_work(1);
    Edge<double> edge = read_edge(graph, i);
    edge.weight = std::min(edge.weight, limit);
    if (edge.weight == 0 || edge.tail == edge.head) continue;
    if (std::isinf(edge.weight)) {
      ++infinite;
      continue;
    }
    ++finite;
    lowest = std::min(lowest, binary_of(edge.weight).reduced().exponent);
    largest = std::max(largest, edge.weight);
  }

  Scale scale;
  scale.limit = limit;
  scale.finite_bits = 0;
  if (finite > 0) {
    const int highest = binary_of(largest).top();
    scale.exponent = std::max(lowest, highest + bit_length(finite) + bit_length(infinite) - kSumBits);
    scale.must_round = scale.exponent > lowest;
    scale.finite_bits = highest - scale.exponent;
  }
  if (infinite > 0) scale.infinite_bit = scale.finite_bits + bit_length(finite);
  return scale;
}

}  // namespace orderedcuts::detail
