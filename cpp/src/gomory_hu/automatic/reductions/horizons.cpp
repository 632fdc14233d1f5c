// The attempts run in batches on a graph that does not change meanwhile, and are then accepted in order. The
// batches are the same for any number of threads, and so are the groups.
#include "gomory_hu/automatic/reductions/horizons.hpp"

#include <algorithm>

#include "gomory_hu/adaptive_order.hpp"

namespace orderedcuts::detail {

// Of equals, a hub goes first, as it makes the best source. Other ties fall at random, which spreads the
// attempts of a batch over the graph.
template <class Cap>
auto Horizons<Cap>::entry_of(NodeId group) const -> Waiting {
  constexpr std::uint32_t kOddFactor = 0x9E3779B1;
  const auto rank = static_cast<std::uint32_t>(hub_rank(network_->num_arcs(group)));
  return {(*groups_)[group].degree, rank << 27 | static_cast<std::uint32_t>(group + 1) * kOddFactor >> 5,
          group};
}

template <class Cap>
void Horizons<Cap>::reset(GrowingSink<Cap>& network, Groups<Cap>& groups) {
  const NodeId num_nodes = groups.num_nodes();
  network_ = &network;
  groups_ = &groups;
  num_arcs_ = network.num_arcs();
  least_ball_ = tuning_.least_ball_arcs * std::max<std::int64_t>(1, num_arcs_ / num_nodes / 16);
  records_ = {};
  budget_ = tuning_.horizon_scans * num_arcs_;
  next_level_.assign(num_nodes, 0);
}

template <class Cap>
bool Horizons<Cap>::is_worth_trying(int level) const {
  if (level >= kLevels || 2 * ball_size(level) > num_arcs_) return false;
  // A ball that is far larger than any group may be finds nothing that a smaller one would not.
  const std::int64_t arcs_per_node = num_arcs_ / groups_->num_nodes() + 1;
  if (level > 0 && ball_size(level - 1) > groups_->most_size() * arcs_per_node) return false;
  const auto [tried, found] = records_[level];
  return ball_size(level) * tuning_.horizon_gain <= num_arcs_ / (survivors_ + 1) * (found + 1) / (tried + 2);
}

// A source in a small set that is cheap to cut off would cost a pass over the whole graph. So the first
// survivor must pass horizons up to a good share of the graph, whatever their record.
template <class Cap>
bool Horizons<Cap>::tests_source(int level) const {
  return level < kLevels && ball_size(level) * tuning_.source_ball_one_in < num_arcs_ &&
         2 * tuning_.horizon_gain * least_ball_ <= num_arcs_;
}

template <class Cap>
void Horizons<Cap>::enqueue(NodeId group) {
  waiting_.push_back(entry_of(group));
  std::push_heap(waiting_.begin(), waiting_.end());
}

template <class Cap>
NodeId Horizons<Cap>::contract_groups(NodeId source) {
  const GrowingSink<Cap>& network = *network_;
  const Groups<Cap>& groups = *groups_;
  source_ = source;
  survivors_ = 0;
  if (source != kNoNode && !is_worth_trying(0)) return kNoNode;
  covered_.assign(groups.size(), 0);
  waiting_.clear();
  unlisted_.resize(groups.size());
  std::size_t count = 0;
  for (NodeId g = 0; g < groups.size(); ++g) {
    if (groups.is_steiner(g)) continue;
    unlisted_[count] = entry_of(g);
    count += network.is_open(g) & (g != source);
    context_.monitor.count_work(2);
  }
  unlisted_.resize(count);
  heaviest_unlisted_ = {kUnbounded<Cap>, 0, 0};
  num_listed_ = 0;

  NodeId survivor = choose_batch();
  for (; !batch_.empty(); survivor = choose_batch()) {
    run_batch();
    for (const Attempt& attempt : batch_) accept(attempt);
  }
  if (num_arcs_ >= static_cast<std::int64_t>(2 * tuning_.edges_to_free)) {
    workers_.clear();
    waiting_ = {};
    unlisted_ = {};
  }
  return survivor;
}

// Most groups never get near the top of the heap. So they enter it in portions that grow fourfold, each the
// heaviest of the rest as judged by a sample. This returns whether the heaviest group is now on top of the
// heap.
template <class Cap>
bool Horizons<Cap>::has_waiting() {
  constexpr std::size_t kSampleSize = 64;
  while (!unlisted_.empty() && (waiting_.empty() || waiting_.front() < heaviest_unlisted_)) {
    const std::size_t n = unlisted_.size();
    const std::size_t size = std::min(n, kSampleSize);
    std::array<Waiting, kSampleSize> sample;
    for (std::size_t i = 0; i < size; ++i) sample[i] = unlisted_[i * n / size];
    const std::size_t taken = std::min(size, 2 + 3 * num_listed_ * size / n);
    std::nth_element(sample.begin(), sample.begin() + (size - taken), sample.begin() + size);
    heaviest_unlisted_ = sample[size - taken];
    std::size_t kept = 0;
    for_each(unlisted_, context_.monitor, [&](const Waiting entry) {
      if (entry < heaviest_unlisted_) {
        unlisted_[kept++] = entry;
      } else {
        waiting_.push_back(entry);
        std::push_heap(waiting_.begin(), waiting_.end());
      }
    });
    num_listed_ += n - kept;
    unlisted_.resize(kept);
  }
  return !waiting_.empty();
}

// Takes the heaviest groups off the heap. Each is a survivor or gets an attempt at its next level. If the
// batch stays empty, the search is over, and this returns the survivor at which it has stopped.
template <class Cap>
NodeId Horizons<Cap>::choose_batch() {
  const std::int64_t batch_arcs = std::min<std::int64_t>(num_arcs_ / 16, 4 * tuning_.edges_to_share);
  batch_.clear();
  for (std::int64_t arcs = 0; arcs <= batch_arcs && has_waiting();) {
    const NodeId g = waiting_.front().group;
    const int level = next_level_[(*groups_)[g].top];
    if (network_->is_open(g)) {
      if (groups_->has_member(g) && ball_size(level) <= budget_ &&
          (is_worth_trying(level) || (source_ == kNoNode && batch_.empty() && tests_source(level)))) {
        batch_.push_back({g, level, nullptr, 0, 0, {}});
        budget_ -= std::max<std::int64_t>(ball_size(level), network_->num_arcs(g));  // It may be a hub.
        arcs += ball_size(level) + network_->num_arcs(g);
      } else if (source_ == kNoNode || (level == 0 && groups_->has_member(g))) {
        return g;
      } else {
        ++survivors_;
      }
    }
    std::pop_heap(waiting_.begin(), waiting_.end());
    waiting_.pop_back();
    context_.monitor.count_work(16);
  }
  return kNoNode;
}

template <class Cap>
void Horizons<Cap>::run_attempt(Attempt& attempt, Worker& worker, Stats& stats) {
  attempt.sides = &worker.sides;
  attempt.first = worker.sides.size();
  attempt.result = worker.ball_cut.find(*network_, attempt.group, (*groups_)[attempt.group].degree,
                                        std::min(ball_size(attempt.level), num_arcs_ / 4 + 8), source_,
                                        worker.sides, stats);
  attempt.end = worker.sides.size();
}

// An attempt counts only if no earlier one of the batch has found a cut that holds its group. One thread can
// skip the others. Several threads run them all and drop those results.
template <class Cap>
void Horizons<Cap>::run_batch() {
  ThreadPool* const pool = context_.idle_pool();
  const bool is_shared =
      pool != nullptr && batch_.size() > 1 && num_arcs_ >= static_cast<std::int64_t>(2 * pool->grain());
  const std::size_t num_workers = is_shared ? pool->size() : 1;
  while (workers_.size() < num_workers) workers_.push_back({{tuning_, context_.monitor}, {}, {}});
  for (Worker& worker : workers_) worker.sides.clear();
  if (num_workers > 1) {
    stats_.count(Route::kSharedHorizons);
    const std::size_t jobs = std::min(batch_.size(), 16 * num_workers);
    pool->run(jobs, [&](std::size_t job, int thread, Context own) {
      Worker& worker = workers_[thread];
      worker.ball_cut.report_to(own.monitor);
      for (std::size_t i = batch_.size() * job / jobs; i < batch_.size() * (job + 1) / jobs; ++i) {
        run_attempt(batch_[i], worker, worker.stats);
      }
    });
    for (Worker& worker : workers_) add(stats_, std::exchange(worker.stats, {}));
  }

  workers_.front().ball_cut.report_to(context_.monitor);
  for (Attempt& attempt : batch_) {
    if (covered_[attempt.group] != 0) {
      attempt.sides = nullptr;
      continue;
    }
    if (num_workers == 1) run_attempt(attempt, workers_.front(), stats_);
    for (const NodeId g : span_of(*attempt.sides, attempt.first, attempt.end)) covered_[g] = 1;
  }
}

template <class Cap>
void Horizons<Cap>::accept(const Attempt& attempt) {
  Groups<Cap>& groups = *groups_;
  const NodeId g = attempt.group;
  if (attempt.sides == nullptr) return enqueue(g);

  const Span<const NodeId> side = span_of(*attempt.sides, attempt.first, attempt.end);
  bool overlaps = false;
  NodeId size = 0;
  for (const NodeId other : side) {
    covered_[other] = 0;
    overlaps = overlaps || !network_->is_open(other);
    size += groups[other].size;
  }
  if (overlaps) return enqueue(g);  // It tries again on the graph with the earlier group contracted.

  ++records_[attempt.level].tried;
  if (size != 0 && size <= groups.most_size()) {
    ++records_[attempt.level].found;
    stats_.count(Route::kHorizon);
    groups.add_union(g, side, attempt.result.cost);
    covered_.push_back(0);
    return enqueue(network_->contract(side));
  }
  const bool may_grow = size == 0 && attempt.result.ball_is_full;
  next_level_[groups[g].top] = static_cast<std::uint8_t>(may_grow ? attempt.level + 1 : kLevels);
  enqueue(g);
}

template class Horizons<std::int32_t>;
template class Horizons<std::int64_t>;
template class Horizons<Int128>;

}  // namespace orderedcuts::detail
