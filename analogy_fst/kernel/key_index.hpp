// Numbers keys densely, in order of first sight.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace analogy {

using WideKey = std::pair<uint64_t, uint64_t>;

inline uint64_t scramble(uint64_t key) { return (key ^ key >> 29) * 0x9E3779B97F4A7C15u; }
inline uint64_t scramble(const WideKey& key) { return scramble(scramble(key.first) + key.second); }
inline uint64_t join(uint32_t high, uint32_t low) { return uint64_t{high} << 32 | low; }

constexpr uint32_t kAbsent = UINT32_MAX;

// Open addressing; several times faster and smaller than std::unordered_map for this use.
template <class Key>
class BasicKeyIndex {
 public:
  // The key's number, and whether the key is new.
  std::pair<uint32_t, bool> insert(Key key) {
    if (2 * keys_.size() >= slots_.size()) grow();
    uint32_t& number = slots_[slot(key)];
    if (number != kAbsent) return {number, false};
    number = size();
    keys_.push_back(key);
    return {number, true};
  }
  uint32_t find(Key key) const { return slots_.empty() ? kAbsent : slots_[slot(key)]; }
  Key key(uint32_t number) const { return keys_[number]; }
  uint32_t size() const { return static_cast<uint32_t>(keys_.size()); }

 private:
  size_t slot(Key key) const {
    size_t at = scramble(key) >> (64 - bits_);
    while (slots_[at] != kAbsent && keys_[slots_[at]] != key) at = (at + 1) & (slots_.size() - 1);
    return at;
  }
  void grow() {
    bits_ = slots_.empty() ? 7 : bits_ + 1;
    slots_.assign(size_t{1} << bits_, kAbsent);
    for (uint32_t number = 0; number < size(); ++number) slots_[slot(keys_[number])] = number;
  }

  int bits_ = 0;
  std::vector<uint32_t> slots_;
  std::vector<Key> keys_;
};

using KeyIndex = BasicKeyIndex<uint64_t>;
using WideKeyIndex = BasicKeyIndex<WideKey>;

}  // namespace analogy
