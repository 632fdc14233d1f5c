// The extension orderedcuts._core. Its types are stated in python/orderedcuts/_core.pyi.
#include "convert.hpp"

PYBIND11_MODULE(_core, module) {
  module.attr("__version__") = ORDEREDCUTS_VERSION;
  orderedcuts::bindings::bind_adjacency(module);
  orderedcuts::bindings::bind_batches(module);
  orderedcuts::bindings::bind_graph(module);
  orderedcuts::bindings::bind_cut_tree(module);
  orderedcuts::bindings::bind_gomory_hu(module);
  orderedcuts::bindings::bind_ordered_cuts(module);
  orderedcuts::bindings::bind_flows(module);
  orderedcuts::bindings::bind_cuts(module);
}
