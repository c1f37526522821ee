// The three copies of the lexicon move as in derivation.cpp; the pattern follows the copy that
// writes the new word.
#include "extension.hpp"

#include <map>

#include "derivation.hpp"

namespace analogy {
namespace {

constexpr Symbol kEpsilon = BodyWriter::kEpsilon;

struct Product {
  struct Step {
    Symbol symbol;
    State target;
    bool opens_factor;
  };
  Groups<Step> steps;
  std::vector<bool> final;
};

// Whether two states accept a common string.
class Meetings {
 public:
  Meetings(const Automaton& lexicon, Budget& budget) : lexicon_(lexicon), budget_(budget) {}

  bool meet(State a, State b) {
    if (a == b || (lexicon_.final(a) && lexicon_.final(b))) return true;
    ++calls_;
    todo_.assign(1, join(a, b));
    for (size_t next = 0; next < todo_.size(); ++next) {
      const auto left = State(todo_[next] >> 32), right = State(todo_[next]);
      if (left == right || (lexicon_.final(left) && lexicon_.final(right))) return true;
      common_arcs(lexicon_.arcs(left), lexicon_.arcs(right), [&](Symbol, State p, State q) {
        const auto [pair, is_new] = pairs_.insert(join(p, q));
        if (is_new) budget_.spend(), last_call_.push_back(0);
        if (std::exchange(last_call_[pair], calls_) != calls_) todo_.push_back(join(p, q));
      });
    }
    budget_.spend(todo_.size() / 16);
    return false;
  }

 private:
  const Automaton& lexicon_;
  Budget& budget_;
  KeyIndex pairs_;
  std::vector<uint64_t> todo_, last_call_;
  uint64_t calls_ = 0;
};

// A factor first copies and then cancels. In the last factor, cancelling is replaced by a test
// that it can succeed, so the state need not remember x and own.
Product expand(const Automaton& lexicon, const Automaton& pattern, int max_degree, Budget& budget) {
  struct Node {
    State x, own, other, matched;
    int factors;
    bool cancelling;
  };
  WideKeyIndex states;
  KeyIndex marks;  // Numbers the pairs (matched, the rest), to fit a node in one wide key.
  std::vector<Node> nodes;
  Meetings meetings(lexicon, budget);
  Product product;
  const auto step = [&](Symbol symbol, const Node& to, bool opens_factor) {
    budget.spend();
    const uint32_t mark = marks.insert(join(to.matched, to.factors * 2 + to.cancelling)).first;
    const auto [target, is_new] = states.insert({join(to.x, to.own), join(to.other, mark)});
    if (is_new) nodes.push_back(to);
    product.steps.push({symbol, target, opens_factor});
  };
  const auto open_factor = [&](Node to) {
    if (to.factors == 1) {
      if (!meetings.meet(to.x, to.own)) return;
      to.x = to.own = kAbsent;
    }
    if (to.factors > 0) step(kEpsilon, to, true);
  };

  const State start = lexicon.start();
  nodes.push_back({start, start, start, pattern.start(), max_degree, false});
  states.insert({~0ull, ~0ull});
  for (size_t number = 0; number < nodes.size(); ++number) {
    const Node at = nodes[number];
    product.final.push_back(lexicon.final(at.other) && pattern.final(at.matched) &&
                            (at.x == kAbsent || (lexicon.final(at.x) && lexicon.final(at.own))));
    if (number == 0) open_factor(at);
    if (number > 0 && !at.cancelling)
      common_arcs(lexicon.arcs(at.other), pattern.arcs(at.matched),
                  [&](Symbol s, State q, State m) {
                    step(s, {at.x, at.own, q, m, at.factors, false}, false);
                  });
    if (number > 0 && at.factors > 1) {
      common_arcs(lexicon.arcs(at.x), lexicon.arcs(at.own), [&](Symbol, State x, State own) {
        step(kEpsilon, {x, own, at.other, at.matched, at.factors, true}, false);
      });
      const int left = at.factors - (max_degree != kAnyDegree);
      open_factor({at.x, at.other, at.own, at.matched, left, false});
    }
    product.steps.close();
  }
  return product;
}

std::vector<bool> useful_states(const Product& product) {
  const Groups<State> sources(product.steps.size(), [&](auto put) {
    for (State state = 0; state < product.steps.size(); ++state)
      for (const Product::Step& step : product.steps[state]) put(step.target, state);
  });
  std::vector<bool> useful = product.final;
  std::vector<State> todo;
  for (State state = 0; state < useful.size(); ++state)
    if (useful[state]) todo.push_back(state);
  while (!todo.empty()) {
    const State state = todo.back();
    todo.pop_back();
    for (const State source : sources[state])
      if (!useful[source]) useful[source] = true, todo.push_back(source);
  }
  return useful;
}

// The subset construction. OpenFst's cannot be given a budget, nor can its ε-removal.
BodyWriter determinise(const Product& product, const std::vector<bool>& useful, Budget& budget) {
  using Subset = std::vector<State>;
  std::map<Subset, State> numbers{{{0}, 0}};
  std::vector<const Subset*> subsets{&numbers.begin()->first};
  std::vector<State> seen_in(useful.size(), kAbsent);
  BodyWriter writer;
  for (State number = 0; number < subsets.size(); ++number) {
    std::map<Symbol, Subset> after;
    bool final = false;
    size_t work = 0;
    for (Subset todo = *subsets[number]; !todo.empty(); ++work) {
      const State state = todo.back();
      todo.pop_back();
      if (std::exchange(seen_in[state], number) == number) continue;
      final = final || product.final[state];
      for (const Product::Step& step : product.steps[state])
        if (useful[step.target])
          (step.symbol == kEpsilon ? todo : after[step.symbol]).push_back(step.target);
    }
    budget.spend(1 + work / 16 + after.size());
    writer.state(final);
    for (auto& [symbol, subset] : after) {
      std::sort(subset.begin(), subset.end());
      subset.erase(std::unique(subset.begin(), subset.end()), subset.end());
      const auto [entry, is_new] = numbers.emplace(subset, State(subsets.size()));
      if (is_new) subsets.push_back(&entry->first);
      writer.arc(symbol, 0, entry->second);
    }
  }
  return writer;
}

}  // namespace

BodyWriter compose_extension(const Automaton& lexicon, const Automaton& pattern, int max_degree,
                             bool weighted, Budget& budget) {
  const Product product = expand(lexicon, pattern, max_degree, budget);
  const std::vector<bool> useful = useful_states(product);
  if (!weighted) return determinise(product, useful, budget);
  std::vector<State> number(useful.size());
  for (State state = 1; state < useful.size(); ++state)
    number[state] = number[state - 1] + useful[state];
  BodyWriter writer;
  for (State state = 0; state < useful.size(); ++state) {
    if (state > 0 && !useful[state]) continue;
    writer.state(product.final[state]);
    for (const Product::Step& step : product.steps[state])
      if (useful[step.target]) writer.arc(step.symbol, step.opens_factor, number[step.target]);
  }
  return writer;
}

}  // namespace analogy
