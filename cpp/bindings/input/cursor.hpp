// Reads fields and numbers from a text.
#pragma once

#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>

#include "support/int128.hpp"

namespace orderedcuts::text {

/// A position in a text. Past the end it sees a line end.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : at_(text.data()), end_(text.data() + text.size()) {}

  [[nodiscard]] bool done() const { return at_ == end_; }
  [[nodiscard]] char peek() const { return done() ? '\n' : *at_; }
  [[nodiscard]] bool at_line_end() const { return peek() == '\n' || peek() == '\r'; }
  [[nodiscard]] bool at_blank() const { return peek() == ' ' || peek() == '\t'; }
  [[nodiscard]] bool at_digit() const { return !done() && *at_ >= '0' && *at_ <= '9'; }
  [[nodiscard]] bool at_one_of(std::string_view set) const {
    return set.find(peek()) != std::string_view::npos;
  }

  bool accept(char c) {
    if (done() || *at_ != c) return false;
    ++at_;
    return true;
  }

  void skip_blanks(char except = ' ') {
    while (peek() == ' ' || (peek() == '\t' && except != '\t')) ++at_;
  }

  void next_line() {
    while (!at_line_end()) ++at_;
    accept('\r');
    accept('\n');
  }

  /// Passes over a field whose value is not wanted. False where quotes or a comment may change its extent.
  bool skip_field(char delimiter) {
    for (; !at_line_end() && *at_ != delimiter && !(delimiter == ' ' && *at_ == '\t'); ++at_) {
      if (*at_ == '"' || *at_ == '#' || *at_ == '\v' || *at_ == '\f') return false;
    }
    return true;
  }

  /// Up to 18 digits with no leading zero, since `007` is not the node `7`.
  bool read_integer(std::int64_t& value) {
    const char* const start = at_;
    std::uint64_t sum = 0;
    bool has_more = true;
    for (int words = 0; has_more && words < 2 && end_ - at_ >= 8; ++words) has_more = add_digits(sum);
    if (has_more) {
      for (; at_digit(); ++at_) sum = sum * 10 + static_cast<unsigned>(*at_ - '0');
    }
    const auto digits = at_ - start;
    if (digits == 0 || digits > 18 || (digits > 1 && *start == '0')) return false;
    value = static_cast<std::int64_t>(sum);
    return true;
  }

  [[nodiscard]] bool at_fraction() const { return peek() == '.' || peek() == 'e' || peek() == 'E'; }

  /// A number that starts with a digit and is well inside the range of a double, correctly rounded.
  bool read_float(double& value) {
    if (!at_digit()) return false;
#if defined(__cpp_lib_to_chars)
    const auto result = std::from_chars(at_, end_, value);
    at_ = result.ptr;
    return result.ec == std::errc() && (value == 0 || std::isnormal(value));
#else
    // strtod follows the locale: where that has a decimal comma it stops short, and the scan declines.
    const char* const start = at_;
    while (at_digit() || at_fraction() || peek() == '+' || peek() == '-') ++at_;
    const std::string token(start, at_);
    char* stop = nullptr;
    value = std::strtod(token.c_str(), &stop);
    return *stop == '\0' && (std::isnormal(value) || token.find_first_of("123456789") == std::string::npos);
#endif
  }

 private:
  /// Appends to `sum` the digits that start the next 8 bytes, with no branch on how many. True if all 8 are.
  bool add_digits(std::uint64_t& sum) {
    constexpr std::uint64_t kOnes = 0x0101010101010101;
    static constexpr std::array<std::uint64_t, 9> kPowers{1,      10,      100,      1000,     10000,
                                                          100000, 1000000, 10000000, 100000000};
    const auto byte = [this](unsigned i) {
      return std::uint64_t{static_cast<unsigned char>(at_[i])} << (8 * i);
    };
    std::uint64_t word = byte(0) | byte(1) | byte(2) | byte(3) | byte(4) | byte(5) | byte(6) | byte(7);
    word ^= kOnes * '0';
    const std::uint64_t others = (word | (word + kOnes * (0x80 - 10))) & (kOnes * 0x80);  // Bytes above 9.
    const int count = others == 0 ? 8 : detail::trailing_zeros(others) / 8;
    if (count == 0) return false;
    word <<= 64 - 8 * count;
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
    word = (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
    sum = sum * kPowers[count] + word;
    at_ += count;
    return count == 8;
  }

  const char* at_;
  const char* end_;
};

}  // namespace orderedcuts::text
