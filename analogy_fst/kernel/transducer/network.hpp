// The network behind a Transducer: a sum of embeddings, one rectified layer, and softmaxes over it.
#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "base/vectors.hpp"

namespace analogy {

// Chance that is the same on every machine, which the standard's distributions are not.
class Chance {
 public:
  explicit Chance(uint32_t seed) : engine_(seed) {}

  uint32_t below(size_t bound) { return static_cast<uint32_t>(uint64_t{engine_()} * bound >> 32); }
  float fraction() { return static_cast<float>(engine_() >> 8) / (1 << 24); }

 private:
  std::mt19937 engine_;
};

// Some consecutive classes, of which one is chosen.
struct Choice {
  uint32_t first, size;
};

class Network {
 public:
  // `units` must be a multiple of kLanes.
  Network(uint32_t features, uint32_t classes, uint32_t units, float spread, Chance& chance);

  uint32_t units() const { return units_; }
  Vector& weights() { return weights_; }

  // Adds the features' embeddings to `sum`.
  void add(const std::vector<uint32_t>& features, Vector& sum) const;
  // The probability of each class of the choice, given the rectified sum.
  void probabilities(const Vector& hidden, Choice choice, Vector& out) const;

  // One step of gradient descent for the classes' weights. What the hidden units should change by
  // is added to `change`. Returns false if the right class is so likely that nothing was done.
  bool learn(const Vector& hidden, Choice choice, uint32_t right, float rate, Vector& change);
  void move(const std::vector<uint32_t>& features, const Vector& change);

 private:
  float* row(size_t number) { return &weights_[number * units_]; }
  const float* row(size_t number) const { return &weights_[number * units_]; }

  uint32_t features_, units_;
  Vector weights_;  // A row for each feature, and then for each class.
  Vector shares_;
};

}  // namespace analogy
