// Converts between the caller's weights and exact integers. A finite float is an integer times a power of
// two, so one power of two, the unit, turns all the weights into integers.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <limits>
#include <vector>

#include "graph/validate.hpp"
#include "support/int128.hpp"
#include "support/progress_monitor.hpp"

namespace orderedcuts::detail {

/// The smallest positive double is 2 to this power.
inline constexpr int kLowestExponent = -1074;
/// Every finite double is below 2 to this power.
inline constexpr int kHighestTop = 1024;
/// The bits for the sum of all weights in an Int128, which leaves one to spare for rounding up.
inline constexpr int kSumBits = 125;
inline constexpr double kNoLimit = std::numeric_limits<double>::infinity();

/// A finite double that is not negative, as `mantissa` times 2^`exponent`.
struct Binary {
  std::uint64_t mantissa;
  int exponent;

  /// The number is below 2^top().
  [[nodiscard]] int top() const { return exponent + bit_length(mantissa); }
  /// The same positive number, with an odd mantissa.
  [[nodiscard]] Binary reduced() const {
    const int zeros = trailing_zeros(mantissa);
    return {mantissa >> zeros, exponent + zeros};
  }
};

inline Binary binary_of(double value) {
  constexpr std::uint64_t kHiddenBit = std::uint64_t{1} << 52;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &value, sizeof bits);
  const int biased = static_cast<int>(bits >> 52 & 0x7ff);
  const std::uint64_t fraction = bits & (kHiddenBit - 1);
  return biased == 0 ? Binary{fraction, kLowestExponent} : Binary{fraction | kHiddenBit, biased - 1075};
}

/// `value` times 2^`exponent`, correctly rounded; infinite if that exceeds the largest double. `sticky` says
/// that the true value is a little more. `exponent` is at least -1074.
double round_to_double(Int128 value, int exponent, bool sticky = false);

struct Scale {
  /// The unit is 2^`exponent`.
  int exponent = 0;
  /// The units of the largest finite weight take at most this many bits.
  int finite_bits = 63;
  /// An infinite weight is 2^`infinite_bit` units, more than all finite weights together; -1 if there is
  /// none.
  int infinite_bit = -1;
  /// How many weights were rounded up to a whole number of units.
  std::int64_t rounded = 0;
  /// Whether the weights that it was chosen for are too far apart for its unit.
  bool must_round = false;
  /// A larger weight counts as this one.
  double limit = kNoLimit;

  /// The weights below 2^`top` that are in no earlier group. Each has the units weight / `divisor` *
  /// 2^`shift`.
  struct Group {
    int top;
    Binary divisor;
    int shift;
  };
  /// Where gaps between the weights have been closed, these take the place of `exponent` and `finite_bits`.
  std::vector<Group> groups;

  /// Whether `weight` may be called. Otherwise a cut's cost must be summed from the caller's weights.
  [[nodiscard]] bool converts_back() const { return exact() && groups.empty(); }
  [[nodiscard]] bool exact() const { return rounded == 0; }
  [[nodiscard]] double error_bound() const { return std::ldexp(static_cast<double>(rounded), exponent); }
  [[nodiscard]] bool is_infinite(Int128 units) const {
    return infinite_bit >= 0 && bit_length(units) > infinite_bit;
  }

  /// The units of a positive weight.
  static Int128 units(std::int64_t weight) { return weight; }
  Int128 units(double weight);
  [[nodiscard]] Int128 units_in_group(Binary weight) const;

  /// Throws `std::overflow_error` if a finite cost does not fit `Weight`.
  template <class Weight>
  [[nodiscard]] Weight weight(Int128 units) const;
};

inline Int128 Scale::units(double weight) {
  weight = std::min(weight, limit);
  if (std::isinf(weight)) {
    if (infinite_bit < 0) throw_graph_changed();
    return Int128(1) << infinite_bit;
  }
  const Binary binary = binary_of(weight);
  if (!groups.empty()) return units_in_group(binary.reduced());
  const int shift = binary.exponent - exponent;
  if (bit_length(binary.mantissa) + shift > finite_bits) throw_graph_changed();
  if (shift >= 0) return Int128(static_cast<std::int64_t>(binary.mantissa)) << shift;
  const int dropped = shift < -63 ? 63 : -shift;
  const std::uint64_t whole = binary.mantissa >> dropped;
  const int round_up = whole << dropped == binary.mantissa ? 0 : 1;
  rounded += round_up;
  return static_cast<std::int64_t>(whole) + round_up;
}

template <>
std::int64_t Scale::weight<std::int64_t>(Int128 units) const;
template <>
double Scale::weight<double>(Int128 units) const;

/// The largest unit that holds every weight exactly or, failing that, the finest that 128 bits allow.
Scale choose_scale(const GraphView<double>& graph, ProgressMonitor& monitor, double limit = kNoLimit);

/// Throws `std::overflow_error` if a cost that should be finite is not.
double checked_finite(double cost);

}  // namespace orderedcuts::detail
