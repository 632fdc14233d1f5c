#include "exact/gaps.hpp"

#include <algorithm>
#include <numeric>

namespace orderedcuts::detail {
namespace {

// Some weights, with their greatest common divisor as an odd mantissa and an exponent.
struct Run {
  std::uint64_t count = 0;
  Binary divisor{0, 0};
  int top = 0;  // They are below 2^top.

  void add(const Run& other) {
    const bool is_first = count == 0;
    divisor.exponent = is_first ? other.divisor.exponent : std::min(divisor.exponent, other.divisor.exponent);
    if (divisor.mantissa != 1) divisor.mantissa = std::gcd(other.divisor.mantissa, divisor.mantissa);
    top = is_first ? other.top : std::max(top, other.top);
    count += other.count;
  }
  // The divisor is at least 2 to this power.
  [[nodiscard]] int bottom() const { return divisor.top() - 1; }
};

// Joins each run to the one below it until its divisor exceeds all the lighter weights together.
std::vector<Run> separate_groups(const std::vector<Run>& by_top) {
  std::vector<Run> groups;
  std::uint64_t lighter = 0;  // The number of weights in `groups`.
  for (Run run : by_top) {
    if (run.count == 0) continue;
    for (; !groups.empty() && run.bottom() < groups.back().top + bit_length(lighter); groups.pop_back()) {
      lighter -= groups.back().count;
      run.add(groups.back());
    }
    groups.push_back(run);
    lighter += run.count;
  }
  return groups;
}

}  // namespace

std::optional<Scale> exact_scale(const GraphView<double>& graph, ProgressMonitor& monitor, double limit) {
  Scale scale = choose_scale(graph, monitor, limit);
  if (!scale.must_round) return scale;

  std::vector<Run> by_top(kHighestTop - kLowestExponent + 1);
  std::uint64_t infinite = 0;
  for (std::size_t i = 0; i < graph.num_edges(); ++i) {
    monitor.count_work(2);
    const Edge<double> edge = read_edge(graph, i);
    const double weight = std::min(edge.weight, limit);
    if (weight == 0 || edge.tail == edge.head) continue;
    if (std::isinf(weight)) {
      ++infinite;
    } else {
      const Binary binary = binary_of(weight).reduced();
      by_top[binary.top() - kLowestExponent].add({1, binary, binary.top()});
    }
  }

  scale = {};
  scale.limit = limit;
  int bits = 0;
  for (const Run& group : separate_groups(by_top)) {
    scale.groups.push_back({group.top, group.divisor, bits});
    bits += group.top - group.bottom() + bit_length(group.count);
  }
  if (infinite > 0) scale.infinite_bit = bits;
  if (bits + bit_length(infinite) > kSumBits) return std::nullopt;
  return scale;
}

}  // namespace orderedcuts::detail
