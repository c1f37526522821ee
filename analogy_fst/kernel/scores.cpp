#include "scores.hpp"

#include "lattice.hpp"

namespace analogy {
namespace {

// How much of x, y and z has been read, and with that of t.
struct Cursor {
  int i = 0, read[2] = {0, 0};

  int written() const { return read[0] + read[1] - i; }
  uint64_t key() const {
    return uint64_t(i) << 48 | uint64_t(read[0]) << 32 | uint64_t(read[1]) << 16;
  }
  bool at_end(const Equation& equation, WordView t) const {
    return i == length(equation.x) && written() == length(t);
  }
  // These two make one move on `side` if they can, and say whether they did.
  bool cancel(const Equation& equation, int side) {
    if (!match(equation.x, i, equation.own[side], read[side])) return false;
    ++i, ++read[side];
    return true;
  }
  bool copy(const Equation& equation, WordView t, int side) {
    if (!match(t, written(), equation.own[1 - side], read[1 - side])) return false;
    ++read[1 - side];
    return true;
  }

 private:
  static bool match(WordView a, int in_a, WordView b, int in_b) {
    return in_a < length(a) && in_b < length(b) && a[in_a] == b[in_b];
  }
};

// Depth-first: is there a factorisation with at most `longest` empty factors of x in a row?
bool has_runs_within(const Equation& equation, WordView t, int longest, Budget& budget) {
  struct Visit {
    Cursor at;
    int side;
    int run;  // Empty factors in a row, counting the current one while it is empty.
  };
  KeyIndex seen;
  std::vector<Visit> stack;
  const auto visit = [&](const Visit& next) {
    if (next.run > longest + 1 || !seen.insert(next.at.key() | next.run << 1 | next.side).second)
      return;
    budget.spend();
    stack.push_back(next);
  };
  visit({{}, 0, 1});
  visit({{}, 1, 1});
  while (!stack.empty()) {
    const auto [at, side, run] = stack.back();
    stack.pop_back();
    if (run <= longest) {
      if (at.at_end(equation, t)) return true;
      visit({at, 1 - side, run + 1});
    }
    if (Cursor to = at; to.copy(equation, t, side)) visit({to, side, run});
    if (Cursor to = at; to.cancel(equation, side)) visit({to, side, 0});
  }
  return false;
}

}  // namespace

std::optional<Factorisation> factorise(const Equation& equation, WordView t, int max_degree,
                                       int64_t max_states) {
  Lattice lattice(equation, t, max_degree, max_states);
  lattice.expand(0);
  Lattice::State state = Lattice::kStart;
  Factorisation result{lattice.rest(state), {}};
  if (degree_of(result.cost) > max_degree) return std::nullopt;
  while (lattice.rest(state) > 0) {
    const Lattice::Arc* arc = lattice.arcs(state).begin();
    while (arc->cost + lattice.rest(arc->target) != lattice.rest(state)) ++arc;
    const Lattice::Place from = lattice.place(state), to = lattice.place(arc->target);
    if (to.side != from.side) result.factors.emplace_back(to.side, 0, 0);
    std::get<1>(result.factors.back()) += to.i - from.i;
    std::get<2>(result.factors.back()) += arc->output != Lattice::kNoOutput;
    state = arc->target;
  }
  return result;
}

// Best-first, by size so far plus the longer of what is left of x and of t. A move raises that
// bound by 0 or 1, so two stacks make the queue.
int least_size(const Equation& equation, WordView t, int64_t max_states) {
  const auto left = [&](const Cursor& at) {
    return std::max(length(equation.x) - at.i, length(t) - at.written());
  };
  Budget budget(max_states);
  KeyIndex done;
  std::vector<Cursor> now{Cursor()}, later;
  for (int bound = left(Cursor()); !now.empty(); ++bound, now.swap(later)) {
    while (!now.empty()) {
      const Cursor at = now.back();
      now.pop_back();
      if (at.at_end(equation, t)) return bound;
      if (!done.insert(at.key()).second) continue;
      budget.spend();
      const auto visit = [&](const Cursor& to) {
        (left(to) < left(at) ? now : later).push_back(to);
      };
      for (int side = 0; side < 2; ++side) {
        if (Cursor to = at; to.copy(equation, t, side)) visit(to);
        if (Cursor to = at; to.cancel(equation, side)) {
          visit(to);
          if (to.copy(equation, t, side)) visit(to);
        }
      }
    }
  }
  throw std::invalid_argument("the proportion does not hold");
}

int least_empty_run(const Equation& equation, WordView t, int64_t max_states) {
  if (equation.x.empty() && t.empty()) return 0;
  Budget budget(max_states);
  for (int longest = 0; longest <= std::min(length(t), kLongestTerm); ++longest)
    if (has_runs_within(equation, t, longest, budget)) return longest;
  throw std::invalid_argument("the proportion does not hold");
}

}  // namespace analogy
