#include "strings/ngram_search.hpp"

#include <cmath>
#include <queue>

#include "base/key_index.hpp"

namespace analogy {
namespace {

// The part of the composition that survives the beam.
class Trellis {
 public:
  Trellis(const NGramModel& model, double beam, size_t width)
      : model_(model), beam_(beam), width_(width), nodes_{{0, model.start()}}, layer_{0} {
    nodes_[0].cost = 0;
  }

  void extend(const std::vector<SymbolArcs>& arcs) {
    const uint32_t first_new = nodes_.size();
    KeyIndex numbers;
    double least = INFINITY;
    for (const uint32_t from : layer_)
      for (const SymbolArcs& one : arcs)
        if (one.from == nodes_[from].place)
          follow(nodes_[from], one, least, [&](const NGramModel::Gram& gram, double cost) {
            const auto [number, is_new] = numbers.insert(join(one.to, gram.target));
            if (is_new) nodes_.push_back({one.to, gram.target});
            link(from, gram.symbol, cost, first_new + number);
          });
    layer_.clear();
    for (uint32_t node = first_new; node < nodes_.size(); ++node)
      if (nodes_[node].cost <= least + beam_) layer_.push_back(node);
    std::sort(layer_.begin(), layer_.end(), [&](uint32_t a, uint32_t b) {
      return std::pair(nodes_[a].cost, a) < std::pair(nodes_[b].cost, b);
    });
    layer_.resize(std::min(layer_.size(), width_));
  }

  std::vector<std::pair<Word, double>> paths(size_t count) {
    const uint32_t end = nodes_.size();
    nodes_.push_back({0, NGramModel::kEmptyHistory});
    for (const uint32_t node : layer_) {
      State state = nodes_[node].state;
      link(node, model_.edge(), nodes_[node].cost + model_.step(state, model_.edge()), end);
    }
    // A detour keeps the last `kept` symbols of a path that has been found, and then takes a link.
    using Detour = std::tuple<double, uint32_t, uint32_t, uint32_t>;  // cost, link, path, kept
    std::priority_queue<Detour, std::vector<Detour>, std::greater<>> detours;
    if (!layer_.empty()) detours.emplace(nodes_[end].cost, nodes_[end].best, kAbsent, 0);
    std::vector<std::pair<Word, double>> found;  // Backwards, with the edge.
    while (!detours.empty() && found.size() < count) {
      auto [cost, taken, of, kept] = detours.top();
      detours.pop();
      Word path = of == kAbsent ? Word() : found[of].first.substr(0, kept);
      const auto offer_others_into = [&, cost = cost](const Node& node) {
        for (uint32_t other = node.last; other != kAbsent; other = links_[other].earlier) {
          const double longer = cost + (links_[other].cost - node.cost);
          if (other != node.best && longer <= nodes_[end].cost + beam_)
            detours.emplace(longer, other, found.size(), path.size());
        }
      };
      if (of == kAbsent) offer_others_into(nodes_[end]);
      for (; taken != kAbsent; taken = nodes_[links_[taken].from].best) {
        path += links_[taken].symbol;
        offer_others_into(nodes_[links_[taken].from]);
      }
      found.emplace_back(std::move(path), cost);
    }
    for (auto& [path, cost] : found) path = Word(path.rbegin(), path.rend() - 1);
    return found;
  }

 private:
  struct Node {
    uint32_t place;
    State state;
    double cost = INFINITY;
    uint32_t best = kAbsent, last = kAbsent;  // Of the links into it.
  };
  struct Link {
    uint32_t from;
    Symbol symbol;
    double cost;       // Of the best path that ends with it.
    uint32_t earlier;  // Into the same node.
  };

  void link(uint32_t from, Symbol symbol, double cost, uint32_t to) {
    Node& node = nodes_[to];
    links_.push_back({from, symbol, cost, node.last});
    node.last = links_.size() - 1;
    if (cost < node.cost) node.cost = cost, node.best = node.last;
  }

  // Visits each symbol's gram of the longest history that has one, unless it is outside the beam.
  template <class Visit>
  void follow(Node node, const SymbolArcs& arcs, double& least, Visit visit) {
    seen_.assign(arcs.last - arcs.first + 1, false);
    for (; node.cost <= least + beam_; node.state = model_.history(node.state).shorter) {
      for (const NGramModel::Gram& gram : model_.grams_from(node.state, arcs.first)) {
        if (gram.symbol > arcs.last) break;
        const double cost = node.cost + gram.cost;
        if (std::exchange(seen_[gram.symbol - arcs.first], true) || cost > least + beam_) continue;
        least = std::min(least, cost);
        visit(gram, cost);
      }
      if (node.state == NGramModel::kEmptyHistory) break;
      node.cost += model_.history(node.state).backoff;
    }
  }

  const NGramModel& model_;
  double beam_;
  size_t width_;
  std::vector<Node> nodes_;
  std::vector<Link> links_;
  std::vector<uint32_t> layer_;
  std::vector<uint8_t> seen_;
};

}  // namespace

std::vector<std::pair<Word, double>> likeliest_paths(const NGramModel& model,
                                                     const LayeredLattice& lattice, size_t count,
                                                     double beam, size_t width) {
  Trellis trellis(model, beam, width);
  for (const std::vector<SymbolArcs>& layer : lattice) {
    for (const SymbolArcs& arcs : layer)
      if (arcs.first > arcs.last || arcs.last >= kNulLabel)
        throw std::invalid_argument("arcs need a range of code points");
    trellis.extend(layer);
  }
  return trellis.paths(count);
}

}  // namespace analogy
