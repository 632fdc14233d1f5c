// Reads rows of plain numbers from text, quickly.
//
// Invariant: a scan gives exactly what the general reader (python/orderedcuts/_files) would give, or it
// declines and gives nothing. It never reports an error: the general reader finds and describes those.
#pragma once

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string>
#include <string_view>

#include "support/array.hpp"

namespace orderedcuts::text {

struct TableLayout {
  char delimiter = ' ';  ///< A space stands for any run of spaces and tabs.
  int tail = 0;          ///< Columns, counted from 0.
  int head = 1;
  int weight = -1;  ///< -1 for none.
  int min_fields = 2;
  int max_fields = 2;
  std::string comments;   ///< A line that starts with one of these is skipped.
  std::string tags;       ///< If not empty, column 0 must be one of these characters.
  bool fractions = true;  ///< Whether a point in a weight is known to be a decimal point.
};

struct Table {
  detail::Array<std::int64_t> tails, heads;
  /// At most one of these two is filled.
  detail::Array<std::int64_t> integers;
  detail::Array<double> floats;
};

/// Rows of any length: row i has `lengths[i]` values.
struct Rows {
  detail::Array<std::int64_t> values, lengths;
};

/// A position in a text. Past the end it sees a line end.
class Cursor {
 public:
  explicit Cursor(std::string_view text) : at_(text.data()), end_(text.data() + text.size()) {}

  [[nodiscard]] bool done() const { return at_ == end_; }
  [[nodiscard]] char peek() const { return done() ? '\n' : *at_; }
  [[nodiscard]] bool at_line_end() const { return peek() == '\n' || peek() == '\r'; }
  [[nodiscard]] bool at_blank() const { return peek() == ' ' || peek() == '\t'; }
  [[nodiscard]] bool at_one_of(std::string_view set) const {
    return std::any_of(set.begin(), set.end(), [c = peek()](char member) { return member == c; });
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
    if (end_ - at_ < 16 || (add_digits(sum) && add_digits(sum))) {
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
    const std::uint64_t count = ((((others - 1) & ~others) >> 7 & kOnes) * kOnes) >> 56;
    if (count == 0) return false;
    word <<= 64 - 8 * count;
    word = (word * 10 + (word >> 8)) & 0x00FF00FF00FF00FF;
    word = (word * 100 + (word >> 16)) & 0x0000FFFF0000FFFF;
    word = (word * 10000 + (word >> 32)) & 0xFFFFFFFF;
    sum = sum * kPowers[count] + word;
    at_ += count;
    return count == 8;
  }

  [[nodiscard]] bool at_digit() const { return !done() && *at_ >= '0' && *at_ <= '9'; }

  const char* at_;
  const char* end_;
};

/// Appends one weight. The column holds integers until its first fraction, and floats from then on.
inline bool scan_weight(Cursor& cursor, bool fractions, Table& table) {
  const auto fits_double = [](std::int64_t value) { return value < (std::int64_t{1} << 53); };
  const Cursor start = cursor;
  std::int64_t integer = 0;
  if (!cursor.read_integer(integer)) return false;
  if (!cursor.at_fraction()) {
    if (table.floats.empty()) {
      table.integers.push_back(integer);
      return true;
    }
    table.floats.push_back(static_cast<double>(integer));
    return fits_double(integer);
  }
  cursor = start;
  double value = 0;
  if (!fractions || !cursor.read_float(value)) return false;
  if (table.floats.empty()) {
    table.floats.reserve(table.integers.capacity());
    for (const std::int64_t earlier : table.integers) {
      if (!fits_double(earlier)) return false;
      table.floats.push_back(static_cast<double>(earlier));
    }
    table.integers = detail::Array<std::int64_t>();
  }
  table.floats.push_back(value);
  return true;
}

/// Appends one row, and stops at its line end.
inline bool scan_row(Cursor& cursor, const TableLayout& layout, Table& table) {
  for (int column = 0; column < layout.max_fields; ++column) {
    if (column == layout.tail || column == layout.head) {
      std::int64_t id = 0;
      if (!cursor.read_integer(id)) return false;
      (column == layout.tail ? table.tails : table.heads).push_back(id);
    } else if (column == layout.weight) {
      if (!scan_weight(cursor, layout.fractions, table)) return false;
    } else if (column == 0 && !layout.tags.empty()) {
      if (!cursor.at_one_of(layout.tags)) return false;
      cursor.accept(cursor.peek());
    } else if (!cursor.skip_field(layout.delimiter)) {
      return false;
    }
    const bool blank = cursor.at_blank();
    cursor.skip_blanks(layout.delimiter);
    if (cursor.at_line_end()) {
      return column + 1 >= layout.min_fields && column >= std::max({layout.tail, layout.head, layout.weight});
    }
    if (layout.delimiter == ' ' ? !blank : !cursor.accept(layout.delimiter)) return false;
    cursor.skip_blanks(layout.delimiter);
  }
  return cursor.at_line_end();  // A delimiter may end the row.
}

/// The edges of a table whose ids and weights are all plain non-negative numbers.
inline std::optional<Table> scan_table(std::string_view text, const TableLayout& layout) {
  // The number of rows is estimated from the first lines, which tend to be the shortest.
  const std::string_view first = text.substr(0, 1 << 16);
  const auto lines = static_cast<std::size_t>(std::count(first.begin(), first.end(), '\n'));
  const std::size_t expected_rows =
      std::min((lines + 1) * (text.size() / (first.size() + 1) + 1), text.size() / 8);
  Table table;
  table.tails.reserve(expected_rows);
  table.heads.reserve(expected_rows);
  if (layout.weight >= 0) table.integers.reserve(expected_rows);

  for (Cursor cursor(text); !cursor.done(); cursor.next_line()) {
    cursor.skip_blanks(layout.delimiter);
    if (cursor.at_line_end() || cursor.at_one_of(layout.comments)) continue;
    if (!scan_row(cursor, layout, table)) return std::nullopt;
  }
  return table;
}

/// Every line of plain integers, empty ones too. A line that starts with one of `comments` is skipped.
inline std::optional<Rows> scan_rows(std::string_view text, std::string_view comments) {
  Rows rows;
  for (Cursor cursor(text); !cursor.done(); cursor.next_line()) {
    cursor.skip_blanks();
    if (cursor.at_one_of(comments)) continue;
    std::int64_t length = 0;
    for (; !cursor.at_line_end(); cursor.skip_blanks(), ++length) {
      std::int64_t value = 0;
      if (!cursor.read_integer(value)) return std::nullopt;
      rows.values.push_back(value);
    }
    rows.lengths.push_back(length);
  }
  return rows;
}

}  // namespace orderedcuts::text
