// Prints a digest of each answer on seeded graphs. `.ci/platforms` compares the lines between platforms.
#include <cmath>
#include <cstring>
#include <string>

#include "orderedcuts/orderedcuts.hpp"
#include "random_graphs.hpp"

using namespace orderedcuts;

namespace {

// FNV-1a over the bytes of each number. Every platform that is compared is little-endian.
template <class... Numbers>
void print(const std::string& name, const std::vector<Numbers>&... arrays) {
  std::uint64_t digest = 0xcbf29ce484222325;
  const auto add = [&](const auto& array) {
    for (const auto number : array) {
      unsigned char bytes[sizeof number];
      std::memcpy(bytes, &number, sizeof number);
      for (const unsigned char byte : bytes) digest = (digest ^ byte) * 0x100000001b3;
    }
  };
  (add(arrays), ...);
  std::printf("%s %s\n", name.c_str(), std::to_string(digest).c_str());
}

template <class Weight>
void print_trees(const std::string& name, const GraphView<Weight>& graph,
                 const std::vector<Method>& methods) {
  for (const Method method : methods) {
    for (const int threads : {1, 3}) {
      Options options;
      options.method = method;
      options.threads = threads;
      const CutTree<Weight> tree = gomory_hu_tree(graph, options);
      print(name + " method " + std::to_string(static_cast<int>(method)), tree.parent(), tree.weight(),
            tree.k_cut(3));
    }
  }
}

template <class Weight>
void print_other_answers(const std::string& name, const GraphView<Weight>& graph,
                         const std::vector<NodeId>& terminals) {
  const TerminalTree<Weight> tree = terminal_tree(graph, terminals);
  print(name + " terminal_tree", tree.tree.parent(), tree.tree.weight(), tree.owner);
  print(name + " global_min_cut", global_min_cut(graph).side);
  print(name + " global_min_cuts", global_min_cuts(graph).most_balanced().side);
  print(name + " cut_clustering", cut_clustering(graph, 1.5).classes);
  print(name + " isolating_cuts", isolating_cuts(graph, terminals).owner);
  print(name + " ordered_cuts", ordered_cuts(graph, terminals).owner);
}

// The weights times random powers of two, from 1 down to 2^-range.
std::vector<double> spread(tests::Random& random, const tests::Graph& graph, int range) {
  std::vector<double> weights;
  for (const std::int64_t weight : graph.weights) {
    weights.push_back(std::ldexp(static_cast<double>(weight) / 3, -random.between(0, range)));
  }
  return weights;
}

}  // namespace

int main() {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    tests::Random random(seed);
    // Only a large graph has horizons, push-relabel and shared flows under the default tuning.
    const bool is_large = seed % 20 == 0;
    const tests::Graph graph = tests::random_graph(random, is_large ? 30000 : random.between(8, 200));
    std::vector<NodeId> terminals = random.permutation(graph.n);
    terminals.resize(8);
    std::vector<Method> methods{Method::kAuto};
    if (!is_large) methods.insert(methods.end(), {Method::kAdaptive, Method::kOc, Method::kGh});

    const std::string name = "seed " + std::to_string(seed);
    for (const int range : {10, 900}) {
      const std::vector<double> weights = spread(random, graph, range);
      const GraphView<double> floats(graph.n, graph.tails, graph.heads, weights);
      print_trees(name + " range " + std::to_string(range), floats, methods);
      print_other_answers(name + " range " + std::to_string(range), floats, terminals);
    }
    if (!is_large) methods.insert(methods.end(), {Method::kLasVegas, Method::kLasVegasDepth1});
    print_trees(name, graph.view(), methods);
    print_other_answers(name, graph.view(), terminals);
  }
}
