// The words of a finite lexicon, numbered, and findable by beginning and by ending.
#pragma once

#include "lexicon/automaton.hpp"

namespace analogy {

using WordId = uint32_t;

struct Range {
  uint32_t first = 0;
  uint32_t last = 0;
  uint32_t size() const { return last - first; }
};

class WordIndex {
 public:
  // The automaton must outlive the index.
  explicit WordIndex(const Automaton& automaton);

  uint32_t size() const { return text_.size(); }
  WordView word(WordId id) const { return {text_[id].begin(), text_[id].size()}; }
  // The number of the word head + tail, or kAbsent.
  WordId find(WordView head, WordView tail = {}) const { return automaton_.number_of(head, tail); }
  // Whether head + middle + tail is a word. Where most are not, it is quicker than `find`.
  bool has(WordView head, WordView middle, WordView tail) const;
  // The numbers of the words that begin so.
  Range beginning(WordView prefix) const;

  // Places in the order of words read backwards.
  Range ending(WordView suffix) const;
  uint32_t place_by_ending(WordView word) const;  // Where it is, or would be.
  WordId by_ending(uint32_t place) const { return by_ending_[place]; }

 private:
  const Automaton& automaton_;
  Groups<Symbol> text_;
  std::vector<WordId> by_ending_;
  // A bit for each hash value, which is set if some word has it.
  std::vector<bool> is_hashed_;
  int hash_bits_ = 1;
};

}  // namespace analogy
