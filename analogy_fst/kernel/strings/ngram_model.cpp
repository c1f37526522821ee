#include "strings/ngram_model.hpp"

#include <cmath>

namespace analogy {

NGramModel::NGramModel(const std::vector<Word>& words, int order, int padding, Symbol edge)
    : order_(order), padding_(padding), edge_(edge), nodes_(1) {
  if (order < 1 || padding < 0 || padding >= order)
    throw std::invalid_argument("the order must be positive, and the padding shorter");
  by_length_.resize(order + 1);
  by_length_[0].push_back(trie_.insert(join(kAbsent, kNoSymbol)).number);
  for (const Word& word : words) count(padded(word, true));
  // A shorter gram counts the different symbols before it. At most the edge can stand before one
  // that starts a word, so that one keeps its plain count.
  for (int size = order; size > 1; --size)
    for (uint32_t node : by_length_[size]) {
      const uint32_t rest = shorter(node), count = nodes_[node].count;
      const bool starts_word = size > 2 && first(rest) == edge;
      nodes_[rest].count += starts_word ? count : count > 0;
    }
  for (uint32_t node = 1; node < nodes_.size(); ++node)
    nodes_[nodes_[node].history].followed += nodes_[node].count;
}

Word NGramModel::padded(const Word& word, bool with_end) const {
  return Word(padding_, edge_) + word + Word(with_end, edge_);
}

void NGramModel::count(const Word& word) {
  // The nodes of each length that end at the last place, and at this one.
  std::vector<uint32_t> before(order_ + 1, kRoot), here = before;
  for (int at = 0; at < length(word); ++at, before.swap(here)) {
    const int longest = std::min(at + 1, order_);
    for (int size = 1; size <= longest; ++size) {
      const auto [node, is_new] = trie_.insert(join(here[size - 1], word[at + 1 - size]));
      here[size] = node;
      if (!is_new) continue;
      nodes_.push_back({before[size - 1], word[at]});
      by_length_[size].push_back(node);
    }
    nodes_[here[longest]].count += at >= padding_;
  }
}

std::vector<uint32_t> NGramModel::counts_of_counts(int length, uint32_t highest) const {
  std::vector<uint32_t> having(size_t{highest} + 1);
  for (uint32_t node : by_length_.at(length))
    if (nodes_[node].count <= highest) ++having[nodes_[node].count];
  return having;
}

void NGramModel::smooth(const std::vector<std::vector<double>>& discounts) {
  uniform_cost_ = std::log(by_length_[1].size() + 1.0);
  std::vector<double> saved(nodes_.size()), probability(nodes_.size());
  probability[kRoot] = std::exp(-uniform_cost_);
  for (int size = 1; size <= order_; ++size) {
    const std::vector<double>& given_up = discounts.at(size - 1);
    const auto discount = [&](const Node& gram) {
      return given_up.at(std::min<size_t>(gram.count, given_up.size()) - 1);
    };
    for (uint32_t node : by_length_[size])
      if (const Node& gram = nodes_[node]; gram.count) saved[gram.history] += discount(gram);
    for (uint32_t node : by_length_[size - 1])
      if (Node& history = nodes_[node]; history.followed)
        history.backoff = -std::log(saved[node] / history.followed);
    for (uint32_t node : by_length_[size]) {
      Node& gram = nodes_[node];
      if (!gram.count) continue;
      const double shared_out = saved[gram.history] * probability[shorter(node)];
      probability[node] = (gram.count - discount(gram) + shared_out) / nodes_[gram.history].followed;
      gram.cost = -std::log(probability[node]);
    }
  }
}

double NGramModel::gram_cost(WordView gram) const {
  if (gram.empty()) return uniform_cost_;
  uint32_t seen = kRoot;
  int start = length(gram);
  for (; start > 0; --start) {
    const uint32_t next = longer(seen, gram[start - 1]);
    if (next == kAbsent || !nodes_[next].count) break;
    seen = next;
  }
  if (seen == kRoot && start > 0) --start;  // Now at the history of the longest gram seen.
  double cost = seen == kRoot ? unseen_cost() : nodes_[seen].cost;
  for (uint32_t history = nodes_[seen].history; start > 0; --start) {
    if ((history = longer(history, gram[start - 1])) == kAbsent) break;
    cost += nodes_[history].backoff;
  }
  return cost;
}

double NGramModel::cost(const Word& word, bool with_end) const {
  const Word whole = padded(word, with_end);
  double sum = 0;
  for (int end = padding_ + 1; end <= length(whole); ++end) {
    const int start = std::max(end - order_, 0);
    sum += gram_cost(WordView(whole).substr(start, end - start));
  }
  return sum;
}

std::vector<uint32_t> NGramModel::history_nodes() const {
  std::vector<uint32_t> found;
  for (const std::vector<uint32_t>& level : by_length_)
    for (uint32_t node : level)
      if (node == kRoot || nodes_[node].followed) found.push_back(node);
  return found;
}

std::vector<Word> NGramModel::histories() const {
  std::vector<Word> found;
  for (uint32_t node : history_nodes())
    for (found.emplace_back(); node != kRoot; node = shorter(node)) found.back() += first(node);
  return found;
}

MachineBody NGramModel::acceptor(double scale) const {
  const std::vector<uint32_t> histories = history_nodes();
  std::vector<State> state_of(nodes_.size(), kAbsent);
  for (State state = 0; state < histories.size(); ++state) state_of[histories[state]] = state;
  std::vector<std::vector<uint32_t>> grams_after(histories.size());
  for (uint32_t node = 1; node < nodes_.size(); ++node)
    if (nodes_[node].count) grams_after[state_of[nodes_[node].history]].push_back(node);

  BodyWriter writer;
  for (uint32_t history : histories) {
    const std::vector<uint32_t>& grams = grams_after[state_of[history]];
    const auto end = std::find_if(grams.begin(), grams.end(),
                                  [&](uint32_t gram) { return nodes_[gram].last == edge_; });
    end == grams.end() ? writer.add_state(false) : writer.add_final_state(scale * nodes_[*end].cost);
    if (history != kRoot)
      writer.add_arc(kNoSymbol, scale * nodes_[history].backoff, state_of[shorter(history)]);
    for (uint32_t gram : grams) {
      // A gram of the full order is no history.
      const State target = state_of[nodes_[gram].followed ? gram : shorter(gram)];
      if (nodes_[gram].last != edge_)
        writer.add_arc(nodes_[gram].last, scale * nodes_[gram].cost, target);
    }
  }
  uint32_t start = kRoot;
  for (int size = 0; size < padding_ && nodes_.size() > 1; ++size) start = longer(start, edge_);
  return writer.finish(state_of[start]);
}

}  // namespace analogy
