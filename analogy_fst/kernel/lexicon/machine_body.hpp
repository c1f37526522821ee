// The states of a machine, in the layout of OpenFst's "vector" files. formats/fst/vector.py adds
// and removes the header.
//
// Each state is its final weight, its number of arcs, and then its arcs.
#pragma once

#include "base/words.hpp"

namespace analogy {

using State = uint32_t;

// OpenFst keeps label 0 for ε, so the symbol NUL has the first label past Unicode.
constexpr int32_t kEpsilonLabel = 0;
constexpr int32_t kNulLabel = 0x110000;

struct StoredArc {
  int32_t input, output;
  float weight;
  State target;
};
static_assert(sizeof(StoredArc) == 16);

struct MachineBody {
  std::string data;
  uint32_t states = 0;
  State start = 0;
};

// Writes an acceptor, state by state.
class BodyWriter {
 public:
  State add_state(bool final);
  State add_final_state(float weight);
  void add_arc(Symbol symbol, float weight, State target);  // To the last state. kNoSymbol is ε.
  MachineBody finish(State start);

 private:
  MachineBody body_;
  size_t count_at_ = 0;  // Where the last state's number of arcs stands.
  int64_t count_ = 0;
};

// Throws std::invalid_argument if the bytes end too soon.
class BodyReader {
 public:
  struct StateHead {
    bool final;
    uint64_t arcs;
  };

  explicit BodyReader(std::string_view data) : unread_(data) {}

  StateHead read_state();
  StoredArc read_arc() { return take<StoredArc>(); }
  bool at_end() const { return unread_.empty(); }

 private:
  template <class T>
  T take() {
    if (unread_.size() < sizeof(T)) throw std::invalid_argument("the automaton is cut short");
    T value;
    unread_.copy(reinterpret_cast<char*>(&value), sizeof value);
    unread_.remove_prefix(sizeof value);
    return value;
  }

  std::string_view unread_;
};

}  // namespace analogy
