// The graph file that the compiled contestants read, and their clock.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <vector>

namespace bench {

template <class T>
std::vector<T> read_array(std::istream& file, std::size_t count) {
  std::vector<T> values(count);
  file.read(reinterpret_cast<char*>(values.data()), static_cast<std::streamsize>(count * sizeof(T)));
  return values;
}

/// int64 n, int64 m, int32 ends[m][2], int64 weights[m].
struct GraphFile {
  explicit GraphFile(const char* path) {
    std::ifstream file;
    file.exceptions(std::ios::failbit | std::ios::badbit);
    file.open(path, std::ios::binary);
    const auto size = read_array<std::uint64_t>(file, 2);
    num_nodes = size[0];
    ends = read_array<std::int32_t>(file, 2 * size[1]);
    weights = read_array<std::int64_t>(file, size[1]);
  }

  /// Builds it in an empty graph of LEMON's.
  template <class Graph, class Capacities>
  void fill(Graph& graph, Capacities& capacity) const {
    for (std::size_t v = 0; v < num_nodes; ++v) graph.addNode();
    for (std::size_t e = 0; e < weights.size(); ++e) {
      const auto edge = graph.addEdge(Graph::nodeFromId(ends[2 * e]), Graph::nodeFromId(ends[2 * e + 1]));
      capacity[edge] = weights[e];
    }
  }

  std::size_t num_nodes = 0;
  std::vector<std::int32_t> ends;
  std::vector<std::int64_t> weights;
};

/// Prints "ready", runs `work`, and prints its seconds.
template <class Work>
void timed(Work work) {
  std::cout << "ready\n" << std::flush;
  const auto start = std::chrono::steady_clock::now();
  work();
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  std::cout << elapsed.count() << '\n' << std::flush;
}

}  // namespace bench
