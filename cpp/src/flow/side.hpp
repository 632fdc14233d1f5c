// The two sides of a cut. Code that treats them alike takes one as a parameter.
#pragma once

#include <cstdint>

namespace orderedcuts::detail {

enum Side : std::uint8_t { kSource, kSink };

constexpr Side opposite(Side side) { return side == kSource ? kSink : kSource; }

/// `amount` of capacity from the source, or to the sink, as a change of excess.
template <class Cap>
constexpr Cap signed_for(Side side, Cap amount) {
  return side == kSource ? amount : -amount;
}

}  // namespace orderedcuts::detail
