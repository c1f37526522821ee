// Greedy weighted set cover (Chvátal 1979), with gains that are worked out again only when needed.
#pragma once

#include <algorithm>
#include <cstdint>
#include <queue>
#include <stdexcept>
#include <vector>

#include "base/key_index.hpp"
#include "base/span.hpp"

namespace analogy {

// Gives each item the number of its group. Set s has `items` from `starts[s]` to `starts[s + 1]`.
//
// A set gains its `worth`, less what its items are worth `alone`. The one that gains most takes its
// items, and the others go on with those that are left, while those are several and they gain.
// Items that no set takes are groups of one, and come last. O(items × log sets).
inline std::vector<uint32_t> greedy_cover(Span<uint32_t> starts, Span<uint32_t> items,
                                          Span<double> worth, Span<double> alone) {
  const bool is_sound =
      starts.size() == worth.size() + 1 && std::is_sorted(starts.begin(), starts.end()) &&
      starts[worth.size()] <= items.size() &&
      std::all_of(items.begin(), items.end(), [&](uint32_t item) { return item < alone.size(); });
  if (!is_sound) throw std::invalid_argument("the sets do not match their items");

  std::vector<uint32_t> group_of(alone.size(), kAbsent);
  struct Offer {
    double gain;
    uint32_t set, free;
    bool operator<(const Offer& other) const {
      return gain != other.gain ? gain < other.gain : set > other.set;
    }
  };
  const auto offer_of = [&](uint32_t set) {
    Offer offer{0, set, 0};
    for (uint32_t at = starts[set]; at < starts[set + 1]; ++at)
      if (group_of[items[at]] == kAbsent) offer.gain += alone[items[at]], ++offer.free;
    offer.gain = worth[set] - offer.gain;
    return offer;
  };
  std::priority_queue<Offer> offers;
  const auto make = [&](const Offer& offer) {
    if (offer.free > 1 && offer.gain > 0) offers.push(offer);
  };
  for (uint32_t set = 0; set < worth.size(); ++set) make(offer_of(set));
  uint32_t groups = 0;
  while (!offers.empty()) {
    const Offer earlier = offers.top(), now = offer_of(earlier.set);
    offers.pop();
    if (now.free != earlier.free) {
      make(now);
      continue;
    }
    for (uint32_t at = starts[now.set]; at < starts[now.set + 1]; ++at)
      group_of[items[at]] = std::min(group_of[items[at]], groups);
    ++groups;
  }
  for (uint32_t& group : group_of)
    if (group == kAbsent) group = groups++;
  return group_of;
}

}  // namespace analogy
