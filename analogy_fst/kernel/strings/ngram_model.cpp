#include "strings/ngram_model.hpp"

#include <cmath>

namespace analogy {

NGramModel::NGramModel(std::string_view bytes) {
  const auto require = [](bool holds) {
    if (!holds) throw std::invalid_argument("these are not the arrays of an n-gram model");
  };
  require(bytes.size() >= sizeof header_);
  require(reinterpret_cast<uintptr_t>(bytes.data()) % alignof(Header) == 0);
  header_ = *reinterpret_cast<const Header*>(bytes.data());
  const size_t grams_at = sizeof header_ + (size_t{size()} + 1) * sizeof(History);
  require(size() > 0 && header_.padding <= kMaxTermLength);
  require(bytes.size() == grams_at + size_t{header_.grams} * sizeof(Gram));
  histories_ = reinterpret_cast<const History*>(bytes.data() + sizeof header_);
  grams_ = reinterpret_cast<const Gram*>(bytes.data() + grams_at);

  require(histories_[size()].first_gram == header_.grams);
  for (State state = 0; state < size(); ++state) {
    const History& own = histories_[state];
    require(own.first_gram <= histories_[state + 1].first_gram && std::isfinite(own.backoff));
    require(own.shorter < state || state == kEmptyHistory);
  }
  for (State state = 0; state < size(); ++state)
    for (uint32_t at = histories_[state].first_gram; at < histories_[state + 1].first_gram; ++at) {
      require(grams_[at].target < size() && std::isfinite(grams_[at].cost));
      require(at == histories_[state].first_gram || grams_[at - 1].symbol < grams_[at].symbol);
    }
  for (uint32_t count = 0; count < header_.padding; ++count) step(start_, edge());
}

Span<NGramModel::Gram> NGramModel::grams_from(State state, Symbol least) const {
  const Gram* const end = grams_ + histories_[state + 1].first_gram;
  const auto is_before = [&](const Gram& gram) { return gram.symbol < least; };
  return {std::partition_point(grams_ + histories_[state].first_gram, end, is_before), end};
}

double NGramModel::step(State& state, Symbol symbol) const {
  for (double cost = 0;; state = histories_[state].shorter) {
    if (const Span<Gram> grams = grams_from(state, symbol); grams.size() && grams[0].symbol == symbol) {
      state = grams[0].target;
      return cost + grams[0].cost;
    }
    cost += histories_[state].backoff;
    if (state == kEmptyHistory) return cost;
  }
}

double NGramModel::gram_cost(WordView gram) const {
  State state = kEmptyHistory;
  double cost = 0;
  for (const Symbol symbol : gram) cost = step(state, symbol);
  return cost;
}

double NGramModel::cost(WordView word, bool with_end) const {
  State state = start_;
  double sum = 0;
  for (const Symbol symbol : word) sum += step(state, symbol);
  return with_end ? sum + step(state, edge()) : sum;
}

MachineBody NGramModel::acceptor(double scale) const {
  BodyWriter writer;
  for (State state = 0; state < size(); ++state) {
    const Span<Gram> end = grams_from(state, edge());
    const bool is_final = end.size() && end[0].symbol == edge();
    is_final ? writer.add_final_state(scale * end[0].cost) : writer.add_state(false);
    if (state != kEmptyHistory)
      writer.add_arc(kNoSymbol, scale * history(state).backoff, history(state).shorter);
    for (const Gram& gram : grams_from(state, 0))
      if (gram.symbol != edge()) writer.add_arc(gram.symbol, scale * gram.cost, gram.target);
  }
  return writer.finish(start_);
}

}  // namespace analogy
