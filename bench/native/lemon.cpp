// lemon GRAPH TREE: times LEMON's GomoryHu on a graph that is already built.
#include <lemon/gomory_hu.h>
#include <lemon/smart_graph.h>

#include "graph_file.hpp"

template <class T>
static void write_array(std::ostream& file, const std::vector<T>& values) {
  file.write(reinterpret_cast<const char*>(values.data()),
             static_cast<std::streamsize>(values.size() * sizeof(T)));
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  using Graph = lemon::SmartGraph;
  Graph graph;
  Graph::EdgeMap<std::int64_t> capacity(graph);
  bench::GraphFile(argv[1]).fill(graph, capacity);

  lemon::GomoryHu<Graph, Graph::EdgeMap<std::int64_t>> tree(graph, capacity);
  bench::timed([&] { tree.run(); });

  std::vector<std::int32_t> ends;
  std::vector<std::int64_t> weights;
  for (Graph::NodeIt v(graph); v != lemon::INVALID; ++v) {
    if (tree.predNode(v) == lemon::INVALID) continue;
    ends.push_back(Graph::id(v));
    ends.push_back(Graph::id(tree.predNode(v)));
    weights.push_back(tree.predValue(v));
  }
  std::ofstream file(argv[2], std::ios::binary);
  write_array(file, ends);
  write_array(file, weights);
  return file.flush() ? 0 : 1;
}
