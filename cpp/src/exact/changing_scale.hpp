// A scale for the capacities of a MaxFlow, which change between solves. It keeps running totals, which tell
// in O(1) whether the scale still holds them all.
#pragma once

#include <algorithm>
#include <optional>
#include <type_traits>

#include "exact/scale.hpp"
#include "graph/edge_list.hpp"

namespace orderedcuts::detail {

/// `tight` is the scale of `count` floats. Returns it with the spare bits of `Cap` shared between finer and
/// larger values, so that few changes of capacity need a new scale.
template <class Cap>
Scale with_headroom(Scale tight, std::size_t count) {
  constexpr int kUsualDegreeBits = 4;
  const int used = tight.infinite_bit < 0 ? tight.finite_bits : tight.infinite_bit + 1;
  const int for_sums =
      sizeof(Cap) == sizeof(Int128) ? bit_length(std::uint64_t{count}) + 1 : kUsualDegreeBits;
  const int larger = std::max(0, bit_length(Int128(kMaxDegree<Cap>)) - used - for_sums) / 2;
  const int finer = std::min(larger, tight.exponent - kLowestExponent);
  tight.exponent -= finer;
  tight.finite_bits += finer + larger;
  if (tight.infinite_bit >= 0) tight.infinite_bit += finer + larger;
  return tight;
}

template <class Weight>
class ChangingScale {
 public:
  ChangingScale() = default;
  /// No capacity may exceed `most` units.
  ChangingScale(const Scale& scale, Int128 most) : scale_(scale), most_(most) {
    if constexpr (kFloats) finite_limit_ = std::ldexp(1.0, scale.exponent + scale.finite_bits);
  }

  [[nodiscard]] Scale& scale() { return scale_; }

  /// The units of a capacity that has been added.
  [[nodiscard]] Int128 units(Weight capacity) const {
    return capacity == 0 ? 0 : Scale(scale_).units(capacity);
  }

  /// Returns the units of a new capacity, or nothing if the scale cannot hold it; this object must then be
  /// replaced.
  std::optional<Int128> add(Weight capacity) {
    if (capacity == 0) return 0;
    if constexpr (kFloats) {
      capacity = std::min(capacity, scale_.limit);
      if (std::isinf(capacity) ? scale_.infinite_bit < 0 : capacity >= finite_limit_) return std::nullopt;
    }
    const Int128 amount = scale_.units(capacity);
    if (amount > most_ || !count(amount, 1)) return std::nullopt;
    return amount;
  }

  /// Removes a capacity, and returns its units.
  Int128 remove(Weight capacity) {
    if (capacity == 0) return 0;
    const std::int64_t before = scale_.rounded;
    const Int128 amount = scale_.units(capacity);
    scale_.rounded -= 2 * (scale_.rounded - before);  // `units` has counted a rounded capacity once more.
    count(amount, -1);
    return amount;
  }

  /// Adds the edges, which were read on this scale.
  template <class Cap>
  void add_edges(const EdgeList<Cap>& graph, ProgressMonitor& monitor) {
    if constexpr (kFloats)
      for_each(graph.edges, monitor, [this](const Edge<Cap>& edge) { count(edge.weight, 1); });
    may_round_ = !scale_.exact();
  }

  /// Whether a new scale would be more exact: this one has begun to round, or has lost its largest values.
  [[nodiscard]] bool is_too_coarse() const { return !scale_.exact() && (!may_round_ || num_largest_ == 0); }

 private:
  static constexpr bool kFloats = std::is_floating_point_v<Weight>;

  // Adds `amount` to the totals, or takes it away. Returns whether the total still fits, and infinity is
  // still more than all finite values together.
  bool count(Int128 amount, int sign) {
    if constexpr (kFloats) {
      const Int128 change = sign > 0 ? amount : -amount;
      total_ += change;
      if (!scale_.is_infinite(amount)) finite_total_ += change;
      if (bit_length(amount) == scale_.finite_bits) num_largest_ += sign;
    }
    return !kFloats || (total_ <= kMaxDegree<Int128> && !scale_.is_infinite(finite_total_));
  }

  Scale scale_;
  Int128 most_ = 0;
  double finite_limit_ = 0;
  Int128 total_ = 0;
  Int128 finite_total_ = 0;
  std::int64_t num_largest_ = 0;
  bool may_round_ = false;
};

}  // namespace orderedcuts::detail
