// The extension `orderedcuts._scan`: the file readers' loops over rows.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "../convert.hpp"
#include "input/mirrored_rows.hpp"
#include "input/number_fields.hpp"
#include "input/scan_text.hpp"
#include "support/machine.hpp"

namespace py = pybind11;
namespace text = orderedcuts::text;
using orderedcuts::bindings::Contiguous;
using orderedcuts::bindings::move_to_numpy;
using orderedcuts::bindings::on_threads;
using orderedcuts::bindings::without_gil;

namespace {

std::size_t common_length(const py::array& a, const py::array& b) {
  if (a.size() != b.size()) throw py::value_error("the columns differ in length");
  return static_cast<std::size_t>(a.size());
}

/// The members of `TableLayout`, in their order.
using Layout = std::tuple<char, int, int, int, int, int, std::string, std::string, bool>;
/// An offset and its line.
using Start = std::pair<std::size_t, std::int64_t>;

text::TableLayout layout_of(const Layout& members) {
  return std::apply([](const auto&... member) { return text::TableLayout{member...}; }, members);
}

py::array weights_of(text::Table& table) {
  return table.floats.empty() ? move_to_numpy(std::move(table.integers))
                              : move_to_numpy(std::move(table.floats));
}

py::object scan_table(const py::bytes& data, std::size_t start, const Layout& members, int threads) {
  const text::TableLayout layout = layout_of(members);
  const auto body = std::string_view(data).substr(start);
  auto table = on_threads(threads, [&](auto context) { return text::scan_table(body, layout, context); });
  if (!table) return py::none();
  return py::make_tuple(move_to_numpy(std::move(table->tails)), move_to_numpy(std::move(table->heads)),
                        layout.weight >= 0 ? py::object(weights_of(*table)) : py::none());
}

/// Up to `most` rows with their lines, where to go on, and whether that is a row with an open quote.
py::tuple split_rows(const py::bytes& data, Start start, char delimiter, const std::string& comments,
                     std::size_t most) {
  text::RowReader reader(std::string_view(data), {start.first, start.second}, delimiter, comments);
  py::list rows;
  while (rows.size() < most && reader.next()) {
    py::list fields;
    for (const text::Field& field : reader.fields()) fields.append(field.text);
    rows.append(py::make_tuple(reader.row().line, fields));
  }
  const text::LineStart next = reader.has_open_quote() ? reader.row() : reader.position();
  return py::make_tuple(rows, Start(next.offset, next.line), reader.has_open_quote());
}

/// The first `width` columns of up to `most` rows, other than copies of the header. A missing field is empty.
std::vector<py::list> first_columns(const py::bytes& data, Start start, const Layout& members,
                                    const std::vector<std::string>& header, std::size_t most,
                                    std::size_t width) {
  const text::TableLayout layout = layout_of(members);
  text::RowReader reader(std::string_view(data), {start.first, start.second}, layout.delimiter,
                         layout.comments);
  std::vector<py::list> columns(width);
  for (std::size_t rows = 0; rows < most && reader.next();) {
    if (reader.row_equals(header)) continue;
    const std::vector<text::Field>& fields = reader.fields();
    for (std::size_t i = 0; i < width; ++i) columns[i].append(i < fields.size() ? fields[i].text : "");
    ++rows;
  }
  return columns;
}

py::list list_of(const text::StringNumbers& strings) {
  py::list texts;
  for (std::int32_t number = 0; number < strings.size(); ++number) texts.append(strings[number]);
  return texts;
}

/// The numbers of two columns of strings row by row, and the strings that they stand for, or else None.
py::object number_strings(const py::bytes& tails, const py::bytes& heads, std::size_t rows,
                          std::uint64_t seed) {
  const std::array texts{std::string_view(tails), std::string_view(heads)};
  text::StringNumbers strings(seed);
  if (!without_gil([&] { return text::append_by_rows(texts, rows, strings); })) return py::none();
  const py::array numbers = move_to_numpy(strings.finish());
  return py::make_tuple(numbers, list_of(strings));
}

/// The numbers, the strings that they stand for, the weights or None, and the start of a bad row or None.
py::tuple number_fields(const py::bytes& data, Start start, const Layout& members,
                        const std::vector<std::string>& header, std::uint64_t seed) {
  const std::string_view whole(data);
  text::StringNumbers strings(seed);
  auto found = without_gil([&] {
    return text::number_fields(whole, {start.first, start.second}, layout_of(members), header, strings);
  });
  return py::make_tuple(
      move_to_numpy(std::move(found.numbers)), list_of(strings),
      found.weights ? py::object(weights_of(*found.weights)) : py::none(),
      found.bad_row ? py::cast(Start(found.bad_row->offset, found.bad_row->line)) : py::none());
}

py::object scan_rows(const py::bytes& data, std::size_t start, const std::string& comments) {
  const auto body = std::string_view(data).substr(start);
  auto rows = without_gil([&] { return text::scan_rows(body, comments); });
  if (!rows) return py::none();
  return py::make_tuple(move_to_numpy(std::move(rows->values)), move_to_numpy(std::move(rows->lengths)));
}

py::array classify_rows(const Contiguous<std::int32_t>& tails, const Contiguous<std::int32_t>& heads,
                        const std::optional<Contiguous<std::int64_t>>& weights, std::size_t nodes,
                        int threads) {
  const std::size_t rows = common_length(tails, heads);
  if (weights) common_length(tails, *weights);
  const std::int64_t* bits = weights ? weights->data() : nullptr;
  auto kinds = on_threads(threads, [&](auto context) {
    return text::classify_rows(tails.data(), heads.data(), bits, rows, nodes, context);
  });
  return move_to_numpy(std::move(kinds));
}

void prefer_huge_pages(const py::buffer& buffer) {
  const py::buffer_info memory = buffer.request();
  orderedcuts::detail::prefer_huge_pages(memory.ptr, static_cast<std::size_t>(memory.size));
}

}  // namespace

PYBIND11_MODULE(_scan, module) {
  using namespace py::literals;
  module.def("scan_table", scan_table, "data"_a, "start"_a, "layout"_a, "threads"_a);
  module.def("split_rows", split_rows, "data"_a, "start"_a, "delimiter"_a, "comments"_a, "most"_a);
  module.def("first_columns", first_columns, "data"_a, "start"_a, "layout"_a, "header"_a, "most"_a,
             "width"_a);
  module.def("number_fields", number_fields, "data"_a, "start"_a, "layout"_a, "header"_a, "seed"_a);
  module.def("number_strings", number_strings, "tails"_a, "heads"_a, "rows"_a, "seed"_a);
  module.def("scan_rows", scan_rows, "data"_a, "start"_a, "comments"_a);
  module.def("classify_rows", classify_rows, "tails"_a, "heads"_a, "weights"_a, "nodes"_a, "threads"_a);
  module.def("prefer_huge_pages", prefer_huge_pages, "buffer"_a);
  module.attr("EDGE") = int{text::kEdge};
  module.attr("MIRROR") = int{text::kMirror};
  module.attr("UNSETTLED") = int{text::kUnsettled};
  module.attr("LOOP") = int{text::kLoop};
  module.attr("REPEATED") = int{text::kRepeated};
}
