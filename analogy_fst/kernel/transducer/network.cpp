#include "transducer/network.hpp"

#include <algorithm>
#include <cmath>

namespace analogy {
namespace {

// An error in a class's probability below this teaches nothing.
constexpr float kNegligibleError = 0.002f;

}  // namespace

Network::Network(uint32_t features, uint32_t classes, uint32_t units, float spread, Chance& chance)
    : features_(features), units_(units), weights_((size_t{features} + classes) * units) {
  for (float& weight : weights_) weight = spread * (2 * chance.fraction() - 1);
}

void Network::add(const std::vector<uint32_t>& features, Vector& sum) const {
  add_rows(weights_.data(), features, sum.data(), units_);
}

void Network::probabilities(const Vector& hidden, Choice choice, Vector& out) const {
  out.resize(choice.size);
  multiply(row(features_ + choice.first), hidden.data(), units_, out);
  const float best = *std::max_element(out.begin(), out.end());
  float total = 0;
  for (float& value : out) total += value = std::exp(value - best);
  for (float& value : out) value /= total;
}

bool Network::learn(const Vector& hidden, Choice choice, uint32_t right, float rate,
                    Vector& change) {
  probabilities(hidden, choice, shares_);
  if (shares_[right] > 1 - kNegligibleError) return false;
  for (uint32_t at = 0; at < choice.size; ++at) {
    const float error = (at == right) - shares_[at];
    if (std::abs(error) < kNegligibleError) continue;
    float* const weights = row(features_ + choice.first + at);
    add_scaled(weights, rate * error, change.data(), units_);
    add_scaled(hidden.data(), rate * error, weights, units_);
  }
  return true;
}

void Network::move(const std::vector<uint32_t>& features, const Vector& change) {
  for (const uint32_t feature : features) add_scaled(change.data(), 1, row(feature), units_);
}

}  // namespace analogy
