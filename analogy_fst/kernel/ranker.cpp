#include "ranker.hpp"

#include <tuple>

namespace analogy {

Ranker::Ranker(const Equation& equation, int max_degree, int64_t max_states)
    : lattice_(equation, std::nullopt, max_degree, max_states),
      solution_length_(equation.solution_length()),
      ceiling_(kDegree * (max_degree + 1)),
      max_states_(max_states) {}

std::optional<Answer> Ranker::next() {
  Budget budget(max_states_);
  for (;;) {
    while (heap_.empty()) {
      if (high_ == ceiling_) return std::nullopt;
      restart();
    }
    std::pop_heap(heap_.begin(), heap_.end());
    Prefix prefix = std::move(heap_.back());
    heap_.pop_back();
    if (length(prefix.word) < solution_length_)
      branch(prefix, budget);
    else if (prefix.best >= low_)
      return Answer{std::move(prefix.word), prefix.best};
    else
      budget = Budget(max_states_);  // This one was paid for when it was given.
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
void Ranker::branch(const Prefix& prefix, Budget& budget) {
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
  budget.spend(1 + steps_.size() / 4);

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
