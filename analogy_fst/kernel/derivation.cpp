// Three copies of the lexicon's automaton read x, y and z. In a factor, the "other" copy reads a
// piece of t, and then x and the "own" copy read any string together. The next factor exchanges
// own and other. Since y and z come from one lexicon, the first factor may take y as its own.
#include "derivation.hpp"

#include <array>
#include <deque>
#include <map>

namespace analogy {
namespace {

// The lexicon as the search for one word sees it.
class View {
 public:
  View(const Automaton& lexicon, WordView t, bool leave_out)
      : lexicon_(lexicon), t_(t), pieces_to_(t.size() + 1) {
    measure_endings();
    if (!leave_out || !lexicon.accepts(t)) return;
    // Private copies of the states along t, the last of them not final.
    State state = lexicon.start();
    for (size_t at = 0; at <= t.size(); ++at) {
      for (Arc arc : lexicon.arcs(state)) {
        if (at < t.size() && arc.symbol == t[at]) arc.target = lexicon.size() + State(at) + 1;
        copies_.push(arc);
      }
      copies_.close();
      copy_final_.push_back(at < t.size() && lexicon.final(state));
      originals_.push_back(state);
      if (at < t.size()) state = follow(lexicon.arcs(state), t[at]);
    }
  }

  State start() const { return copies_.size() ? lexicon_.size() : lexicon_.start(); }
  bool final(State state) const {
    return state < lexicon_.size() ? lexicon_.final(state) : copy_final_[state - lexicon_.size()];
  }
  Span<Arc> arcs(State state) const {
    return state < lexicon_.size() ? lexicon_.arcs(state) : copies_[state - lexicon_.size()];
  }
  // No word through the state ends in t[m:] for a smaller m than this.
  int ending_from(State state) const { return ending_from_[original(state)]; }
  // No string read from the state contains t[from:m] for a larger m than this.
  int piece_to(State state, int from, Budget& budget) {
    if (pieces_to_[from].empty()) measure_pieces(from), budget.spend(lexicon_.size() / 32);
    return pieces_to_[from][original(state)];
  }
  bool accepts(State state, WordView word) const {
    for (const Symbol symbol : word)
      if ((state = follow(arcs(state), symbol)) == kAbsent) return false;
    return final(state);
  }

 private:
  State original(State state) const {
    return state < lexicon_.size() ? state : originals_[state - lexicon_.size()];
  }

  // Gives `value` to these states and to all that lead to them, unless they have one already.
  void spread(std::vector<State>& todo, int value, int unset, std::vector<int16_t>& values) const {
    while (!todo.empty()) {
      const State state = todo.back();
      todo.pop_back();
      if (values[state] != unset) continue;
      values[state] = static_cast<int16_t>(value);
      for (const Arc& arc : lexicon_.arcs_into(state)) todo.push_back(arc.target);
    }
  }

  void measure_pieces(int from) {
    std::vector<std::vector<State>> reading(t_.size() + 1);  // Those that read t[from:m] at most.
    for (State state = 0; state < lexicon_.size(); ++state) {
      int m = from;
      for (State at = state; m < length(t_) && (at = follow(lexicon_.arcs(at), t_[m])) != kAbsent;)
        ++m;
      if (m > from) reading[m].push_back(state);
    }
    pieces_to_[from].assign(lexicon_.size(), static_cast<int16_t>(from));
    for (int m = length(t_); m > from; --m) spread(reading[m], m, from, pieces_to_[from]);
  }

  void measure_endings() {
    const WordView t = t_;
    std::vector<std::vector<State>> accepting(t.size() + 1);  // The states that accept t[m:].
    for (State state = 0; state < lexicon_.size(); ++state)
      if (lexicon_.final(state)) accepting.back().push_back(state);
    for (size_t m = t.size(); m > 0; --m)
      for (const State state : accepting[m])
        for (const Arc& arc : lexicon_.arcs_into(state))
          if (arc.symbol == t[m - 1]) accepting[m - 1].push_back(arc.target);
    ending_from_.assign(lexicon_.size(), static_cast<int16_t>(length(t)));
    for (int m = 0; m < length(t); ++m) spread(accepting[m], m, length(t), ending_from_);
  }

  const Automaton& lexicon_;
  WordView t_;
  Groups<Arc> copies_;
  std::vector<State> originals_;
  std::vector<bool> copy_final_;
  std::vector<int16_t> ending_from_;
  std::vector<std::vector<int16_t>> pieces_to_;
};

// The product for one bound on the degree, explored only as far as is needed.
class Search {
 public:
  Search(View& view, WordView t, int degree, bool depth_first, Budget& budget)
      : view_(view), t_(t), degree_(degree), depth_first_(depth_first), budget_(budget) {
    nodes_.insert({~0ull, ~0ull});  // The root, before the first factor.
    open_factor(0, {view.start(), view.start(), view.start(), 0, degree});
  }

  void run(Witnesses& witnesses) {
    for (size_t enough = 1; !witnesses.full() && !todo_.empty(); enough = 4 * goals_.size()) {
      while (goals_.size() < enough && !todo_.empty()) expand();
      if (!goals_.empty()) spell(witnesses);
    }
  }

 private:
  struct Node {
    State x, own, other;
    int read;     // Of t.
    int factors;  // Left, the current one included; kAnyDegree never runs out.
  };
  struct Edge {
    uint32_t source, target;
    Symbol symbol;
  };
  static constexpr Symbol kNewFactor = 0xFFFFFFFF;

  Node node(uint32_t number) const {
    const auto [high, low] = nodes_.key(number);
    return {State(high >> 32), State(high), State(low >> 32), int(low >> 16 & 0xFFFF),
            int(low & 0xFFFF)};
  }

  // Necessary conditions in the last three factors, where little freedom is left.
  bool promising(const Node& at) {
    if (at.factors > 3) return true;
    // Own will read a piece of t, and other the ending that follows it.
    if (at.factors == 3)
      return view_.piece_to(at.own, at.read, budget_) >= view_.ending_from(at.other);
    if (at.factors == 2 && view_.ending_from(at.own) > at.read) return false;
    if (at.factors == 1 ? view_.final(at.x) && view_.final(at.own)
                        : view_.accepts(at.own, t_.substr(at.read)))
      return true;
    bool moves = false;
    common_arcs(view_.arcs(at.x), view_.arcs(at.own), [&](Symbol, State, State own) {
      moves = moves || at.factors == 1 || view_.ending_from(own) <= at.read;
    });
    return moves;
  }

  void link(uint32_t source, Symbol symbol, const Node& to) {
    if (!promising(to)) return;
    budget_.spend();
    const auto [target, is_new] =
        nodes_.insert({join(to.x, to.own), join(to.other, uint32_t(to.read) << 16 | to.factors)});
    edges_.push_back({source, target, symbol});
    if (is_new) todo_.push_back(target);
  }

  // Starts a factor with each piece of t that the other copy can read.
  void open_factor(uint32_t source, Node at) {
    for (; at.other != kAbsent; at.other = follow(view_.arcs(at.other), t_[at.read++])) {
      if (at.factors > 1) link(source, kNewFactor, at);
      if (at.read < length(t_)) continue;
      // In the last factor the other copy is done, and forgetting it merges states.
      if (at.factors == 1 && view_.final(at.other))
        link(source, kNewFactor, {at.x, at.own, kAbsent, at.read, 1});
      return;
    }
  }

  void expand() {
    const uint32_t number = depth_first_ ? todo_.back() : todo_.front();
    depth_first_ ? todo_.pop_back() : todo_.pop_front();
    const Node at = node(number);
    if (at.read == length(t_) && view_.final(at.x) && view_.final(at.own) &&
        (at.other == kAbsent || view_.final(at.other)))
      goals_.push_back(number);
    common_arcs(view_.arcs(at.x), view_.arcs(at.own), [&](Symbol symbol, State x, State own) {
      link(number, symbol, {x, own, at.other, at.read, at.factors});
    });
    if (at.factors > 1)
      open_factor(number, {at.x, at.other, at.own, at.read, at.factors - (degree_ != kAnyDegree)});
  }

  // Follows edges back from the goals, shortest paths first, writing x, own and other. Different
  // endings at one node make different triples, so a node needs no more than twice the number
  // wanted (y and z may be exchanged); that also bounds the walk on a cyclic lexicon.
  void spell(Witnesses& witnesses) {
    const Groups<Edge> into(nodes_.size(), [&](auto put) {
      for (const Edge& edge : edges_) put(edge.target, edge);
    });
    using Endings = std::array<Word, 3>;
    std::map<uint32_t, std::set<Endings>> seen;
    std::deque<std::pair<uint32_t, Endings>> todo;
    for (const uint32_t goal : goals_) todo.push_back({goal, {}});
    for (; !todo.empty(); todo.pop_front()) {
      const auto& [number, endings] = todo.front();
      const auto& [x, own, other] = endings;
      for (const Edge& edge : into[number]) {
        Endings longer;
        if (edge.symbol != kNewFactor) {
          longer = {edge.symbol + x, edge.symbol + own, other};
        } else {
          const int from = edge.source == 0 ? 0 : node(edge.source).read;
          longer = {x, Word(t_.substr(from, node(number).read - from)) + other, own};
        }
        if (edge.source == 0) {
          if (witnesses.add(x, own, longer[1], degree_)) return;
        } else if (auto& known = seen[edge.source];
                   known.size() / 2 < witnesses.wanted && known.insert(longer).second) {
          budget_.spend(4 + x.size() / 4);
          todo.emplace_back(edge.source, std::move(longer));
        }
      }
    }
  }

  View& view_;
  WordView t_;
  int degree_;
  bool depth_first_;
  Budget& budget_;
  WideKeyIndex nodes_;
  std::vector<Edge> edges_;
  std::deque<uint32_t> todo_;
  std::vector<uint32_t> goals_;
};

bool has_symbols_of(const Automaton& lexicon, WordView t) {
  Word missing(t);
  for (State state = 0; state < lexicon.size() && !missing.empty(); ++state)
    for (const Arc& arc : lexicon.arcs(state))
      missing.erase(std::remove(missing.begin(), missing.end(), arc.symbol), missing.end());
  return missing.empty();
}

}  // namespace

void find_derivations(const Automaton& lexicon, WordView t, int from, int to, bool leave_out,
                      Witnesses& witnesses, Budget& budget) {
  if (from > to || witnesses.full() || !has_symbols_of(lexicon, t)) return;
  if (lexicon.acyclic() && length(t) > 2 * lexicon.longest()) return;
  View view(lexicon, t, leave_out);
  constexpr int kHighDegree = 6;
  for (int degree = from; degree <= to && !witnesses.full(); ++degree) {
    if (degree == kHighDegree && degree < to) {
      // See how many witnesses there are at all, or this loop might never end.
      Witnesses any(witnesses.wanted);
      Search(view, t, kAnyDegree, lexicon.acyclic(), budget).run(any);
      witnesses.wanted = any.found.size();
    }
    Search(view, t, degree, lexicon.acyclic(), budget).run(witnesses);
  }
}

}  // namespace analogy
