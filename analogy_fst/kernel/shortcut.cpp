#include "shortcut.hpp"

#include "ranker.hpp"

namespace analogy {
namespace {
constexpr int kMostSteps = 20000;
constexpr int kDeepest = 16;
constexpr int kUnguided = 3;  // Up to this degree, searching is cheaper than building a Reach.
}  // namespace

const Answer& Shortcut::best(const Equation& equation, int max_degree, int64_t max_states) {
  equation_ = equation;
  best_.cost = kNever;
  best_.term.clear();
  if (equation.solution_length() < 0) return best_;
  if (equation.own[0].empty() && equation.own[1].empty()) {
    best_.cost = 0;
    return best_;
  }
  draft_.resize(equation.solution_length());
  const WordView x = equation.x;
  for (int side = 0; side < 2; ++side) {
    const WordView own = equation.own[side];
    common_suffix_[side] = static_cast<int>(
        std::mismatch(x.rbegin(), x.rend(), own.rbegin(), own.rend()).first - x.rbegin());
  }

  Budget budget(max_states);
  reach_.reset(equation);
  steps_ = 0;
  for (int degree = 1; degree <= kDeepest && steps_ <= kMostSteps; ++degree) {
    if (degree > max_degree || (degree == 3 && !symbols_suffice())) return best_;
    if (degree == kUnguided + 1 && !solvable(equation, budget)) return best_;
    if (degree > kUnguided) {
      while (reach_.depth() < degree - 1 && reach_.deepen(budget)) continue;
      if (reach_.depth() < degree - 1) break;
    }
    search_degree(degree);
    if (best_.cost != kNever && steps_ <= kMostSteps) return best_;
  }
  reach_ = Reach();
  best_ = Ranker(equation, max_degree, max_states).next().value_or(Answer());
  return best_;
}

// A necessary condition: y and z have every symbol of x, counted by its low byte.
bool Shortcut::symbols_suffice() const {
  uint16_t count[256] = {};
  for (const WordView own : equation_.own)
    for (const Symbol symbol : own) ++count[symbol & 255];
  for (const Symbol symbol : equation_.x)
    if (count[symbol & 255]-- == 0) return false;
  return true;
}

void Shortcut::search_degree(int degree) {
  for (int side = 0; side < 2; ++side) {
    const WordView other = equation_.own[1 - side];
    if (degree > 1)
      search(degree, side, 0, 0, 0, 0);
    else if (equation_.x == equation_.own[side])
      offer(factor_cost(length(equation_.x), length(other)), 0, {}, other);
  }
}

// Tries every way to finish in exactly `factors` >= 2 factors, starting on `side`.
void Shortcut::search(int factors, int side, int i, int own, int other, Cost cost) {
  if (factors == 2) return last_two(side, i, own, other, cost);
  const WordView x = equation_.x, mine = equation_.own[side], theirs = equation_.own[1 - side];
  const int written = own + other - i;
  const int most_copied = std::min(length(theirs) - other, length(draft_) - written);
  int most_cancelled = 0;
  while (i + most_cancelled < length(x) && own + most_cancelled < length(mine) &&
         x[i + most_cancelled] == mine[own + most_cancelled])
    ++most_cancelled;

  // Long factors first: they tend to be best, which tightens the bound early.
  for (int cancelled = most_cancelled; cancelled >= 0; --cancelled) {
    const int next = i + cancelled;
    if ((steps_ += 1 + most_copied) > kMostSteps) return;
    for (int copied = 0; copied <= most_copied; ++copied) {
      if (copied > 0) draft_[written + copied - 1] = theirs[other + copied - 1];
      if (cancelled + copied == 0) continue;
      if (factors - 1 <= reach_.depth() &&
          !reach_.within(factors - 1, 1 - side, next, other + copied, own + cancelled))
        continue;
      const Cost so_far = cost + factor_cost(cancelled, copied);
      const int left = std::max(length(x) - next, length(draft_) - written - copied);
      if (so_far + kDegree * (factors - 1) + kSize * left <= best_.cost)
        search(factors - 1, 1 - side, next, other + copied, own + cancelled, so_far);
    }
  }
}

// The last factor cancels a common suffix of x and the other word, so one number, how much the
// last but one cancels, fixes both.
void Shortcut::last_two(int side, int i, int own, int other, Cost cost) {
  const WordView x = equation_.x, mine = equation_.own[side], theirs = equation_.own[1 - side];
  const int longest_tail = std::min(common_suffix_[1 - side], length(theirs) - other);
  for (int cancelled = 0;; ++cancelled) {
    ++steps_;
    const int tail = length(x) - i - cancelled;
    if (tail <= longest_tail) {
      const WordView middle = theirs.substr(other, length(theirs) - other - tail);
      const WordView last = mine.substr(own + cancelled);
      if (cancelled + length(middle) > 0 && tail + length(last) > 0)
        offer(cost + factor_cost(cancelled, length(middle)) + factor_cost(tail, length(last)),
              own + other - i, middle, last);
    }
    if (tail == 0 || own + cancelled == length(mine) || x[i + cancelled] != mine[own + cancelled])
      return;
  }
}

// Considers the solution made of the draft's first `written` symbols, `middle` and `last`.
void Shortcut::offer(Cost cost, int written, WordView middle, WordView last) {
  if (cost > best_.cost) return;
  steps_ += length(draft_) / 8;
  std::copy(last.begin(), last.end(),
            std::copy(middle.begin(), middle.end(), draft_.begin() + written));
  if (cost < best_.cost || draft_ < best_.term) {
    best_.term = draft_;
    best_.cost = cost;
  }
}

}  // namespace analogy
