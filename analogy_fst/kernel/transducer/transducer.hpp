// A transducer that rewrites a word symbol by symbol, and whose moves a network chooses.
//
// At each step it copies the next symbol, deletes it, inserts one, or ends (Makarov and Clematide
// 2018). The network sees the symbols around that place, the word's two ends, the last symbols and
// vowels written, and the tags. So it learns what each tag contributes, and where.
#pragma once

#include "base/key_index.hpp"
#include "base/words.hpp"
#include "transducer/network.hpp"

namespace analogy {

// stats/transducer.py chooses the values and explains them.
struct TransducerSettings {
  uint32_t units;
  int behind, ahead;
  int first_symbols, last_symbols;
  int written_symbols, written_vowels;
  int longest_count;
  float spread, learning_rate;
  float feature_dropout, unit_dropout, tag_dropout;
  uint32_t seed;
};

// A word and what it becomes, piece by piece. Equal pieces are copied.
using Factors = std::vector<std::pair<Word, Word>>;
// Numbers below the transducer's `tags`.
using Tags = std::vector<uint32_t>;
using Lesson = std::pair<Factors, Tags>;

class Transducer {
 public:
  // The symbols that it knows and those that it may insert, each in code point order.
  Transducer(Word symbols, Word insertions, Word vowels, uint32_t tags,
             const TransducerSettings& settings);

  // Stochastic gradient descent on `count` lessons, at a rate that falls from `pace` times the
  // settings' to 0. Each lesson has its turn before any has another.
  void learn(const std::vector<Lesson>& lessons, uint64_t count, float pace);
  // The negative logarithm of the probability of each one's moves. Consecutive rewritings of one word
  // share the work for the moves that they make in like surroundings.
  std::vector<float> costs(const std::vector<Factors>& rewritings, const Tags& tags) const;
  // The distinct words that a beam search of this width finds, likeliest first, with their costs.
  std::vector<std::pair<Word, float>> best(const Word& word, const Tags& tags, uint32_t width,
                                           float margin) const;
  Vector& weights() { return network_.weights(); }

 private:
  enum Kind : uint32_t { kCopy, kDelete, kInsert, kEnd, kKinds };
  struct Action {
    Kind kind;
    Symbol symbol = kNoSymbol;
  };
  // How far a rewriting has come.
  struct Progress {
    size_t read = 0;
    Word written;
    Kind last = kEnd;
    int run = 0;  // How often in a row the last kind of move was made.

    void make(Action action, WordView word);
  };

  static std::vector<Action> actions_of(const Factors& factors, Word& word);
  uint32_t code(Symbol symbol) const;
  uint32_t slots() const;
  bool is_kept(int distance, Chance* chance) const;
  bool is_vowel(Symbol symbol) const;
  std::vector<uint32_t> fixed_features(WordView word, const Tags& tags, Chance* chance) const;
  // With `chance`, some are left out, and the further ones more often.
  void moving_features(WordView word, const Progress& progress, Chance* chance,
                       std::vector<uint32_t>& out) const;
  void hidden(const Vector& fixed, const std::vector<uint32_t>& moving, Vector& out) const;
  Vector fixed_sum(WordView word, const Tags& tags) const;
  Choice insertions() const { return {kKinds, static_cast<uint32_t>(insertions_.size())}; }
  void learn_one(const Lesson& lesson, float rate);

  KeyIndex symbols_;
  Word insertions_;
  KeyIndex vowels_;
  uint32_t tags_;
  TransducerSettings settings_;
  uint32_t slot_size_;  // The features come in slots, of which each step has one feature.
  Chance chance_;
  Network network_;
};

}  // namespace analogy
