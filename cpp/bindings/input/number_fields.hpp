// Reads some columns of any table, and numbers their distinct fields in the order in which they appear.
#pragma once

#include <optional>

#include "input/row_reader.hpp"
#include "input/scan_text.hpp"
#include "input/string_numbers.hpp"

namespace orderedcuts::text {

struct NumberedFields {
  detail::Array<std::int32_t> numbers;  ///< Row by row.
  std::optional<Table> weights;         ///< Only if they are all plain numbers.
  std::optional<LineStart> bad_row;     ///< The first that does not fit the layout. The reading stops there.
};

/// Numbers the fields of the layout's two ends, which no row may lack. If `layout.head` is negative, it
/// numbers those of the column `layout.tail` alone, which may be empty. Rows that equal `header` are skipped.
inline NumberedFields number_fields(std::string_view text, LineStart start, const TableLayout& layout,
                                    const std::vector<std::string>& header, StringNumbers& strings) {
  NumberedFields result;
  Piece piece;
  piece.is_plain = layout.weight >= 0;
  Table weights;
  weights.integers.resize(piece.is_plain ? count_filled_lines(text.substr(start.offset)) : 0);
  weights.floats.resize(weights.integers.size());

  RowReader reader(text, start, layout.delimiter, layout.comments);
  const std::vector<Field>& fields = reader.fields();
  const auto field = [&](int column) {
    return static_cast<std::size_t>(column) < fields.size() ? fields[column] : Field{};
  };
  const auto has_label = [&](int column) { return !field(column).text.empty() || field(column).is_quoted; };
  const auto fits = [&] {
    const auto width = static_cast<std::int64_t>(fields.size());
    const std::string_view tag = fields[0].text;
    return layout.min_fields <= width && width <= layout.max_fields &&
           (layout.tags.empty() || (tag.size() == 1 && layout.tags.find(tag[0]) != std::string::npos)) &&
           (layout.head < 0 || (has_label(layout.tail) && has_label(layout.head)));
  };
  while (!result.bad_row && reader.next()) {
    if (reader.row_equals(header)) continue;
    if (!fits()) result.bad_row = reader.row();
    strings.append(field(layout.tail).text);
    if (layout.head >= 0) strings.append(field(layout.head).text);
    if (piece.is_plain) {
      Cursor cursor(field(layout.weight).text);
      piece.is_plain = scan_weight(cursor, layout.fractions, piece, weights) && cursor.done();
      ++piece.end;
    }
  }
  if (reader.has_open_quote()) result.bad_row = reader.row();
  result.numbers = strings.finish();
  weights.integers.resize(piece.has_floats ? 0 : piece.end);
  weights.floats.resize(piece.has_floats ? piece.end : 0);
  if (piece.is_plain) result.weights = std::move(weights);
  return result;
}

}  // namespace orderedcuts::text
