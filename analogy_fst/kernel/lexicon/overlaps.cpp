#include "lexicon/overlaps.hpp"

namespace analogy {

Overlaps find_overlaps(const WordIndex& index, const std::vector<Word>& words) {
  Overlaps found;
  for (const WordView word : words) {
    uint32_t beginning = 0;
    while (beginning < word.size() && index.beginning(word.substr(0, beginning + 1)).size() > 0)
      ++beginning;
    // The words that end most alike stand on either side of its place.
    const uint32_t place = index.place_by_ending(word);
    int ending = 0;
    if (place > 0) ending = common_ending(index.word(index.by_ending(place - 1)), word);
    if (place < index.size())
      ending = std::max(ending, common_ending(index.word(index.by_ending(place)), word));
    found.shared_beginning.push_back(beginning);
    found.shared_ending.push_back(ending);
    found.words_beginning.push_back(beginning == word.size() ? index.beginning(word).size() : 0);
    found.words_ending.push_back(ending == length(word) ? index.ending(word).size() : 0);
  }
  return found;
}

Compounds find_compounds(const WordIndex& index, const std::vector<Word>& words,
                         int shortest_part) {
  Compounds found;
  for (uint32_t number = 0; number < words.size(); ++number) {
    const WordView word = words[number];
    for (int cut = std::max(shortest_part, 1); cut <= length(word) - shortest_part; ++cut) {
      const WordId left = index.find(word.substr(0, cut));
      const WordId right = left == kAbsent ? kAbsent : index.find(word.substr(cut));
      if (right == kAbsent) continue;
      found.word.push_back(number);
      found.left.push_back(left);
      found.right.push_back(right);
    }
  }
  return found;
}

namespace {

// Calls `visit(at, middle, replaced)` for each way to make a word of the lexicon by writing
// `middle` in place of `replaced` symbols from `at` on.
template <class Visit>
void for_each_edit(const Automaton& lexicon, WordView word, Visit visit) {
  State state = lexicon.start();
  for (size_t at = 0; state != kAbsent; state = follow(lexicon.arcs(state), word[at++])) {
    const auto edit = [&](WordView middle, size_t replaced) {
      if (at + replaced > word.size()) return;
      if (lexicon.accepts_from(lexicon.state_after(state, middle), word.substr(at + replaced)))
        visit(at, middle, replaced);
    };
    for (const Arc& arc : lexicon.arcs(state)) {
      edit({&arc.symbol, 1}, 0);
      edit({&arc.symbol, 1}, 1);
    }
    edit({}, 1);
    if (at + 1 < word.size()) edit(Word{word[at + 1], word[at]}, 2);
    if (at == word.size()) break;
  }
}

}  // namespace

Neighbours find_neighbours(const Automaton& lexicon, const WordIndex& index,
                           const std::vector<Word>& words) {
  Neighbours found;
  for (uint32_t number = 0; number < words.size(); ++number) {
    const WordView word = words[number];
    for_each_edit(lexicon, word, [&](size_t at, WordView middle, size_t replaced) {
      const WordView rest = word.substr(at + replaced);
      found.word.push_back(number);
      found.neighbour.push_back(index.find(Word(word.substr(0, at)).append(middle), rest));
      found.is_transposed.push_back(replaced == 2);
      found.symbols_after.push_back(static_cast<uint32_t>(rest.size()));
    });
  }
  return found;
}

std::vector<Word> words_spelled_from(const Automaton& lexicon, const std::vector<Word>& choices) {
  if (lexicon.start() == kAbsent) return {};
  std::vector<std::pair<Word, State>> beginnings{{Word(), lexicon.start()}}, longer;
  for (const Word& symbols : choices) {
    longer.clear();
    for (const auto& [beginning, state] : beginnings)
      for (const auto symbol : symbols)
        if (const State next = follow(lexicon.arcs(state), symbol); next != kAbsent)
          longer.emplace_back(beginning + symbol, next);
    beginnings.swap(longer);
  }
  std::vector<Word> found;
  for (auto& [word, state] : beginnings)
    if (lexicon.final(state)) found.push_back(std::move(word));
  return found;
}

std::vector<Word> neighbours_of(const Automaton& lexicon, const Word& word) {
  std::vector<Word> found;
  for_each_edit(lexicon, word, [&](size_t at, WordView middle, size_t replaced) {
    Word edited = Word(word).replace(at, replaced, middle);
    if (edited != word) found.push_back(std::move(edited));
  });
  return found;
}

}  // namespace analogy
