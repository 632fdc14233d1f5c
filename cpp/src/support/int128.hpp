// A signed 128-bit integer in two's complement, which wraps on overflow.
// It is two 64-bit words on every compiler, so that it packs at 8-byte alignment. Its arithmetic goes through
// `__int128` where there is one, unless ORDEREDCUTS_PORTABLE_INT128 is defined.
#pragma once

#include <cstdint>

#if defined(__SIZEOF_INT128__) && !defined(ORDEREDCUTS_PORTABLE_INT128)
#define ORDEREDCUTS_NATIVE_INT128
#endif

namespace orderedcuts::detail {

/// The position of the highest set bit, counted from 1; 0 for 0.
constexpr int bit_length(std::uint64_t x) {
#if defined(__GNUC__) && !defined(ORDEREDCUTS_PORTABLE_INT128)
  return x == 0 ? 0 : 64 - __builtin_clzll(x);
#else
  int length = 0;
  for (int step = 32; step > 0; step /= 2) {
    if (x >> step != 0) {
      x >>= step;
      length += step;
    }
  }
  return length + static_cast<int>(x);
#endif
}

/// The position of the lowest set bit, counted from 0. `x` is not 0.
constexpr int trailing_zeros(std::uint64_t x) {
#if defined(__GNUC__) && !defined(ORDEREDCUTS_PORTABLE_INT128)
  return __builtin_ctzll(x);
#else
  return bit_length(x & (~x + 1)) - 1;
#endif
}

class Int128 {
 public:
  Int128() = default;
  constexpr Int128(std::int64_t value)
      : low_(static_cast<std::uint64_t>(value)), high_(value < 0 ? ~std::uint64_t{0} : 0) {}

  static constexpr Int128 from_words(std::uint64_t high, std::uint64_t low) { return {high, low}; }
  [[nodiscard]] constexpr std::uint64_t high() const { return high_; }
  [[nodiscard]] constexpr std::uint64_t low() const { return low_; }

  explicit constexpr operator std::int64_t() const { return static_cast<std::int64_t>(low_); }
  explicit constexpr operator std::int32_t() const { return static_cast<std::int32_t>(low_); }

#ifdef ORDEREDCUTS_NATIVE_INT128
  friend constexpr Int128 operator+(Int128 a, Int128 b) { return from_native(a.native() + b.native()); }
  friend constexpr Int128 operator-(Int128 a, Int128 b) { return from_native(a.native() - b.native()); }
  friend constexpr bool operator<(Int128 a, Int128 b) {
    return static_cast<Signed>(a.native()) < static_cast<Signed>(b.native());
  }
#else
  friend constexpr Int128 operator+(Int128 a, Int128 b) {
    const std::uint64_t low = a.low_ + b.low_;
    return {a.high_ + b.high_ + (low < a.low_ ? 1 : 0), low};
  }
  friend constexpr Int128 operator-(Int128 a, Int128 b) {
    return {a.high_ - b.high_ - (a.low_ < b.low_ ? 1 : 0), a.low_ - b.low_};
  }
  friend constexpr bool operator<(Int128 a, Int128 b) {
    return a.high_ == b.high_ ? a.low_ < b.low_
                              : static_cast<std::int64_t>(a.high_) < static_cast<std::int64_t>(b.high_);
  }
#endif

  friend constexpr Int128 operator-(Int128 a) { return Int128(0) - a; }
  friend constexpr bool operator==(Int128 a, Int128 b) {
    return ((a.low_ ^ b.low_) | (a.high_ ^ b.high_)) == 0;
  }
  friend constexpr bool operator!=(Int128 a, Int128 b) { return !(a == b); }
  friend constexpr bool operator>(Int128 a, Int128 b) { return b < a; }
  friend constexpr bool operator<=(Int128 a, Int128 b) { return !(b < a); }
  friend constexpr bool operator>=(Int128 a, Int128 b) { return !(a < b); }
  constexpr Int128& operator+=(Int128 b) { return *this = *this + b; }
  constexpr Int128& operator-=(Int128 b) { return *this = *this - b; }

  /// `shift` is in [0, 128).
  friend constexpr Int128 operator<<(Int128 a, int shift) {
    if (shift == 0) return a;
    if (shift >= 64) return {a.low_ << (shift - 64), 0};
    return {a.high_ << shift | a.low_ >> (64 - shift), a.low_ << shift};
  }
  /// For `a` >= 0 only. `shift` is in [0, 128).
  friend constexpr Int128 operator>>(Int128 a, int shift) {
    if (shift == 0) return a;
    if (shift >= 64) return {0, a.high_ >> (shift - 64)};
    return {a.high_ >> shift, a.low_ >> shift | a.high_ << (64 - shift)};
  }

 private:
  constexpr Int128(std::uint64_t high, std::uint64_t low) : low_(low), high_(high) {}

#ifdef ORDEREDCUTS_NATIVE_INT128
  __extension__ using Native = unsigned __int128;
  __extension__ using Signed = __int128;
  [[nodiscard]] constexpr Native native() const { return static_cast<Native>(high_) << 64 | low_; }
  static constexpr Int128 from_native(Native x) {
    return {static_cast<std::uint64_t>(x >> 64), static_cast<std::uint64_t>(x)};
  }
#endif

  std::uint64_t low_;
  std::uint64_t high_;
};

/// For `x` >= 0 only.
constexpr int bit_length(Int128 x) { return x.high() != 0 ? 64 + bit_length(x.high()) : bit_length(x.low()); }

}  // namespace orderedcuts::detail
