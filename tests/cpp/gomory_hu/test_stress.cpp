// Every method, and the default one on forced routes, against each other and against an oracle.
// Usage: test_stress [small graphs [middling graphs [first seed]]]. With no argument it runs a short slice.
#include <cmath>
#include <numeric>
#include <optional>

#include "oracles.hpp"
#include "routes.hpp"

using namespace orderedcuts;
using Tree = CutTree<std::int64_t>;

namespace {

// Each tree edge must induce a cut of its weight, and that weight must be the least for its two ends. A small
// graph's least costs come from all its cuts. A middling one's come from its first tree, once that has passed
// `verify`, which shares no flow code with the solver.
class Judge {
 public:
  explicit Judge(const tests::Graph& graph) : graph_(graph) {
    if (graph.n > kMostSmall) return;
    least_.assign(static_cast<std::size_t>(graph.n) * graph.n, std::numeric_limits<std::int64_t>::max());
    const std::vector<std::int64_t> costs = tests::all_costs(graph);
    for (std::size_t set = 0; set < costs.size(); ++set) {
      for (int s = 0; s < graph.n; ++s) {
        if ((set >> s & 1) == 0) continue;
        for (int t = 0; t < graph.n; ++t) {
          std::int64_t& least = least_[s * graph.n + t];
          least = std::min(least, (set >> t & 1) == 0 ? costs[set] : least);
        }
      }
    }
  }

  void check(const Tree& tree) {
    CHECK(tree.num_nodes() == graph_.n);
    if (least_.empty() && !first_) {
      CHECK(tree.verify(graph_.view()).ok);
      first_ = tree;
    }
    const std::vector<std::int64_t> costs = induced_costs(tree.parent());
    for (int v = 0; v < graph_.n; ++v) {
      const int parent = tree.parent()[v];
      if (parent < 0) continue;
      CHECK(tree.weight()[v] == costs[v]);
      CHECK(costs[v] == least(v, parent));
    }
    ++trees;
  }

  // A cut that costs `huge` or more stands for an infinite one.
  void check(const CutTree<double>& tree, std::int64_t huge) const {
    const std::vector<std::int64_t> costs = induced_costs(tree.parent());
    const auto as_float = [huge](std::int64_t cost) {
      return cost < huge ? static_cast<double>(cost) : HUGE_VAL;
    };
    for (int v = 0; v < graph_.n; ++v) {
      const int parent = tree.parent()[v];
      if (parent >= 0)
        CHECK(tree.weight()[v] == as_float(costs[v]) && tree.weight()[v] == as_float(least(v, parent)));
    }
    ++trees;
  }

  static constexpr int kMostSmall = 10;
  static inline unsigned long long trees = 0;

 private:
  [[nodiscard]] std::int64_t least(int s, int t) const {
    return first_ ? first_->min_cut_value(s, t) : least_[s * graph_.n + t];
  }

  [[nodiscard]] std::vector<std::int64_t> induced_costs(const std::vector<NodeId>& parent) const {
    std::vector<int> depth(graph_.n, 0);
    for (int v = 0; v < graph_.n; ++v) {
      for (int u = parent[v]; u >= 0; u = parent[u]) ++depth[v];
    }
    std::vector<std::int64_t> costs(graph_.n, 0);
    for (std::size_t e = 0; e < graph_.m(); ++e) {
      for (int a = graph_.tails[e], b = graph_.heads[e]; a != b; a = parent[a]) {
        if (depth[a] < depth[b]) std::swap(a, b);
        costs[a] += graph_.weights[e];
      }
    }
    return costs;
  }

  const tests::Graph& graph_;
  std::vector<std::int64_t> least_;
  std::optional<Tree> first_;
};

// Brings the largest weighted degree to the limit of a capacity type, or just past it.
void inflate(tests::Graph& graph, tests::Random& random) {
  std::vector<std::int64_t> degree(graph.n, 0);
  for (std::size_t e = 0; e < graph.m(); ++e) {
    degree[graph.tails[e]] += graph.weights[e];
    degree[graph.heads[e]] += graph.weights[e];
  }
  const std::int64_t largest = std::max<std::int64_t>(*std::max_element(degree.begin(), degree.end()), 1);
  // No cut may pass int64 in the oracle, and a cut costs at most n / 2 degrees.
  const std::int64_t limit = random.one_in(2) ? 1 << 30 : std::numeric_limits<std::int64_t>::max() / graph.n;
  const std::int64_t factor = (limit - 1) / largest + random.between(0, 1);
  const bool keep_ties = random.one_in(2);
  for (std::int64_t& weight : graph.weights) {
    weight = weight * factor - (keep_ties || weight == 0 ? 0 : random.between(0, 1));
  }
}

// The same graph in floats, which hold its weights and costs exactly.
Tree tree_by_floats(const tests::Graph& graph, int exponent, const Options& options,
                    const detail::Tuning& tuning) {
  std::vector<double> weights;
  for (const std::int64_t weight : graph.weights) weights.push_back(std::ldexp(weight, exponent));
  const auto tree =
      detail::gomory_hu_tree_with(GraphView(graph.n, graph.tails, graph.heads, weights), options, tuning);
  CHECK(tree.exact());
  CutTreeData<std::int64_t> data;
  data.parent = tree.parent();
  for (const double weight : tree.weight())
    data.weight.push_back(std::llround(std::ldexp(weight, -exponent)));
  return Tree(std::move(data));
}

// Some edges become infinite. The oracle gives each of those more than all the others weigh together.
void check_infinite_weights(tests::Graph graph, const detail::Tuning& tuning, tests::Random& random) {
  const std::int64_t huge = std::accumulate(graph.weights.begin(), graph.weights.end(), std::int64_t{1});
  const int one_in = random.between(2, 12);
  std::vector<double> weights;
  for (std::int64_t& weight : graph.weights) {
    if (random.one_in(one_in)) weight = huge;
    weights.push_back(weight == huge ? HUGE_VAL : static_cast<double>(weight));
  }
  const auto tree = detail::gomory_hu_tree_with(GraphView(graph.n, graph.tails, graph.heads, weights),
                                                {Method::kAuto, 1, 0, {}}, tuning);
  CHECK(tree.exact());
  Judge judge(graph);
  if (graph.n > Judge::kMostSmall) judge.check(gomory_hu_tree(graph.view(), {Method::kGh, 1, 0, {}}));
  judge.check(tree, huge);
}

void stress(std::uint64_t seed, int least_nodes, int most_nodes) {
  tests::Random random(seed);
  tests::Graph graph = tests::random_graph(random, random.between(least_nodes, most_nodes));
  const bool inflated = random.one_in(4);
  if (inflated) inflate(graph, random);
  Judge judge(graph);

  const detail::Tuning forced = tests::forced_tuning(random);
  for (const Method method : tests::kMethods) {
    const Options options{method, 1, seed, {}};
    const bool as_is = method == Method::kAuto || random.one_in(2);
    judge.check(detail::gomory_hu_tree_with(graph.view(), options, as_is ? detail::Tuning{} : forced));
  }
  if (!inflated && random.one_in(4)) {
    const Options options{tests::kMethods[random.between(0, 5)], 1, seed, {}};
    judge.check(tree_by_floats(graph, random.between(-1074, 960), options, forced));
  }
  if (!inflated && random.one_in(4)) check_infinite_weights(graph, forced, random);

  Options options{Method::kAuto, 1, 0, {}};
  const Tree alone = detail::gomory_hu_tree_with(graph.view(), options, forced);
  judge.check(alone);
  CHECK(tests::same_tree(alone, tests::tree_by_batches(graph.view(), forced)));
  if (random.one_in(graph.n > Judge::kMostSmall ? 4 : 100)) {
    options.threads = random.between(2, 4);
    CHECK(tests::same_tree(alone, detail::gomory_hu_tree_with(graph.view(), options, forced)));
  }
}

}  // namespace

int main(int argc, char** argv) {
  const unsigned long long small = tests::num_cases(argc, argv, 500);
  const unsigned long long middling = tests::num_cases(argc - 1, argv + 1, 6);
  std::uint64_t seed = tests::num_cases(argc - 2, argv + 2, 0);
  for (std::uint64_t i = 0; i < small; ++i) stress(seed++, 2, Judge::kMostSmall);
  for (std::uint64_t i = 0; i < middling; ++i) stress(seed++, Judge::kMostSmall + 1, 300);
  std::printf("%llu small and %llu middling graphs: all %llu trees are right\n", small, middling,
              Judge::trees);
}
