// A deterministic acceptor from OpenFst, as flat arrays.
#pragma once

#include <algorithm>

#include "groups.hpp"
#include "key_index.hpp"

namespace analogy {

using State = uint32_t;

struct Arc {
  Symbol symbol;
  State target;
};

// Where arcs sorted by symbol lead on `symbol`, or kAbsent.
inline State follow(Span<Arc> arcs, Symbol symbol) {
  for (const Arc& arc : arcs)
    if (arc.symbol >= symbol) return arc.symbol == symbol ? arc.target : kAbsent;
  return kAbsent;
}

// Calls visit(symbol, target, target) for each symbol that both states can read.
template <class Visit>
void common_arcs(Span<Arc> left, Span<Arc> right, Visit visit) {
  for (const Arc *a = left.begin(), *b = right.begin(); a != left.end() && b != right.end();) {
    if (a->symbol == b->symbol) visit(a->symbol, a->target, b->target);
    (a->symbol < b->symbol ? a : b)++;
  }
}

// Writes states in the layout of OpenFst's "vector" files: final weight, number of arcs, arcs.
class BodyWriter {
 public:
  static constexpr Symbol kEpsilon = 0xFFFFFFFF;

  void state(bool final);
  void arc(Symbol symbol, float weight, State target);  // Of the last state.

  std::string body;
  uint32_t states = 0;

 private:
  size_t count_at_ = 0;
};

class Automaton {
 public:
  static constexpr uint64_t kCountless = uint64_t{1} << 62;

  // Reads what BodyWriter describes. Throws std::invalid_argument unless it is a deterministic
  // acceptor of code points, so that no later step needs to check.
  Automaton(std::string_view body, uint32_t states, State start);

  State start() const { return start_; }
  uint32_t size() const { return arcs_.size(); }
  bool final(State state) const { return final_[state]; }
  Span<Arc> arcs(State state) const { return arcs_[state]; }
  // Arcs turned round: `target` is where they come from.
  Span<Arc> arcs_into(State state) const { return reversed_[state]; }
  bool accepts(WordView word) const;

  bool acyclic() const { return acyclic_; }
  // These need an acyclic automaton. Counts stop at kCountless.
  uint64_t count(State state) const { return count_[state]; }
  uint64_t symbols() const { return symbols_; }  // In all words together.
  int longest() const { return longest_; }
  // Words are numbered in code point order. Taking an arc passes over this many.
  uint32_t passed(const Arc& arc) const { return passed_[arcs_.position(arc)]; }

 private:
  void measure();

  State start_;
  Groups<Arc> arcs_, reversed_;
  std::vector<uint8_t> final_;
  bool acyclic_ = false;
  std::vector<uint64_t> count_;
  std::vector<uint32_t> passed_;
  uint64_t symbols_ = 0;
  int longest_ = 0;
};

// The tree of the prefixes of sorted, distinct words, with equal chains of last letters shared.
BodyWriter prefix_tree(const std::vector<Word>& words);

}  // namespace analogy
