// A smoothed n-gram model as a deterministic automaton with failure arcs (Allauzen, Mohri and Roark
// 2003). It is a view of flat arrays, so a file that holds them can be mapped and used as it is.
#pragma once

#include <vector>

#include "base/span.hpp"
#include "lexicon/machine_body.hpp"

namespace analogy {

// Costs are negative natural logarithms.
class NGramModel {
 public:
  static constexpr State kEmptyHistory = 0;

  // The bytes are a header, `histories` + 1 histories, the shortest first, and then the grams.
  struct Header {
    uint32_t histories, grams, padding;
    Symbol edge;
  };
  struct History {
    uint32_t first_gram;  // Its grams are in the order of their symbols.
    State shorter;
    float backoff;  // That of the empty history is the cost of a symbol that was never seen.
  };
  struct Gram {
    Symbol symbol;
    State target;  // The longest history that it ends with.
    float cost;
  };

  // The bytes must outlive it. Throws std::invalid_argument unless every step stays inside them.
  explicit NGramModel(std::string_view bytes);

  State start() const { return start_; }
  uint32_t size() const { return header_.histories; }
  Symbol edge() const { return header_.edge; }
  const History& history(State state) const { return histories_[state]; }
  // Those of a history whose symbols are not below `least`.
  Span<Gram> grams_from(State state, Symbol least) const;

  // The cost of a symbol, backing off as far as needed. It moves the state on.
  double step(State& state, Symbol symbol) const;
  // Of a gram's last symbol after the others.
  double gram_cost(WordView gram) const;
  // Of a whole string, with or without its end.
  double cost(WordView word, bool with_end) const;

  // With the same states, and ε for the failure arcs. Costs are scaled.
  MachineBody acceptor(double scale) const;

 private:
  Header header_;
  const History* histories_;
  const Gram* grams_;
  State start_ = kEmptyHistory;
};

}  // namespace analogy
