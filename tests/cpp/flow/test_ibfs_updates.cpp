// The flow engine alone: random runs of updates, merges and splits, each checked against a cold solve of a
// plain model of the same problem. In half of the runs, push-relabel finishes most solves.
#include <map>

#include "flow/ibfs/network.hpp"
#include "flow_routes.hpp"
#include "oracles.hpp"

using namespace orderedcuts;
using namespace orderedcuts::detail;
using tests::Random;

namespace {

// What the network should be by now, with no flow in it.
struct Model {
  tests::Graph graph;
  std::vector<std::int64_t> terminal;
  std::vector<int> part_of;  // -1 once absorbed.

  template <class Keep>
  void keep_edges(Keep keep) {
    const tests::Graph old = std::exchange(graph, tests::Graph{graph.n, {}, {}, {}});
    for (std::size_t e = 0; e < old.m(); ++e) {
      if (keep(old.tails[e], old.heads[e], old.weights[e]))
        graph.add(old.tails[e], old.heads[e], old.weights[e]);
    }
  }
  [[nodiscard]] std::vector<std::int64_t> terminals_of(int part) const {
    std::vector<std::int64_t> own = terminal;
    for (int v = 0; v < graph.n; ++v) own[v] = part_of[v] == part ? own[v] : 0;
    return own;
  }
};

template <class Cap>
class Run {
 public:
  explicit Run(std::uint64_t seed)
      : random_(seed), network_(monitor_, random_.one_in(2) ? kPaperTuning : tests::forced_tuning(random_)) {
    model_.graph = tests::random_graph(random_, random_.between(2, 50));
    model_.keep_edges([](int tail, int head, std::int64_t weight) { return tail != head && weight > 0; });
    model_.terminal.assign(model_.graph.n, 0);
    model_.part_of.assign(model_.graph.n, 0);
    EdgeList<Cap> list{model_.graph.n, {}};
    for (std::size_t e = 0; e < model_.graph.m(); ++e) {
      list.edges.push_back(
          {model_.graph.tails[e], model_.graph.heads[e], static_cast<Cap>(model_.graph.weights[e])});
    }
    network_.reset(list, parts_[0], {monitor_});
  }

  void step() {
    const int id = random_.between(0, static_cast<int>(parts_.size()) - 1);
    Part& part = parts_[id];
    for (int changes = random_.between(0, 5); changes > 0 && part.size() > 0; --changes) change(part);
    if (part.size() == 0) return;
    const bool minimal = random_.one_in(3);
    const Side side = random_.one_in(2) ? kSource : kSink;
    if (minimal) {
      network_.solve_minimal(part, side);
    } else {
      network_.solve(part);
    }
    check_cut(id);
    if (minimal) check_minimal(id, side);
    if (part.nodes(part.smaller_side()).size() > 0 && random_.one_in(4)) split(id);
  }

 private:
  void change(Part& part) {
    const NodeId v = part.nodes()[random_.between(0, part.size() - 1)];
    if (!random_.one_in(12)) {
      const int size = 1 << random_.between(0, 14);
      const std::int64_t wanted = random_.one_in(3) ? 0 : random_.between(-size, size);
      network_.add_excess(part, v, static_cast<Cap>(wanted - std::exchange(model_.terminal[v], wanted)));
      return;
    }
    const Side terminal = random_.one_in(2) ? kSource : kSink;
    network_.absorb(part, v, terminal);
    model_.part_of[v] = -1;
    model_.keep_edges([&](int tail, int head, std::int64_t weight) {
      if (tail == v || head == v) model_.terminal[tail ^ head ^ v] += signed_for(terminal, weight);
      return tail != v && head != v;
    });
  }

  void check_cut(int id) {
    const Part& part = parts_[id];
    CHECK(network_.is_solved(part));
    CHECK(part.size() == std::count(model_.part_of.begin(), model_.part_of.end(), id));
    std::int64_t cost = model_.graph.cost(
        [&](int v) { return model_.part_of[v] == id && network_.side_of(part, v) == kSource; });
    for (const NodeId v : part.nodes()) {
      cost += std::max<std::int64_t>(0, -signed_for(network_.side_of(part, v), model_.terminal[v]));
    }
    CHECK(cost == tests::cold_maxflow(model_.graph, model_.terminals_of(id)));
  }

  // A node is in the minimal side if forcing it across makes the cut dearer.
  void check_minimal(int id, Side side) {
    const Span<const NodeId> nodes = parts_[id].nodes(side);
    if (nodes.size() == 0) return;
    const NodeId v = nodes[random_.between(0, static_cast<int>(nodes.size()) - 1)];
    std::vector<std::int64_t> terminal = model_.terminals_of(id);
    const std::int64_t least = tests::cold_maxflow(model_.graph, terminal);
    const std::int64_t own = std::max<std::int64_t>(0, signed_for(side, terminal[v]));
    terminal[v] = -signed_for(side, tests::kHuge);
    CHECK(tests::cold_maxflow(model_.graph, terminal) + own > least);
  }

  void split(int id) {
    Part& part = parts_[id];
    const auto smaller = static_cast<int>(parts_.size());
    const Side moving = part.smaller_side();
    for (const NodeId v : part.nodes(moving)) model_.part_of[v] = smaller;
    const auto side_of = [&](int v) { return model_.part_of[v] == smaller ? moving : opposite(moving); };
    std::vector<Edge<std::int64_t>> crossing;
    model_.keep_edges([&](int tail, int head, std::int64_t weight) {
      if (model_.part_of[tail] == model_.part_of[head]) return true;
      crossing.push_back({tail, head, weight});
      return false;
    });

    if (random_.one_in(2)) {
      const std::array<Side, 2> beyond{random_.one_in(2) ? kSource : kSink,
                                       random_.one_in(2) ? kSource : kSink};
      network_.split(part, parts_[smaller], beyond);
      for (const auto& edge : crossing) {
        for (const int v : {edge.tail, edge.head})
          model_.terminal[v] += signed_for(beyond[side_of(v)], edge.weight);
      }
      return;
    }
    const auto contraction = network_.split_and_contract(part, parts_[smaller]);
    model_.graph.n += 2;
    model_.terminal.resize(model_.graph.n, 0);
    model_.part_of.resize(model_.graph.n, id);
    model_.part_of[contraction.added[moving]] = smaller;
    std::int64_t cost = 0;
    for (const auto& edge : crossing) {
      for (const int v : {edge.tail, edge.head})
        model_.graph.add(v, contraction.added[side_of(v)], edge.weight);
      cost += edge.weight;
    }
    CHECK(contraction.cost == static_cast<Cap>(cost));
  }

  Random random_;
  ProgressMonitor monitor_;
  Network<Cap> network_;
  std::map<int, Part> parts_;
  Model model_;
};

template <class Cap>
void run(std::uint64_t seed) {
  Run<Cap> steps(seed);
  for (int i = 0; i < 40; ++i) steps.step();
}

}  // namespace

int main(int argc, char** argv) {
  for (std::uint64_t seed = 0; seed < tests::num_cases(argc, argv, 1200); seed += 3) {
    run<std::int32_t>(seed);
    run<std::int64_t>(seed + 1);
    run<Int128>(seed + 2);
  }
}
