#include "ranker.hpp"

#include <map>
#include <set>
#include <tuple>

namespace analogy {
namespace {

constexpr int kUsualWork = 200;

// Counts the distinct strings of the lattice's expanded part, stopping once past `most`.
struct StringCounter {
  using States = std::set<Lattice::State>;
  const Lattice& lattice;
  Budget& budget;
  uint64_t most;
  std::map<States, uint64_t> known;

  uint64_t count(States states, int symbols_left) {
    if (symbols_left == 0) return 1;
    const auto [entry, is_new] = known.emplace(states, 0);
    if (!is_new) return entry->second;
    std::map<Symbol, States> after;
    for (std::vector<Lattice::State> todo(states.begin(), states.end()); !todo.empty();) {
      budget.spend();
      const Lattice::State state = todo.back();
      todo.pop_back();
      for (const Lattice::Arc& arc : lattice.arcs(state)) {
        if (lattice.rest(arc.target) == kNever) continue;
        if (arc.output != Lattice::kNoOutput)
          after[arc.output].insert(arc.target);
        else if (states.insert(arc.target).second)
          todo.push_back(arc.target);
      }
    }
    for (auto& [symbol, next] : after)
      if ((entry->second += count(std::move(next), symbols_left - 1)) > most) break;
    return entry->second;
  }
};

}  // namespace

bool more_solutions_than(const Equation& equation, uint64_t count, int64_t max_states) {
  Lattice lattice(equation, std::nullopt, 2 * kLongestTerm, max_states);
  Budget budget(max_states);
  do {
    lattice.expand(4 * lattice.expanded());
    if (lattice.rest(Lattice::kStart) == kNever) return false;
    StringCounter counter{lattice, budget, count, {}};
    if (counter.count({Lattice::kStart}, equation.solution_length()) > count) return true;
  } while (lattice.horizon() != kNever);
  return false;
}

Ranker::Ranker(const Equation& equation, int max_degree, int64_t max_states)
    : lattice_(equation, std::nullopt, max_degree, max_states),
      solution_length_(equation.solution_length()),
      ceiling_(kDegree * (max_degree + 1)),
      budget_(2 * max_states) {}

std::optional<Answer> Ranker::next() {
  budget_.refund(kUsualWork);
  for (;;) {
    while (heap_.empty()) {
      if (high_ == ceiling_) return std::nullopt;
      restart();
    }
    std::pop_heap(heap_.begin(), heap_.end());
    Prefix prefix = std::move(heap_.back());
    heap_.pop_back();
    if (length(prefix.word) < solution_length_)
      branch(prefix);
    else if (prefix.best >= low_)
      return Answer{std::move(prefix.word), prefix.best};
  }
}

void Ranker::restart() {
  lattice_.expand(high_ == 0 ? 0 : 2 * lattice_.expanded() + 256);
  low_ = high_;
  high_ = std::min(lattice_.horizon(), ceiling_);
  cost_.resize(lattice_.size(), kNever);
  const Cost best = lattice_.rest(Lattice::kStart);
  if (best < high_) heap_.push_back({best, {}, {{0, Lattice::kStart, 0}}});
}

// Queues every one-symbol extension of the prefix that leads to a solution below high_.
void Ranker::branch(const Prefix& prefix) {
  // Arcs without output are followed in order of level, so each state is final when taken.
  std::priority_queue<uint64_t, std::vector<uint64_t>, std::greater<>> todo;
  const auto reach = [&](Lattice::State state, Cost cost) {
    if (cost_[state] == kNever) todo.push(uint64_t(lattice_.level(state)) << 32 | state);
    cost_[state] = std::min(cost_[state], cost);
  };
  for (const Reached& reached : prefix.states) reach(reached.state, reached.cost);
  steps_.clear();
  while (!todo.empty()) {
    const auto state = static_cast<Lattice::State>(todo.top());
    todo.pop();
    const Cost so_far = std::exchange(cost_[state], kNever);
    for (const Lattice::Arc& arc : lattice_.arcs(state)) {
      const Cost cost = so_far + arc.cost;
      if (cost + lattice_.rest(arc.target) >= high_) continue;
      if (arc.output == Lattice::kNoOutput)
        reach(arc.target, cost);
      else
        steps_.push_back({arc.output, arc.target, cost});
    }
  }
  budget_.spend(1 + steps_.size() / 4 + prefix.word.size() / 32);

  std::sort(steps_.begin(), steps_.end(), [](const Reached& a, const Reached& b) {
    return std::tie(a.by, a.state, a.cost) < std::tie(b.by, b.state, b.cost);
  });
  for (auto step = steps_.begin(); step != steps_.end();) {
    Prefix longer{kNever, prefix.word + step->by, {}};
    for (; step != steps_.end() && step->by == longer.word.back(); ++step) {
      if (!longer.states.empty() && longer.states.back().state == step->state) continue;
      longer.states.push_back(*step);
      longer.best = std::min(longer.best, step->cost + lattice_.rest(step->state));
    }
    heap_.push_back(std::move(longer));
    std::push_heap(heap_.begin(), heap_.end());
  }
}

}  // namespace analogy
