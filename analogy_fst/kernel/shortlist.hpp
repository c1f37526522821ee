// A cheap first cut among the billions of words that rules can make.
#pragma once

#include "rules.hpp"

namespace analogy {

struct Shortlist {
  Groups<Symbol> words;  // New words.
  KeyIndex numbers;      // By std::hash of the word.
  // The lexicon's own words that would have made the list, had they been missing.
  std::vector<WordId> known;

  WordView word(uint32_t number) const { return {words[number].begin(), words[number].size()}; }
  uint32_t find(WordView word) const { return numbers.find(std::hash<WordView>()(word)); }
};

// Up to `most` words, by how often the rule that makes them holds among similar stems: those
// that end alike and take about as many affixes. `caution` is added to each rule's trials.
Shortlist make_shortlist(const WordIndex& index, const std::vector<Family>& families, uint32_t most,
                         float caution);

}  // namespace analogy
