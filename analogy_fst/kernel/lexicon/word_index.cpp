#include "lexicon/word_index.hpp"

namespace analogy {
namespace {

// So one in this many of the texts that are no words has to be looked up.
constexpr uint64_t kHashesPerWord = 16;

// Of the text before, which has this hash, and the further text together.
uint64_t hash_with(uint64_t hash, WordView text) {
  constexpr uint64_t kBase = 33;
  for (const Symbol symbol : text) hash = hash * kBase + symbol;
  return hash;
}

}  // namespace

WordIndex::WordIndex(const Automaton& automaton) : automaton_(automaton) {
  if (!automaton.acyclic() || automaton.longest() > kMaxTermLength ||
      automaton.symbols() > INT32_MAX)
    throw std::invalid_argument("the lexicon has too many words to list");
  Word path;
  const auto list = [&](auto& self, State state) -> void {
    if (automaton.final(state)) {
      for (const Symbol symbol : path) text_.push(symbol);
      text_.close();
    }
    for (const Arc& arc : automaton.arcs(state)) {
      path.push_back(arc.symbol);
      self(self, arc.target);
      path.pop_back();
    }
  };
  list(list, automaton.start());
  by_ending_.resize(size());
  std::iota(by_ending_.begin(), by_ending_.end(), 0);
  std::sort(by_ending_.begin(), by_ending_.end(),
            [&](WordId a, WordId b) { return ends_before(word(a), word(b)); });
  while (uint64_t{1} << hash_bits_ < kHashesPerWord * size()) ++hash_bits_;
  is_hashed_.resize(size_t{1} << hash_bits_);
  for (WordId id = 0; id < size(); ++id)
    is_hashed_[top_bits(scramble(hash_with(0, word(id))), hash_bits_)] = true;
}

bool WordIndex::has(WordView head, WordView middle, WordView tail) const {
  const uint64_t hash = hash_with(hash_with(hash_with(0, head), middle), tail);
  if (!is_hashed_[top_bits(scramble(hash), hash_bits_)]) return false;
  const State after_head = automaton_.state_after(automaton_.start(), head);
  return automaton_.accepts_from(automaton_.state_after(after_head, middle), tail);
}

Range WordIndex::beginning(WordView prefix) const {
  State state = automaton_.start();
  WordId id = 0;
  if (!automaton_.walk(prefix, state, id)) return {};
  return {id, id + static_cast<uint32_t>(automaton_.count(state))};
}

uint32_t WordIndex::place_by_ending(WordView text) const {
  const auto before = [&](WordId id) { return ends_before(word(id), text); };
  return static_cast<uint32_t>(std::partition_point(by_ending_.begin(), by_ending_.end(), before) -
                               by_ending_.begin());
}

Range WordIndex::ending(WordView suffix) const {
  const uint32_t first = place_by_ending(suffix);
  const auto has = [&](WordId id) { return common_ending(word(id), suffix) == length(suffix); };
  const auto last = std::partition_point(by_ending_.begin() + first, by_ending_.end(), has);
  return {first, static_cast<uint32_t>(last - by_ending_.begin())};
}

}  // namespace analogy
