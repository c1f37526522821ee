// Numbers 64-bit keys densely, in order of first sight.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace analogy {

// Open addressing; several times faster and smaller than std::unordered_map for this use.
class KeyIndex {
 public:
  static constexpr uint32_t kAbsent = UINT32_MAX;

  // The key's number, and whether the key is new.
  std::pair<uint32_t, bool> insert(uint64_t key) {
    if (2 * keys_.size() >= slots_.size()) grow();
    uint32_t& number = slots_[slot(key)];
    if (number != kAbsent) return {number, false};
    number = size();
    keys_.push_back(key);
    return {number, true};
  }
  uint32_t find(uint64_t key) const { return slots_.empty() ? kAbsent : slots_[slot(key)]; }
  uint64_t key(uint32_t number) const { return keys_[number]; }
  uint32_t size() const { return static_cast<uint32_t>(keys_.size()); }

 private:
  size_t slot(uint64_t key) const {
    size_t at = ((key ^ key >> 29) * 0x9E3779B97F4A7C15u) >> (64 - bits_);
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
  std::vector<uint64_t> keys_;
};

}  // namespace analogy
