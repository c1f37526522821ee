// An n-gram model of strings, with interpolated Kneser-Ney smoothing (Kneser and Ney 1995).
// stats/ngrams.py explains it, and chooses the discounts.
#pragma once

#include <utility>
#include <vector>

#include "base/key_index.hpp"
#include "lexicon/machine_body.hpp"

namespace analogy {

// Costs are negative natural logarithms. They mean nothing until `smooth` has been called.
class NGramModel {
 public:
  // Each word is counted with `padding` copies of `edge` before it, and one after it.
  NGramModel(const std::vector<Word>& words, int order, int padding, Symbol edge);

  // How many grams of this length have each count from 0 to `highest`.
  std::vector<uint32_t> counts_of_counts(int length, uint32_t highest) const;
  // For each length from 1, what counts of 1, 2 and so on give up. The last is for higher ones too.
  void smooth(const std::vector<std::vector<double>>& discounts);

  // Of a gram's last symbol after its history, backing off as far as needed. O(order).
  double gram_cost(WordView gram) const;
  // Of a whole string, with or without its end.
  double cost(const Word& word, bool with_end) const;
  double unseen_cost() const { return nodes_[kRoot].backoff + uniform_cost_; }

  // Those that some symbol has followed, the shortest first.
  std::vector<Word> histories() const;
  // A state for each of those, in that order, with ε to the next shorter. Costs are scaled.
  MachineBody acceptor(double scale) const;

 private:
  static constexpr uint32_t kRoot = 0;  // The empty string.

  // A gram or a history. The nodes are a trie that is read from the last symbol backwards.
  struct Node {
    uint32_t history = kRoot;  // Without its last symbol.
    Symbol last = 0;
    uint32_t count = 0;     // As a gram.
    uint32_t followed = 0;  // The sum of the counts of the grams whose history it is.
    double cost = 0, backoff = 0;
  };

  uint32_t longer(uint32_t node, Symbol before) const { return trie_.find(join(node, before)); }
  uint32_t shorter(uint32_t node) const { return high_half(trie_.key(node)); }
  Symbol first(uint32_t node) const { return low_half(trie_.key(node)); }
  Word padded(const Word& word, bool with_end) const;
  void count(const Word& word);
  std::vector<uint32_t> history_nodes() const;

  int order_, padding_;
  Symbol edge_;
  KeyIndex trie_;
  std::vector<Node> nodes_;
  std::vector<std::vector<uint32_t>> by_length_;
  double uniform_cost_ = 0;
};

}  // namespace analogy
