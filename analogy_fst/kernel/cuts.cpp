#include "cuts.hpp"

namespace analogy {
namespace {

// Polynomial hashing modulo the prime 2^61 - 1.
constexpr uint64_t kPrime = (uint64_t{1} << 61) - 1, kBase = 0x1D2F4A6B8C9E0F37 % kPrime;
constexpr Symbol kNoSymbol = 0xFFFFFFFF;

uint64_t reduced(uint64_t value) { return value >= kPrime ? value - kPrime : value; }

uint64_t times(uint64_t a, uint64_t b) {
  const __uint128_t product = static_cast<__uint128_t>(a) * b;
  return reduced(static_cast<uint64_t>(product & kPrime) + static_cast<uint64_t>(product >> 61));
}

}  // namespace

void PieceHashes::reset(WordView word) {
  prefix_.assign(1, 0);
  for (const Symbol symbol : word)
    prefix_.push_back(reduced(times(prefix_.back(), kBase) + symbol + 1));
  while (power_.size() <= word.size()) power_.push_back(times(power_.back(), kBase));
}

uint64_t PieceHashes::piece(int from, int to) const {
  return reduced(prefix_[to] + kPrime - times(prefix_[from], power_[to - from]));
}

Cuts::Cuts(const WordIndex& index, Shape shape, uint32_t rarest, uint32_t busiest)
    : index_(index), shape_(shape) {
  PieceHashes hashes;
  const auto each_cut = [&](auto visit) {
    for (WordId id = 0; id < index.size(); ++id) {
      if (id % 16384 == 0) check_interrupt();
      hashes.reset(index.word(id));
      shape.each_cut(length(index.word(id)), [&](Cut cut) { visit(id, cut); });
    }
  };

  size_t cuts = 0;
  for (WordId id = 0; id < index.size(); ++id)
    shape.each_cut(length(index.word(id)), [&](Cut) { ++cuts; });
  // Most affixes occur once. Two bit sets weed most of those out before any table sees them.
  int bits = 10;
  while (size_t{1} << bits < 4 * cuts) ++bits;
  std::vector<bool> once(size_t{1} << bits), twice(once.size(), rarest < 2);
  const auto slot = [&](uint64_t hash) { return scramble(hash) >> (64 - bits); };
  if (rarest >= 2)
    each_cut([&](WordId, Cut cut) {
      const size_t at = slot(affix_hash(hashes, cut));
      (once[at] ? twice : once)[at] = true;
    });

  KeyIndex all_affixes;
  std::vector<uint32_t> uses;
  each_cut([&](WordId id, Cut cut) {
    const uint64_t hash = affix_hash(hashes, cut);
    if (!twice[slot(hash)]) return;
    const auto [affix, is_new] = all_affixes.insert(hash);
    if (is_new) uses.push_back(0);
    if (++uses[affix] != rarest) return;
    affix_ids_.insert(hash);
    const WordView word = index.word(id);
    const auto [before, after] = affixes_.emplace_back(
        shape.stem_is_inside() ? Affix{word.substr(0, cut.i), word.substr(cut.j)}
                               : Affix{{}, word.substr(cut.i, cut.j - cut.i)});
    const WordView left = shape.stem_is_inside() ? before : after;
    edges_.emplace_back(left.empty() ? kNoSymbol : left.back(),
                        after.empty() ? kNoSymbol : after[0]);
  });
  all_affixes = KeyIndex();

  std::vector<std::pair<Id, Entry>> entries;
  uses.clear();
  each_cut([&](WordId id, Cut cut) {
    const uint64_t hash = affix_hash(hashes, cut);
    const Id affix = twice[slot(hash)] ? affix_ids_.find(hash) : kAbsent;
    if (affix == kAbsent) return;
    const auto [stem, is_new] = stem_ids_.insert(stem_hash(hashes, cut));
    if (is_new) stems_.push_back({id, uint16_t(cut.i), uint16_t(cut.j)}), uses.push_back(0);
    ++uses[stem];
    entries.push_back({affix, {stem, id}});
  });
  by_affix_ = Groups<Entry>(affixes_.size(), [&](auto put) {
    for (const auto& [affix, entry] : entries)
      if (uses[entry.id] <= busiest) put(affix, entry);
  });
  by_stem_ = Groups<Entry>(stems_.size(), [&](auto put) {
    for (Id affix = 0; affix < affixes(); ++affix)
      for (const Entry& entry : by_affix_[affix]) put(entry.id, Entry{affix, entry.word});
  });
}

WordId Cuts::word(Id stem, Id affix) const {
  const Span<Entry> entries = by_stem_[stem];
  const Entry* found = std::partition_point(entries.begin(), entries.end(),
                                            [&](const Entry& entry) { return entry.id < affix; });
  return found != entries.end() && found->id == affix ? found->word : kAbsent;
}

bool Cuts::contrast(Id a, Id b) const {
  return (shape_.kind == Shape::kSuffix || edges_[a].first != edges_[b].first) &&
         (shape_.kind == Shape::kPrefix || edges_[a].second != edges_[b].second);
}

void Cuts::attach(Id stem, Id affix, Word& out) const {
  const auto [id, i, j] = stems_[stem];
  const WordView word = index_.word(id);
  const auto [before, after] = affixes_[affix];
  if (shape_.stem_is_inside())
    out.assign(before).append(word.substr(i, j - i)).append(after);
  else
    out.assign(word.substr(0, i)).append(after).append(word.substr(j));
}

}  // namespace analogy
