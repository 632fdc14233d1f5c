// Turns any bytes into calls of the public entry points, with good and bad arguments, and checks what comes
// back. As a test it runs seeded random bytes. The target `fuzz` is the same code under libFuzzer.
#include <cmath>
#include <cstring>
#include <optional>
#include <stdexcept>

#include "oracles.hpp"
#include "orderedcuts/orderedcuts.hpp"
#include "routes.hpp"

using namespace orderedcuts;
using Nodes = std::vector<NodeId>;

namespace {

// Past their end the bytes are all 0, which is always a harmless choice.
class Bytes {
 public:
  Bytes(const std::uint8_t* data, std::size_t size) : next_(data), end_(data + size) {}

  int byte() { return next_ == end_ ? 0 : *next_++; }
  int between(int low, int high) { return low + byte() % (high - low + 1); }
  bool one_in(int count) { return byte() % count == count - 1; }

  template <class T>
  T raw() {
    std::uint8_t bytes[sizeof(T)];
    for (std::uint8_t& each : bytes) each = static_cast<std::uint8_t>(byte());
    T value;
    std::memcpy(&value, bytes, sizeof value);
    return value;
  }

  /// Nearly always in [0, n).
  template <class Id = NodeId>
  Id node(int n) {
    const int first = byte();
    return first == 255 ? raw<Id>() : first % std::max(n, 1);
  }

  /// Nearly always distinct.
  Nodes nodes(int n) {
    Nodes list(between(0, n + 1));
    const int first = byte();
    for (std::size_t i = 0; i < list.size(); ++i) {
      list[i] = (first + static_cast<int>(i)) % std::max(n, 1);
      std::swap(list[i], list[between(0, static_cast<int>(i))]);
    }
    if (!list.empty() && one_in(8)) list.back() = node(n);
    return list;
  }

  /// A higher `daring` allows more kinds.
  template <class Weight>
  Weight weight(int daring) {
    const int kind = between(0, daring);
    if (kind == 0) return static_cast<Weight>(between(1, 4) % 4);
    if (kind == 1) return static_cast<Weight>(byte());
    if (kind >= 5) return raw<Weight>();
    if constexpr (std::is_integral_v<Weight>) {
      const int bits = kind == 2 ? between(24, 31) : kind == 3 ? between(56, 62) : between(60, 63);
      const std::int64_t all_set = std::numeric_limits<Weight>::max() >> (63 - bits);
      return all_set - between(0, 3);
    } else {
      if (kind == 2) return std::ldexp(0.1, between(-35, 35));
      if (kind == 3 && one_in(2)) return std::numeric_limits<double>::infinity();
      return std::abs(raw<double>());
    }
  }

 private:
  const std::uint8_t* next_;
  const std::uint8_t* end_;
};

// Nothing, if `call` throws one of the library's documented errors.
template <class Call>
auto attempt(Call call) -> std::optional<decltype(call())> {
  try {
    return call();
  } catch (const std::invalid_argument&) {
  } catch (const std::length_error&) {
  } catch (const std::overflow_error&) {
  } catch (const std::domain_error&) {
  }
  return std::nullopt;
}

template <class Weight>
class Session {
 public:
  explicit Session(Bytes& bytes) : bytes_(bytes), n_(bytes.between(0, 40)), daring_(bytes.between(0, 5)) {
    for (int left = bytes.between(0, 5 * n_ + 1); left > 0; --left) {
      tails_.push_back(bytes.node<std::int64_t>(n_));
      heads_.push_back(bytes.node(n_));
      weights_.push_back(weight());
      const bool in_range = std::min<std::int64_t>(tails_.back(), heads_.back()) >= 0 &&
                            std::max<std::int64_t>(tails_.back(), heads_.back()) < n_;
      valid_ = valid_ && in_range && weights_.back() >= 0;
    }
  }

  void run() {
    switch (bytes_.between(0, 9)) {
      case 0:
        return bad_shape();
      case 1:
        return damaged_batches();
      case 2:
        return given_tree();
      case 3:
        return ordered();
      case 4:
        return isolating();
      case 5:
      case 6:
        return flows();
      default:
        return solve();
    }
  }

  static inline std::uint64_t answers = 0;

 private:
  Weight weight() { return bytes_.weight<Weight>(daring_); }
  NodeId node() { return bytes_.node(n_); }
  [[nodiscard]] GraphView<Weight> graph() const { return {n_, tails_, heads_, weights_}; }

  // Rounding moves a float sum by a few units in the last place; integers get no slack.
  static bool near(Weight a, Weight b, double slack = 0) {
    if constexpr (std::is_floating_point_v<Weight>) {
      if (std::abs(a - b) <= slack + 1e-12 * std::min(a, b)) return true;
    }
    return a == b;
  }

  void check_cost(const Cut<Weight>& cut) {
    Weight cost = 0;
    for (const std::int64_t e : crossing_edges(graph(), cut.side)) cost += weights_[e];
    CHECK(near(cost, cut.value) || cut.value > std::numeric_limits<double>::max() / 2);
    ++answers;
  }

  void check_least(const Cut<Weight>& cut, double error_bound, const Nodes& inside, const Nodes& outside) {
    check_cost(cut);
    for (const NodeId v : inside) CHECK(cut.side[v] == 1);
    for (const NodeId v : outside) CHECK(cut.side[v] == 0);
    const auto least = attempt([&] { return min_cut(graph(), inside, outside); });
    CHECK(least ? near(cut.value, least->value, error_bound + least->error_bound) : error_bound > 0);
  }

  void bad_shape() {
    const auto n = bytes_.raw<std::int64_t>();
    if (n < 0 || n > kMaxNodes) {
      CHECK(!attempt([&] { return gomory_hu_tree(GraphView<Weight>(n, tails_, heads_, weights_)); }));
    }
    const int method = bytes_.between(6, 100);
    CHECK(n_ < 2 || !attempt([&] {
            return gomory_hu_tree(graph(), {static_cast<Method>(method), 1, 0, {}});
          }));
    heads_.push_back(0);
    CHECK(!attempt([&] { return gomory_hu_tree(graph()); }));
    CHECK(!attempt([&] { return ordered_cuts(graph(), {0}); }));
    CHECK(!attempt([&] { return isolating_cuts(graph(), {0, 1}); }));
    CHECK(!attempt([&] { return min_cut(graph(), {0}, {1}); }));
    CHECK(!attempt([&] { return MaxFlow<Weight>(graph()).solve(); }));
  }

  void solve() {
    const Method method = bytes_.one_in(2) ? Method::kAuto : tests::kMethods[bytes_.between(0, 5)];
    const Options options{method, bytes_.one_in(64) ? 3 : 1, static_cast<std::uint64_t>(bytes_.byte()), {}};
    const detail::Tuning tuning = bytes_.one_in(3) ? detail::Tuning{} : tests::forced_tuning(bytes_);
    const auto call = [&] { return detail::gomory_hu_tree_with(graph(), options, tuning); };
    if (!valid_) return CHECK(tests::throws<std::invalid_argument>(call));
    const auto tree = attempt(call);
    // The randomized methods need spare bits for their perturbation.
    const int daring_to_overflow = method == Method::kLasVegas || method == Method::kLasVegasDepth1 ? 2 : 3;
    if (!tree) return CHECK(daring_ >= daring_to_overflow && tests::throws<std::overflow_error>(call));
    CHECK(tree->verify(graph()).ok);
    if (method == Method::kAuto) CHECK(tests::same_tree(*tree, tests::tree_by_batches(graph(), tuning)));
    const NodeId s = node();
    if (const auto cut = attempt([&] { return tree->min_cut(s, node()); })) check_cost(*cut);
    query(*tree);
  }

  void damaged_batches() {
    attempt([&] {
      return tests::tree_by_batches(graph(), tests::forced_tuning(bytes_), [&](detail::Words& words) {
        if (bytes_.one_in(2)) words[bytes_.byte() % words.size()] = node();
        if (bytes_.one_in(16)) words.resize(bytes_.byte());
      });
    });
  }

  void given_tree() {
    CutTreeData<Weight> data;
    for (NodeId v = 0; v < n_; ++v) {
      data.parent.push_back(bytes_.one_in(64) ? node() : v == 0 ? -1 : bytes_.node(v));
      data.weight.push_back(v == 0 ? 0 : weight());
    }
    if (bytes_.one_in(2)) data.tie_break.resize(n_ + (bytes_.one_in(16) ? 1 : 0));
    for (std::int32_t& rank : data.tie_break) rank = node();
    data.exact = !bytes_.one_in(4);
    if (!data.exact) data.error_bound = bytes_.raw<double>();
    const auto tree = attempt([&] { return CutTree<Weight>(data); });
    if (!tree) return;
    attempt([&] { return tree->verify(graph(), {bytes_.one_in(2), {}}); });
    query(*tree);
  }

  void query(const CutTree<Weight>& tree) {
    const auto s = bytes_.node<std::int64_t>(n_);
    const auto t = bytes_.node<std::int64_t>(n_);
    const auto value = attempt([&] { return tree.min_cut_value(s, t); });
    CHECK(value.has_value() == (s != t && std::min(s, t) >= 0 && std::max(s, t) < n_));
    const auto row = attempt([&] { return tree.min_cut_values(s); });
    if (value) {
      CHECK((*row)[t] == *value && tree.min_cut_matrix()[s * n_ + t] == *value);
      CHECK(tree.min_cut(s, t).value == *value && tree.global_min_cut().value <= *value);
      const Nodes classes = tree.components(*value);
      CHECK(classes[s] == classes[t]);
    }
    attempt([&] { return tree.min_odd_cut(bytes_.nodes(n_)); });
    attempt([&] { return tree.components(bytes_.weight<Weight>(5)); });
    attempt([&] { return tree.k_cut(bytes_.node<std::int64_t>(n_ + 2)); });
    CHECK(tree.linkage().size() + 1 == static_cast<std::size_t>(std::max(n_, 1)));
    std::int64_t pairs = 0;
    for (const std::int64_t count : tree.connectivity_distribution().pairs) pairs += count;
    CHECK(pairs == n_ * (n_ - 1) / 2);
  }

  void ordered() {
    const Nodes order = bytes_.nodes(n_);
    const auto method = static_cast<OrderedCutsMethod>(bytes_.node(3));
    const int depth = bytes_.node(2);
    const auto cuts = attempt([&] { return ordered_cuts(graph(), order, {method, depth, {}}); });
    if (!cuts) return;
    CHECK(valid_);
    attempt([&] { return cuts->cut(node()); });
    Nodes before{order[0]};
    for (const NodeId v : order) {
      if (cuts->parent[v] < 0) continue;
      if (bytes_.between(0, 3) == 0) check_least(cuts->cut(v), cuts->error_bound, {v}, before);
      before.push_back(v);
    }
    CHECK(depth == 1 || before == order);
  }

  void isolating() {
    Nodes terminals = bytes_.nodes(n_);
    const auto cuts = attempt([&] { return isolating_cuts(graph(), terminals); });
    if (!cuts) return;
    CHECK(valid_);
    attempt([&] { return cuts->cut(node()); });
    const NodeId last = terminals.back();
    terminals.pop_back();
    check_least(cuts->cut(last), cuts->error_bound, {last}, terminals);
  }

  // Each warm solve must agree with a minimum cut of the graph that has the two terminals as nodes.
  void flows() {
    auto flow = attempt([&] { return MaxFlow<Weight>(graph()); });
    CHECK(flow.has_value() == valid_);
    if (!flow) return;
    const std::size_t m = tails_.size();
    const int n = std::exchange(n_, n_ + 2);
    for (NodeId v = 0; v < n; ++v) {
      tails_.insert(tails_.end(), {n, n + 1});
      heads_.insert(heads_.end(), {v, v});
    }
    weights_.resize(tails_.size(), 0);
    for (int rounds = bytes_.between(1, 6); rounds > 0; --rounds) {
      for (int changes = bytes_.between(1, 12); changes > 0; --changes) {
        const auto v = bytes_.node<std::int64_t>(n);
        const Weight from_source = bytes_.one_in(2) ? 0 : weight();
        const Weight to_sink = bytes_.one_in(2) ? 0 : weight();
        const bool good = 0 <= v && v < n && from_source >= 0 && to_sink >= 0;
        CHECK(good !=
              tests::throws<std::invalid_argument>([&] { flow->set_terminals(v, from_source, to_sink); }));
        if (!good) continue;
        weights_[m + 2 * v] = from_source;
        weights_[m + 2 * v + 1] = to_sink;
      }
      auto cut = attempt([&] { return flow->cut(); });
      CHECK(cut || daring_ >= 3);
      if (!cut) continue;
      cut->side.insert(cut->side.end(), {1, 0});
      check_least(*cut, cut->error_bound, {n}, {n + 1});
      attempt([&] { return flow->edge_flows(); });
    }
  }

  Bytes& bytes_;
  int n_;
  int daring_;
  bool valid_ = true;
  std::vector<std::int64_t> tails_;
  std::vector<std::int32_t> heads_;
  std::vector<Weight> weights_;
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  Bytes bytes(data, size);
  if (bytes.one_in(2)) {
    Session<double>(bytes).run();
  } else {
    Session<std::int64_t>(bytes).run();
  }
  return 0;
}

#ifndef ORDEREDCUTS_LIBFUZZER
int main(int argc, char** argv) {
  const std::uint64_t cases = tests::num_cases(argc, argv, 1500);
  for (std::uint64_t seed = 0; seed < cases; ++seed) {
    tests::Random random(seed);
    std::vector<std::uint8_t> data(2000);
    for (std::uint8_t& byte : data)
      byte = static_cast<std::uint8_t>(random.between(0, seed % 4 == 0 ? 255 : 254));
    LLVMFuzzerTestOneInput(data.data(), data.size());
  }
  CHECK(Session<double>::answers > cases / 10 && Session<std::int64_t>::answers > cases / 10);
}
#endif
