// Exact sums of weights, for the verifier. Every finite weight is an integer times a power of two, so with
// enough words all of them lie on one grid.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>

#include "support/int128.hpp"

namespace orderedcuts::detail {

/// mantissa * 2^exponent, with a mantissa that is odd or 0.
struct Dyadic {
  std::uint64_t mantissa = 0;
  int exponent = 0;

  Dyadic() = default;
  Dyadic(std::uint64_t value, int scale) : mantissa(value), exponent(scale) {
    if (value == 0) return;
    const int zeros = bit_length(value & (~value + 1)) - 1;
    mantissa >>= zeros;
    exponent += zeros;
  }

  /// The number is below 2^top().
  [[nodiscard]] int top() const { return exponent + bit_length(mantissa); }
};

inline Dyadic to_dyadic(std::int64_t value) { return {static_cast<std::uint64_t>(value), 0}; }

/// `value` must be finite and not negative.
inline Dyadic to_dyadic(double value) {
  constexpr int kDigits = 53;
  int exponent = 0;
  const double fraction = std::frexp(value, &exponent);
  return {static_cast<std::uint64_t>(std::ldexp(fraction, kDigits)), exponent - kDigits};
}

/// An unsigned integer of 64 * Words bits, which wraps.
template <std::size_t Words>
class Wide {
 public:
  Wide() = default;

  /// `number` / 2^unit, rounded down. It must fit.
  Wide(Dyadic number, int unit) {
    const int shift = number.exponent - unit;
    if (number.mantissa == 0 || shift <= -64) return;
    if (shift < 0) {
      words_[0] = number.mantissa >> -shift;
      return;
    }
    const auto word = static_cast<std::size_t>(shift / 64);
    const int bit = shift % 64;
    for (std::size_t i = 0; i < Words; ++i) {
      if (i == word) words_[i] = number.mantissa << bit;
      if (i == word + 1 && bit != 0) words_[i] = number.mantissa >> (64 - bit);
    }
  }

  [[nodiscard]] static Wide largest() {
    Wide result;
    result.words_.fill(~std::uint64_t{0});
    return result;
  }

  /// This times 2^unit, correctly rounded. `unit` must be at least that of the smallest double.
  [[nodiscard]] double to_double(int unit) const {
    std::size_t high = Words - 1;
    while (high > 0 && words_[high] == 0) --high;
    std::uint64_t leading = words_[high];
    int exponent = unit + 64 * static_cast<int>(high);
    if (high > 0) {
      // Fill up to 64 bits, and let the last one tell whether any below it is set.
      const int spare = 64 - bit_length(leading);
      if (spare != 0) leading = leading << spare | words_[high - 1] >> (64 - spare);
      exponent -= spare;
      if (words_[high - 1] << spare != 0) leading |= 1U;
      for (std::size_t i = 0; i + 1 < high; ++i) leading |= words_[i] != 0 ? 1U : 0U;
    }
    return std::ldexp(static_cast<double>(leading), exponent);
  }

  [[nodiscard]] std::uint64_t low_word() const { return words_[0]; }

  [[nodiscard]] bool positive() const {
    for (const std::uint64_t word : words_) {
      if (word != 0) return true;
    }
    return false;
  }

  /// This over 2^bits, rounded down, for 0 < `bits` < 64.
  [[nodiscard]] Wide shifted_down(int bits) const {
    Wide result;
    for (std::size_t i = 0; i < Words; ++i) {
      result.words_[i] = words_[i] >> bits | (i + 1 < Words ? words_[i + 1] << (64 - bits) : 0);
    }
    return result;
  }

  Wide& operator+=(const Wide& other) {
    std::uint64_t carry = 0;
    for (std::size_t i = 0; i < Words; ++i) {
      const std::uint64_t addend = other.words_[i] + carry;
      words_[i] += addend;
      carry = addend < carry || words_[i] < addend ? 1 : 0;
    }
    return *this;
  }

  Wide& operator-=(const Wide& other) {
    std::uint64_t borrow = 0;
    for (std::size_t i = 0; i < Words; ++i) {
      const std::uint64_t subtrahend = other.words_[i] + borrow;
      borrow = subtrahend < borrow || words_[i] < subtrahend ? 1 : 0;
      words_[i] -= subtrahend;
    }
    return *this;
  }

  friend Wide operator-(Wide a, const Wide& b) { return a -= b; }
  friend bool operator==(const Wide& a, const Wide& b) {
    return std::equal(a.words_.begin(), a.words_.end(), b.words_.begin(), std::equal_to<>());
  }
  friend bool operator<(const Wide& a, const Wide& b) {
    std::size_t i = Words - 1;
    while (i > 0 && a.words_[i] == b.words_[i]) --i;
    return a.words_[i] < b.words_[i];
  }

 private:
  std::array<std::uint64_t, Words> words_{};
};

}  // namespace orderedcuts::detail
