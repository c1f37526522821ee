#include "reach.hpp"

namespace analogy {
namespace {
constexpr int kCellsPerState = 32;
}

bool solvable(const Equation& equation, Budget& budget) {
  const WordView y = equation.own[0], z = equation.own[1];
  // Pairs (read of y, read of z) that cover the prefix of x; the first rises, the second falls.
  using Front = std::vector<std::pair<size_t, size_t>>;
  static thread_local Front front, next;
  front.assign(1, {0, 0});
  for (const Symbol symbol : equation.x) {
    budget.spend(1 + front.size() / 8);
    next.clear();
    for (const auto& [j, k] : front) {
      if (const size_t at = y.find(symbol, j); at != y.npos) next.emplace_back(at + 1, k);
      if (const size_t at = z.find(symbol, k); at != z.npos) next.emplace_back(j, at + 1);
    }
    if (next.empty()) return false;
    std::sort(next.begin(), next.end());
    front.clear();
    for (const auto& pair : next)
      if (front.empty() || pair.second < front.back().second) front.push_back(pair);
  }
  return true;
}

void Reach::reset(const Equation& equation) {
  equation_ = equation;
  width_ = equation.own[0].size() + equation.own[1].size() + 2;
  depth_ = 0;
  settled_ = false;
}

bool Reach::deepen(Budget& budget) {
  const WordView x = equation_.x;
  const size_t cells = (x.size() + 1) * width_;
  const int64_t price = 1 + cells / kCellsPerState;
  if (settled_ || price * (depth_ + 1) > budget.limit() / 2) return false;
  budget.spend(price);
  if (layers_.size() == static_cast<size_t>(depth_)) layers_.emplace_back();
  std::vector<int16_t>& layer = layers_[depth_];
  layer.resize(cells);

  for (int side = 0; side < 2; ++side) {
    const WordView own = equation_.own[side];
    const int own_end = length(own), other_end = length(equation_.own[1 - side]);
    for (int i = length(x); i >= 0; --i) {
      int16_t* cell = &layer[row(side, i)];
      int p = 0;
      if (depth_ > 0) {
        // End the factor here: the furthest q from which the next factor tolerates p.
        const int16_t* next = &layers_[depth_ - 1][row(1 - side, i)];
        for (int q = other_end; q >= 0; --q)
          for (; p <= next[q]; ++p) cell[p] = static_cast<int16_t>(q);
      }
      std::fill(cell + p, cell + own_end + 1, int16_t{-1});
      if (i == length(x)) {
        cell[own_end] = static_cast<int16_t>(other_end);
        continue;
      }
      const int16_t* after = cell + width_ + 1;  // Or cancel one more symbol.
      for (p = 0; p < own_end; ++p)
        cell[p] = std::max(cell[p], own[p] == x[i] ? after[p] : int16_t{-1});
    }
  }
  settled_ = depth_ > 0 && layer == layers_[depth_ - 1];
  ++depth_;
  return true;
}

}  // namespace analogy
