// Counts of n-grams, and their interpolated Kneser-Ney smoothing (Kneser and Ney 1995).
// stats/ngrams.py explains it, and chooses the discounts.
#pragma once

#include <vector>

#include "base/key_index.hpp"
#include "strings/ngram_model.hpp"

namespace analogy {

class NGramCounts {
 public:
  // Each word is counted with `padding` copies of `edge` before it, and one after it.
  NGramCounts(const std::vector<Word>& words, int order, int padding, Symbol edge);

  // How many grams of this length have each count from 0 to `highest`.
  std::vector<uint32_t> counts_of_counts(int length, uint32_t highest) const;
  // The bytes of an NGramModel. `discounts` has, for each length from 1, what counts of 1, 2 and so
  // on give up. The last is for higher ones too.
  std::string smoothed(const std::vector<std::vector<double>>& discounts) const;

 private:
  static constexpr uint32_t kRoot = 0;  // The empty string.

  // A gram or a history. The nodes are a trie that is read from the last symbol backwards.
  struct Node {
    uint32_t history = kRoot;  // Without its last symbol.
    Symbol last = 0;
    uint32_t count = 0;     // As a gram.
    uint32_t followed = 0;  // The sum of the counts of the grams whose history it is.
  };

  uint32_t shorter(uint32_t node) const { return high_half(trie_.key(node)); }
  Symbol first(uint32_t node) const { return low_half(trie_.key(node)); }
  void count(const Word& word);
  // From each node's probability as a gram, and the share that it leaves as a history.
  std::string as_model(const std::vector<double>& probability,
                       const std::vector<double>& left) const;

  int order_, padding_;
  Symbol edge_;
  KeyIndex trie_;
  std::vector<Node> nodes_;
  std::vector<std::vector<uint32_t>> by_length_;
};

}  // namespace analogy
