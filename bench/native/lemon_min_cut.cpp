// lemon_min_cut GRAPH: times LEMON's NagamochiIbaraki on a graph that is already built, and prints the cut's
// value.
#include <lemon/smart_graph.h>
// This header needs the one above to come first.
#include <lemon/nagamochi_ibaraki.h>

#include "graph_file.hpp"

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  using Graph = lemon::SmartGraph;
  Graph graph;
  Graph::EdgeMap<std::int64_t> capacity(graph);
  bench::GraphFile(argv[1]).fill(graph, capacity);
  lemon::NagamochiIbaraki<Graph, Graph::EdgeMap<std::int64_t>> cut(graph, capacity);
  bench::timed([&] { cut.run(); });
  std::cout << cut.minCutValue() << '\n';
}
