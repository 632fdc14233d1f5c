// Reads a graph that is held in dictionaries, as NetworkX's are. For a single flow, that is most of the time.
#include "convert.hpp"

namespace orderedcuts::bindings {
namespace {

// A key's own methods may run during a search and change any dictionary, so what is found is kept alive.
py::object find_item(const py::handle& dictionary, const py::handle& key) {
  PyObject* const value = PyDict_GetItemWithError(dictionary.ptr(), key.ptr());
  if (value == nullptr && PyErr_Occurred() != nullptr) throw py::error_already_set();
  return py::reinterpret_borrow<py::object>(value);
}

// Row i maps each neighbour of the node with id i to an entry. Gives (tails, heads, entries) for those whose
// neighbour's id is not below i, which is each undirected edge once.
py::tuple read_adjacency(const py::iterable& rows, const py::dict& id_of) {
  std::vector<NodeId> tails;
  std::vector<NodeId> heads;
  py::list entries;
  NodeId tail = 0;
  for (const py::handle given : rows) {
    const py::object row = PyDict_CheckExact(given.ptr()) ? py::reinterpret_borrow<py::object>(given)
                                                          : py::type::of(py::dict())(given);
    for (const auto& [key, value] : py::reinterpret_borrow<py::dict>(row)) {
      const auto neighbour = py::reinterpret_borrow<py::object>(key);
      const auto entry = py::reinterpret_borrow<py::object>(value);
      const py::object id = find_item(id_of, neighbour);
      if (!id) throw py::value_error("the neighbour " + std::string(py::repr(neighbour)) + " is not a node");
      const auto head = id.cast<NodeId>();
      if (head < tail) continue;
      tails.push_back(tail);
      heads.push_back(head);
      entries.append(entry);
    }
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    ++tail;
  }
  return py::make_tuple(move_to_numpy(std::move(tails)), move_to_numpy(std::move(heads)), entries);
}

// Each dictionary's value at `key`, or else `absent`, as an int64 or a float64 array. Gives None unless all
// are plain integers or floats that such an array holds exactly.
py::object read_numbers(const py::list& dictionaries, const py::object& key, const py::object& absent) {
  constexpr std::int64_t kWholeInFloat = std::int64_t{1} << 53;
  std::vector<std::int64_t> integers;
  std::vector<double> floats;
  bool fits_floats = true;
  for (std::size_t i = 0; i < dictionaries.size(); ++i) {
    const py::object dictionary = dictionaries[i];
    if (!PyDict_CheckExact(dictionary.ptr())) return py::none();
    const py::object found = find_item(dictionary, key);
    PyObject* const value = found ? found.ptr() : absent.ptr();
    if (PyFloat_CheckExact(value)) {
      floats.push_back(PyFloat_AsDouble(value));
      continue;
    }
    if (!PyLong_CheckExact(value)) return py::none();
    int overflow = 0;
    const std::int64_t integer = PyLong_AsLongLongAndOverflow(value, &overflow);
    if (overflow != 0) return py::none();
    fits_floats = fits_floats && -kWholeInFloat <= integer && integer <= kWholeInFloat;
    integers.push_back(integer);
    floats.push_back(static_cast<double>(integer));
  }
  if (integers.size() == floats.size()) return move_to_numpy(std::move(integers));
  if (fits_floats) return move_to_numpy(std::move(floats));
  return py::none();
}

}  // namespace

void bind_adjacency(py::module_& module) {
  module.def("read_adjacency", read_adjacency);
  module.def("read_numbers", read_numbers);
}

}  // namespace orderedcuts::bindings
