// Seeded random graphs of many shapes, with ties, zero weights, parallel edges and loops.
#pragma once

#include <cstdint>
#include <random>
#include <utility>
#include <vector>

#include "check.hpp"
#include "orderedcuts/graph_view.hpp"

namespace tests {

/// Never draw twice among the arguments of one call, or the operands of one operator. Compilers evaluate
/// those in different orders, and a seed must give the same case under each.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) { current_seed = seed; }
  /// In [low, high].
  int between(int low, int high) {
    return low + static_cast<int>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }
  bool one_in(int count) { return between(1, count) == 1; }

  std::vector<std::int32_t> permutation(int n) {
    std::vector<std::int32_t> ids(n);
    for (int i = 0; i < n; ++i) {
      ids[i] = i;
      std::swap(ids[i], ids[between(0, i)]);
    }
    return ids;
  }

 private:
  std::mt19937_64 engine_;
};

struct Graph {
  int n = 0;
  std::vector<std::int32_t> tails, heads;
  std::vector<std::int64_t> weights;

  void add(int tail, int head, std::int64_t weight) {
    tails.push_back(tail);
    heads.push_back(head);
    weights.push_back(weight);
  }
  [[nodiscard]] std::size_t m() const { return tails.size(); }
  [[nodiscard]] orderedcuts::GraphView<> view() const { return {n, tails, heads, weights}; }

  /// `inside(v)` says which side v is on.
  template <class Inside>
  [[nodiscard]] std::int64_t cost(Inside inside) const {
    std::int64_t total = 0;
    for (std::size_t e = 0; e < m(); ++e) total += inside(tails[e]) != inside(heads[e]) ? weights[e] : 0;
    return total;
  }
};

inline Graph random_graph(Random& random, int n) {
  Graph graph;
  graph.n = n;
  const std::vector<std::int32_t> id = random.permutation(n);
  const int shape = random.between(0, 5);
  const int weights = random.between(0, 4);
  const int width = random.between(1, 6);
  const auto add = [&](int a, int b, int factor) {
    const int weight = weights == 0   ? 1
                       : weights == 1 ? random.between(0, 3)
                       : weights == 2 ? random.between(1, 100)
                       : weights == 3 ? 1 << random.between(0, 12)
                                      : n - a;
    graph.add(id[a], id[b % n], std::int64_t{weight} * factor);
  };
  const auto add_anywhere = [&] {
    const int a = random.between(0, n - 1);
    add(a, random.between(0, n), 1);
  };
  if (shape == 0) {  // Anything from a forest to a dense graph.
    for (int e = random.between(0, n * width); e > 0; --e) add_anywhere();
  } else if (shape == 1) {  // A grid with holes.
    for (int v = 0; v < n; ++v) {
      if ((v + 1) % width != 0 && v + 1 < n && !random.one_in(8)) add(v, v + 1, 1);
      if (v + width < n && !random.one_in(8)) add(v, v + width, 1);
    }
  } else if (shape == 2) {  // A ring with short edges.
    for (int e = random.between(n, 4 * n); e > 0; --e) {
      const int v = random.between(0, n - 1);
      add(v, v + random.between(1, width), 1);
    }
  } else if (shape == 3) {  // Clusters.
    for (int e = random.between(n, 6 * n); e > 0; --e) {
      const int a = random.between(0, n - 1);
      const int b = random.between(0, n - 1);
      if (a % width == b % width || random.one_in(3)) add(a, b, a % width == b % width ? 20 : 1);
    }
  } else {  // A heavy tree or cycle, under a few light edges.
    for (int v = 1; v <= n; ++v) add(v - 1, shape == 4 ? v : random.between(0, v - 1), width);
    for (int e = random.between(0, n) / width; e > 0; --e) add_anywhere();
  }
  return graph;
}

}  // namespace tests
