// Random low bits under each weight, which make the minimum cuts of a connected graph unique with high
// probability. All the noise together is less than one unit, so a minimum cut stays one without it.
#pragma once

#include <algorithm>
#include <stdexcept>
#include <string>

#include "gomory_hu/las_vegas/random.hpp"

namespace orderedcuts::detail {

/// A weight w becomes w 2^`shift`, plus `noise_bits` random bits.
struct Perturbation {
  int noise_bits;
  int shift;
  bool fits_64_bits;
};

/// By the isolation lemma, noise below 2mn makes n given cuts unique with probability 1/2, and 2m one cut. It
/// takes the first, or as much as 128 bits hold. Throws `std::overflow_error` if they do not hold the second.
template <class Cap>
Perturbation plan_perturbation(const EdgeList<Cap>& graph, ProgressMonitor& monitor) {
  const Array<Cap> degree = degrees(graph, monitor);
  const int degree_bits = bit_length(Int128(*std::max_element(degree.begin(), degree.end())));
  const int edge_bits = bit_length(std::uint64_t{graph.edges.size()});
  const int spare_bits = bit_length(kMaxDegree<Int128>) - degree_bits - edge_bits;
  const int least = edge_bits + 1;
  if (spare_bits < least) {
    throw std::overflow_error(
        "the Las Vegas methods perturb the weights, and 128 bits cannot hold the result: it needs " +
        std::to_string(128 + least - spare_bits) + "; use another method, or round the weights");
  }
  const int noise_bits =
      std::min(spare_bits, least + bit_length(static_cast<std::uint64_t>(graph.num_nodes)));
  const int shift = noise_bits + edge_bits;
  return {noise_bits, shift, degree_bits + shift <= bit_length(Int128(kMaxDegree<std::int64_t>))};
}

template <class Wide, class Cap>
void perturb(const EdgeList<Cap>& graph, const Perturbation& plan, Random& random, EdgeList<Wide>& result,
             ProgressMonitor& monitor) {
  result.num_nodes = graph.num_nodes;
  result.edges.clear();
  result.edges.reserve(graph.edges.size());
  for_each(graph.edges, monitor, [&](const Edge<Cap>& edge) {
    const auto noise = static_cast<std::int64_t>(random.bits(plan.noise_bits));
    result.edges.push_back({edge.tail, edge.head, (static_cast<Wide>(edge.weight) << plan.shift) + noise});
  });
}

}  // namespace orderedcuts::detail
