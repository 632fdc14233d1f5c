// Loops over large arrays: in batches that report their work, and in chunks that a ThreadPool shares. What
// they compute never depends on the number of chunks.
#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <utility>

#include "support/array.hpp"
#include "support/context.hpp"

namespace orderedcuts::detail {

/// Whether `Item` is an edge or an arc.
template <class Item, class = void>
inline constexpr bool kHasHead = false;
template <class Item>
inline constexpr bool kHasHead<Item, std::void_t<decltype(Item::head)>> = true;

/// Calls `visit` on each of `items`, and reports the work in batches, which keeps the inner loop plain. Edges
/// count as arcs scanned.
template <class Items, class Visit>
void for_each(Items&& items, ProgressMonitor& monitor, Visit visit) {
  constexpr std::size_t kBatch = 1 << 14;
  auto* const data = items.data();
  const std::size_t size = items.size();
  for (std::size_t first = 0; first < size; first += kBatch) {
    const std::size_t last = std::min(size, first + kBatch);
    for (std::size_t i = first; i < last; ++i) visit(data[i]);
    if constexpr (kHasHead<std::decay_t<decltype(*data)>>) {
      monitor.count_arcs(static_cast<std::int64_t>(last - first));
    } else {
      monitor.count_work(static_cast<std::int64_t>(last - first));
    }
  }
}

/// Makes sure that `more` items can be appended without a move. If they must move now, that reports its work.
template <class T>
void make_space(Array<T>& items, std::size_t more, ProgressMonitor& monitor) {
  if (items.size() + more <= items.capacity()) return;
  Array<T> larger;
  larger.reserve(items.size() + items.size() / 2 + more);
  for_each(items, monitor, [&](const T& item) { larger.push_back(item); });
  items.swap(larger);
}

/// How many threads are worth having for a plain loop over `size` items.
inline std::size_t num_chunks(std::size_t size, Context context) {
  ThreadPool* const pool = context.idle_pool();
  if (pool == nullptr || size < 4 * pool->grain()) return 1;
  return std::min(static_cast<std::size_t>(pool->size()), size / (2 * pool->grain()));
}

/// Divides 0 to `size` - 1 evenly, and calls `visit(chunk, first, end, context)` for each chunk.
template <class Visit>
void for_chunks(std::size_t size, std::size_t chunks, Context context, Visit visit) {
  if (chunks == 1) return visit(std::size_t{0}, std::size_t{0}, size, context);
  const auto bound = [&](std::uint64_t chunk) { return static_cast<std::size_t>(size * chunk / chunks); };
  context.idle_pool()->run(chunks, [&](std::size_t chunk, int /*thread*/, Context own) {
    visit(chunk, bound(chunk), bound(chunk + 1), own);
  });
}

/// `for_each`, shared between threads.
template <class Items, class Visit>
void for_each_shared(Items& items, Context context, Visit visit) {
  for_chunks(items.size(), num_chunks(items.size(), context), context,
             [&](std::size_t /*chunk*/, std::size_t first, std::size_t end, Context own) {
               for_each(span_of(items, first, end), own.monitor, visit);
             });
}

/// Makes `to` a copy of `from`, with the same capacity.
template <class T>
void copy_shared(const Array<T>& from, Array<T>& to, Context context) {
  to.reserve(from.capacity());
  to.resize(from.size());
  for_each_shared(from, context,
                  [first = from.data(), out = to.data()](const T& item) { out[&item - first] = item; });
}

/// A stable counting sort. `count(item, counts)` adds 1 at each bucket that the item goes to, and
/// `put(item, places)` stores it at `places[bucket]++`. Returns each bucket's start, and then the total.
template <class Items, class Count, class Put>
Array<std::uint32_t> distribute(Items& items, std::size_t num_buckets, Context context, Count count,
                                Put put) {
  // Each chunk has its own counts, so there are no more chunks than items for a bucket.
  const std::size_t chunks =
      std::min(num_chunks(items.size(), context), items.size() / (num_buckets + 1) + 1);
  const std::size_t row = num_buckets + (chunks == 1 ? 1 : 16);
  Array<std::uint32_t> table(chunks * row);
  // The last chunk has the first row, one place on: there its places end up as the next buckets' starts.
  const auto row_of = [&](std::size_t chunk) { return table.data() + (chunks - 1 - chunk) * row + 1; };
  for_chunks(items.size(), chunks, context,
             [&](std::size_t chunk, std::size_t first, std::size_t end, Context own) {
               std::uint32_t* const counts = row_of(chunk);
               std::fill_n(counts - 1, num_buckets + 1, 0);
               for_each(span_of(items, first, end), own.monitor,
                        [&count, counts](auto& item) { count(item, counts); });
             });
  std::uint32_t total = 0;
  for (std::size_t bucket = 0; bucket < num_buckets; ++bucket) {
    for (std::size_t chunk = 0; chunk < chunks; ++chunk) total += std::exchange(row_of(chunk)[bucket], total);
  }
  for_chunks(items.size(), chunks, context,
             [&](std::size_t chunk, std::size_t first, std::size_t end, Context own) {
               for_each(span_of(items, first, end), own.monitor,
                        [put, places = row_of(chunk)](auto& item) { put(item, places); });
             });
  table.resize(num_buckets + 1);
  return table;
}

}  // namespace orderedcuts::detail
