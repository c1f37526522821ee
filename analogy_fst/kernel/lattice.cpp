#include "lattice.hpp"

namespace analogy {
namespace {

enum Phase { kBoth, kCancel, kCopy };
constexpr int kNoSide = 2;  // Of the start state.

uint64_t pack(const Lattice::Place& at) {
  return uint64_t(at.i) << 48 | uint64_t(at.read[0]) << 32 | uint64_t(at.read[1]) << 16 |
         at.side << 2 | at.phase;
}

}  // namespace

Lattice::Lattice(const Equation& equation, std::optional<WordView> t, int max_degree,
                 int64_t max_states)
    : equation_(equation), t_(t), max_degree_(max_degree), budget_(max_states) {
  reach_.reset(equation);
  index_.insert(pack({0, {0, 0}, kNoSide, kBoth}));
  nodes_.emplace_back().so_far = 0;
  if ((!t || length(*t) == equation.solution_length()) && solvable(equation, budget_))
    close(kStart);
}

Lattice::Place Lattice::place(State state) const {
  const uint64_t key = index_.key(state);
  const auto field = [key](int shift, int mask) { return static_cast<int>(key >> shift & mask); };
  return {field(48, 0xFFFF), {field(32, 0xFFFF), field(16, 0xFFFF)}, field(2, 3), field(0, 3)};
}

int Lattice::level(State state) const {
  const Place at = place(state);
  return at.read[0] + at.read[1];
}

Span<Lattice::Arc> Lattice::arcs(State state) const {
  const Arc* first = arcs_.data() + nodes_[state].first_arc;
  return {first, first + nodes_[state].arc_count};
}

bool Lattice::is_end(const Place& at) const {
  return at.i == length(equation_.x) && at.read[0] == length(equation_.own[0]) &&
         at.read[1] == length(equation_.own[1]);
}

// A lower bound on the cost of any path through the node, from the tables built so far.
Cost Lattice::estimate(const Place& at, Node& node) const {
  while (node.factors <= reach_.depth() &&
         !reach_.within(node.factors, at.side, at.i, at.read[at.side], at.read[1 - at.side]))
    ++node.factors;
  if (node.factors > reach_.depth() && reach_.settled()) return kNever;
  const int unwritten = equation_.solution_length() - (at.read[0] + at.read[1] - at.i);
  return node.so_far + kDegree * (node.factors - 1) +
         kSize * std::max(length(equation_.x) - at.i, unwritten);
}

void Lattice::expand(size_t states) {
  Cost last = 0;
  while (!open_.empty() && (!reached_end_ || expanded() < states || open_.top().first == last)) {
    const auto [priority, state] = open_.top();
    open_.pop();
    Node& node = nodes_[state];
    if (node.closed) continue;
    // The priority may rest on tables that were too shallow to tell; if so, queue it again.
    while (node.factors > reach_.depth() && reach_.deepen(budget_)) continue;
    const Cost bound = estimate(place(state), node);
    if (bound <= priority) {
      last = priority;
      close(state);
    } else if (degree_of(bound) <= max_degree_) {
      open_.emplace(bound, state);
    }
  }
  measure_rest();
}

void Lattice::close(State state) {
  const Place at = place(state);
  const size_t first = arcs_.size();
  if (at.side != kNoSide)
    for (const int phase : {kBoth, kCancel, kCopy})
      if (at.phase == kBoth || at.phase == phase) follow(state, at, at.side, phase);
  for (int side = 0; side < 2; ++side)
    if (side != at.side)
      for (const int phase : {kBoth, kCancel, kCopy}) follow(state, at, side, phase);
  Node& node = nodes_[state];
  node.closed = true;
  node.first_arc = static_cast<uint32_t>(first);
  node.arc_count = static_cast<uint8_t>(arcs_.size() - first);
  expanded_.push_back(state);
  reached_end_ |= is_end(at);
}

// Adds the arc that leaves `from` by one move on `side` in `phase`, if that move is possible.
void Lattice::follow(State source, const Place& from, int side, int phase) {
  const WordView x = equation_.x, own = equation_.own[side], other = equation_.own[1 - side];
  Place to = {from.i, {from.read[0], from.read[1]}, side, phase};
  Symbol output = kNoOutput;
  if (phase != kCopy) {
    if (to.i == length(x) || to.read[side] == length(own) || x[to.i] != own[to.read[side]]) return;
    ++to.i, ++to.read[side];
  }
  if (phase != kCancel) {
    const int written = from.read[0] + from.read[1] - from.i;
    if (to.read[1 - side] == length(other) || written == equation_.solution_length()) return;
    output = other[to.read[1 - side]++];
    if (t_ && (*t_)[written] != output) return;
  }
  const bool opens = side != from.side;
  const Cost cost = opens ? factor_cost(phase != kCopy, phase != kCancel)
                          : kSize + (phase != from.phase ? kRough : 0);

  const auto [target, is_new] = index_.insert(pack(to));
  if (is_new) {
    budget_.spend();
    nodes_.emplace_back();
  }
  arcs_.push_back({target, output, cost});
  Node& node = nodes_[target];
  if (nodes_[source].so_far + cost >= node.so_far) return;
  node.so_far = nodes_[source].so_far + cost;
  node.factors = std::max<int>(node.factors, nodes_[source].factors - opens);
  const Cost bound = estimate(to, node);
  if (degree_of(bound) <= max_degree_) open_.emplace(bound, target);
}

void Lattice::measure_rest() {
  std::vector<uint64_t> order;
  order.reserve(expanded());
  for (const State state : expanded_) order.push_back(uint64_t(level(state)) << 32 | state);
  std::sort(order.begin(), order.end(), std::greater<>());
  for (const uint64_t entry : order) {
    const auto state = static_cast<State>(entry);
    Cost best = is_end(place(state)) ? 0 : kNever;
    for (const Arc& arc : arcs(state)) best = std::min(best, arc.cost + rest(arc.target));
    nodes_[state].rest = best;
  }
}

}  // namespace analogy
