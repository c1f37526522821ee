#include "automaton.hpp"

#include <cmath>
#include <cstring>

namespace analogy {
namespace {

constexpr int32_t kNulLabel = 0x110000;  // OpenFst keeps label 0 for ε.

template <class T>
void put(std::string& bytes, T value) {
  bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

template <class T>
T take(std::string_view& bytes) {
  if (bytes.size() < sizeof(T)) throw std::invalid_argument("the automaton is cut short");
  T value;
  std::memcpy(&value, bytes.data(), sizeof value);
  bytes.remove_prefix(sizeof value);
  return value;
}

uint64_t capped_sum(uint64_t a, uint64_t b) { return std::min(a + b, Automaton::kCountless); }

}  // namespace

void BodyWriter::state(bool final) {
  put<float>(body, final ? 0 : INFINITY);
  count_at_ = body.size();
  put<int64_t>(body, 0);
  ++states;
}

void BodyWriter::arc(Symbol symbol, float weight, State target) {
  const int32_t label = symbol == kEpsilon ? 0 : symbol == 0 ? kNulLabel : symbol;
  put(body, label), put(body, label), put(body, weight), put(body, target);
  const int64_t count = (body.size() - count_at_ - sizeof count) / 16;
  std::memcpy(&body[count_at_], &count, sizeof count);
}

Automaton::Automaton(std::string_view body, uint32_t states, State start) : start_(start) {
  if (start >= states) throw std::invalid_argument("the automaton has no start state");
  std::vector<Arc> arcs;
  for (State state = 0; state < states; ++state) {
    final_.push_back(take<float>(body) != INFINITY);
    arcs.clear();
    for (auto left = take<uint64_t>(body); left > 0; --left) {
      const auto label = take<int32_t>(body), output = take<int32_t>(body);
      take<float>(body);
      const auto target = take<State>(body);
      if (label <= 0 || label > kNulLabel || label != output || target >= states)
        throw std::invalid_argument("the automaton has an impossible arc");
      arcs.push_back({static_cast<Symbol>(label % kNulLabel), target});
    }
    std::sort(arcs.begin(), arcs.end(), [](Arc a, Arc b) { return a.symbol < b.symbol; });
    for (size_t at = 0; at < arcs.size(); ++at) {
      if (at > 0 && arcs[at].symbol == arcs[at - 1].symbol)
        throw std::invalid_argument("the automaton is not deterministic");
      arcs_.push(arcs[at]);
    }
    arcs_.close();
  }
  if (!body.empty()) throw std::invalid_argument("the automaton has bytes left over");
  reversed_ = Groups<Arc>(states, [&](auto put) {
    for (State state = 0; state < states; ++state)
      for (const Arc& arc : arcs_[state]) put(arc.target, Arc{arc.symbol, state});
  });
  measure();
}

// Visits each state after all its targets; a cycle leaves some states unvisited.
void Automaton::measure() {
  count_.resize(size());
  passed_.resize(arcs_.items());
  std::vector<uint64_t> symbols(size());
  std::vector<int> longest(size());
  std::vector<uint32_t> waiting(size());
  std::vector<State> ready;
  for (State state = 0; state < size(); ++state)
    if ((waiting[state] = static_cast<uint32_t>(arcs(state).size())) == 0) ready.push_back(state);
  for (size_t next = 0; next < ready.size(); ++next) {
    const State state = ready[next];
    count_[state] = final(state);
    for (const Arc& arc : arcs(state)) {
      if (count_[arc.target] == 0) throw std::invalid_argument("the automaton has a dead end");
      passed_[arcs_.position(arc)] = static_cast<uint32_t>(count_[state]);
      count_[state] = capped_sum(count_[state], count_[arc.target]);
      symbols[state] =
          capped_sum(symbols[state], capped_sum(symbols[arc.target], count_[arc.target]));
      longest[state] = std::max(longest[state], longest[arc.target] + 1);
    }
    for (const Arc& arc : arcs_into(state))
      if (--waiting[arc.target] == 0) ready.push_back(arc.target);
  }
  acyclic_ = ready.size() == size();
  symbols_ = symbols[start_];
  longest_ = longest[start_];
}

bool Automaton::accepts(WordView word) const {
  State state = start_;
  for (const Symbol symbol : word)
    if ((state = follow(arcs(state), symbol)) == kAbsent) return false;
  return final(state);
}

// Most states of a prefix tree have at most one arc. Sharing those that are alike as they are
// written leaves OpenFst a machine several times smaller to minimise. The root comes last.
BodyWriter prefix_tree(const std::vector<Word>& words) {
  BodyWriter writer;
  KeyIndex chains;
  std::vector<State> chain_states;
  const auto write = [&](auto& self, size_t first, size_t last, size_t depth) -> State {
    const bool final = first < last && words[first].size() == depth;
    std::vector<Arc> arcs;
    for (size_t at = first + final, end = at; at < last; at = end) {
      while (end < last && words[end].at(depth) == words[at].at(depth)) ++end;
      arcs.push_back({words[at][depth], self(self, at, end, depth + 1)});
    }
    if (arcs.size() <= 1 && depth > 0) {
      const uint64_t key = arcs.empty() ? ~0ull : join(arcs[0].symbol * 2 + final, arcs[0].target);
      const auto [chain, is_new] = chains.insert(key);
      if (!is_new) return chain_states[chain];
      chain_states.push_back(writer.states);
    }
    writer.state(final);
    for (const Arc& arc : arcs) writer.arc(arc.symbol, 0, arc.target);
    return writer.states - 1;
  };
  write(write, 0, words.size(), 0);
  return writer;
}

}  // namespace analogy
