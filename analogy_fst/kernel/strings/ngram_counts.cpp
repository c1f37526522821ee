#include "strings/ngram_counts.hpp"

#include <cmath>

#include "base/groups.hpp"

namespace analogy {

NGramCounts::NGramCounts(const std::vector<Word>& words, int order, int padding, Symbol edge)
    : order_(order), padding_(padding), edge_(edge), nodes_(1) {
  if (order < 1 || padding < 0 || padding >= order)
    throw std::invalid_argument("the order must be positive, and the padding shorter");
  by_length_.resize(order + 1);
  by_length_[0].push_back(trie_.insert(join(kAbsent, kNoSymbol)).number);
  for (const Word& word : words) count(Word(padding, edge) + word + edge);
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

void NGramCounts::count(const Word& word) {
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

std::vector<uint32_t> NGramCounts::counts_of_counts(int length, uint32_t highest) const {
  std::vector<uint32_t> having(size_t{highest} + 1);
  for (uint32_t node : by_length_.at(length))
    if (nodes_[node].count <= highest) ++having[nodes_[node].count];
  return having;
}

std::string NGramCounts::smoothed(const std::vector<std::vector<double>>& discounts) const {
  std::vector<double> left(nodes_.size()), probability(nodes_.size());
  probability[kRoot] = 1 / (by_length_[1].size() + 1.0);
  if (nodes_.size() == 1) left[kRoot] = 1;
  for (int size = 1; size <= order_; ++size) {
    const std::vector<double>& given_up = discounts.at(size - 1);
    for (uint32_t node : by_length_[size])
      if (const Node& gram = nodes_[node]; gram.count) {
        const double discount = given_up.at(std::min<size_t>(gram.count, given_up.size()) - 1);
        left[gram.history] += discount / nodes_[gram.history].followed;
        probability[node] = (gram.count - discount) / nodes_[gram.history].followed;
      }
    for (uint32_t node : by_length_[size])
      probability[node] += left[nodes_[node].history] * probability[shorter(node)];
  }
  left[kRoot] *= probability[kRoot];
  return as_model(probability, left);
}

std::string NGramCounts::as_model(const std::vector<double>& probability,
                                  const std::vector<double>& left) const {
  std::vector<NGramModel::History> histories;
  std::vector<State> state_of(nodes_.size());  // Of the longest history that a node ends with.
  for (const std::vector<uint32_t>& level : by_length_)
    for (uint32_t node : level) {
      const State of_shorter = node == kRoot ? NGramModel::kEmptyHistory : state_of[shorter(node)];
      const bool is_history = node == kRoot || nodes_[node].followed;
      state_of[node] = is_history ? histories.size() : of_shorter;
      if (is_history) histories.push_back({0, of_shorter, float(-std::log(left[node]))});
    }
  const Groups<uint32_t> after(histories.size(), [&](auto put) {
    for (uint32_t node = 1; node < nodes_.size(); ++node)
      if (nodes_[nodes_[node].history].followed) put(state_of[nodes_[node].history], node);
  });
  std::vector<NGramModel::Gram> grams;
  for (State state = 0; state < histories.size(); ++state) {
    histories[state].first_gram = grams.size();
    for (uint32_t node : after[state])
      grams.push_back({nodes_[node].last, state_of[node], float(-std::log(probability[node]))});
    std::sort(grams.begin() + histories[state].first_gram, grams.end(),
              [](const auto& a, const auto& b) { return a.symbol < b.symbol; });
  }
  const NGramModel::Header header{uint32_t(histories.size()), uint32_t(grams.size()),
                                  uint32_t(padding_), edge_};
  histories.push_back({header.grams, 0, 0});
  std::string bytes;
  const auto append = [&](const auto* items, size_t count) {
    bytes.append(reinterpret_cast<const char*>(items), count * sizeof *items);
  };
  append(&header, 1);
  append(histories.data(), histories.size());
  append(grams.data(), grams.size());
  return bytes;
}

}  // namespace analogy
