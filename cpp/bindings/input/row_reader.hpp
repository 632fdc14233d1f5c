// Splits a text into rows of fields, with the quoting of CSV for every delimiter.
#pragma once

#include <algorithm>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace orderedcuts::text {

/// The start of a line. Lines count from 1.
struct LineStart {
  std::size_t offset = 0;
  std::int64_t line = 1;
};

struct Field {
  std::string_view text;
  bool is_quoted = false;  ///< As a label, `""` is the empty string, where a bare empty field is missing.
};

/// Gives the rows that hold something, without the empty fields at their ends. Bare fields lose their outer
/// blanks. A space as the delimiter stands for any run of blanks, and then `#` after two fields ends the row.
class RowReader {
 public:
  /// A quoted field may be this long.
  static constexpr std::size_t kMostBytes = std::size_t{1} << 20;

  /// A line that starts with one of `comments` is skipped.
  RowReader(std::string_view text, LineStart start, char delimiter, std::string comments)
      : text_(text), at_(start), delimiter_(delimiter), comments_(std::move(comments)) {}

  /// Reads the next row. Returns false at the end of the text, or if a quote is not closed.
  bool next() {
    fields_.clear();
    while (fields_.empty() && !has_open_quote_ && at_.offset < text_.size()) {
      row_ = at_;
      skip_blanks();
      if (comments_.find(peek()) == std::string::npos) read_fields();
      while (!at_line_end()) ++at_.offset;
      if (at_.offset < text_.size()) pass_line_end();
    }
    return !fields_.empty() && !has_open_quote_;
  }

  /// Their texts stay valid for as long as the reader and its text do.
  [[nodiscard]] const std::vector<Field>& fields() const { return fields_; }
  [[nodiscard]] bool row_equals(const std::vector<std::string>& texts) const {
    return std::equal(fields_.begin(), fields_.end(), texts.begin(), texts.end(),
                      [](const Field& field, const std::string& text) { return field.text == text; });
  }
  /// Where the last row started.
  [[nodiscard]] LineStart row() const { return row_; }
  /// Where the search for the next row will start.
  [[nodiscard]] LineStart position() const { return at_; }
  [[nodiscard]] bool has_open_quote() const { return has_open_quote_; }

 private:
  [[nodiscard]] char peek() const { return at_.offset < text_.size() ? text_[at_.offset] : '\n'; }
  [[nodiscard]] bool at_line_end() const { return peek() == '\n' || peek() == '\r'; }
  [[nodiscard]] bool is_blank(char c) const {
    return c == ' ' || c == '\v' || c == '\f' || (c == '\t' && delimiter_ != '\t');
  }
  [[nodiscard]] bool at_field_end() const {
    return at_line_end() || (delimiter_ == ' ' ? is_blank(peek()) : peek() == delimiter_);
  }
  void skip_blanks() {
    while (is_blank(peek())) ++at_.offset;
  }
  void pass_line_end() {
    at_.offset += text_.substr(at_.offset, 2) == "\r\n" ? 2 : 1;
    ++at_.line;
  }

  void read_fields() {
    while (!at_line_end() && !has_open_quote_) {
      if (delimiter_ == ' ' && fields_.size() > 1 && peek() == '#') break;
      fields_.push_back(peek() == '"' ? quoted_field() : bare_field());
      if (!at_line_end()) ++at_.offset;
      skip_blanks();
    }
    const bool has_text =
        std::any_of(fields_.begin(), fields_.end(), [](const Field& field) { return !field.text.empty(); });
    while (!fields_.empty() && fields_.back().text.empty() && !(has_text && fields_.back().is_quoted))
      fields_.pop_back();
  }

  Field bare_field() {
    const std::size_t first = at_.offset;
    while (!at_field_end()) ++at_.offset;
    std::size_t end = at_.offset;
    while (end > first && is_blank(text_[end - 1])) --end;
    return {text_.substr(first, end - first), false};
  }

  Field quoted_field() {
    const std::size_t first = ++at_.offset;
    const std::size_t limit = std::min(text_.size(), first + kMostBytes);
    bool has_doubled_quote = false;
    while (at_.offset < limit && (peek() != '"' || text_.substr(at_.offset, 2) == "\"\"")) {
      if (at_line_end()) {
        pass_line_end();
      } else {
        has_doubled_quote |= peek() == '"';
        at_.offset += peek() == '"' ? 2 : 1;
      }
    }
    const std::string_view content = text_.substr(first, at_.offset - first);
    has_open_quote_ = at_.offset >= limit;
    if (has_open_quote_) return {};
    ++at_.offset;
    if (delimiter_ != ' ') skip_blanks();
    has_open_quote_ = !at_field_end();
    return {has_doubled_quote ? with_single_quotes(content) : content, true};
  }

  std::string_view with_single_quotes(std::string_view content) {
    std::string& copy = copies_.emplace_back();
    for (std::size_t i = 0; i < content.size(); i += content[i] == '"' ? 2 : 1) copy += content[i];
    return copy;
  }

  std::string_view text_;
  LineStart at_, row_;
  char delimiter_;
  std::string comments_;
  bool has_open_quote_ = false;
  std::vector<Field> fields_;
  std::deque<std::string> copies_;  // Of the fields that had doubled quotes.
};

}  // namespace orderedcuts::text
