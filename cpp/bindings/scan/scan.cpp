// The extension `orderedcuts._scan`: the file readers' fast paths.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include "../convert.hpp"
#include "input/mirrored_rows.hpp"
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

py::object scan_table(const py::bytes& data, std::size_t start, char delimiter, int tail, int head,
                      int weight, int min_fields, int max_fields, std::string comments, std::string tags,
                      bool fractions, int threads) {
  const text::TableLayout layout{
      delimiter, tail, head, weight, min_fields, max_fields, std::move(comments), std::move(tags), fractions};
  const auto body = std::string_view(data).substr(start);
  auto table = on_threads(threads, [&](auto context) { return text::scan_table(body, layout, context); });
  if (!table) return py::none();
  py::object weights = py::none();
  if (!table->floats.empty()) {
    weights = move_to_numpy(std::move(table->floats));
  } else if (weight >= 0) {
    weights = move_to_numpy(std::move(table->integers));
  }
  return py::make_tuple(move_to_numpy(std::move(table->tails)), move_to_numpy(std::move(table->heads)),
                        weights);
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
  module.def("scan_table", scan_table, "data"_a, "start"_a, "delimiter"_a, "tail"_a, "head"_a, "weight"_a,
             "min_fields"_a, "max_fields"_a, "comments"_a, "tags"_a, "fractions"_a, "threads"_a);
  module.def("scan_rows", scan_rows, "data"_a, "start"_a, "comments"_a);
  module.def("classify_rows", classify_rows, "tails"_a, "heads"_a, "weights"_a, "nodes"_a, "threads"_a);
  module.def("prefer_huge_pages", prefer_huge_pages, "buffer"_a);
  module.attr("EDGE") = int{text::kEdge};
  module.attr("MIRROR") = int{text::kMirror};
  module.attr("UNSETTLED") = int{text::kUnsettled};
  module.attr("LOOP") = int{text::kLoop};
  module.attr("REPEATED") = int{text::kRepeated};
}
