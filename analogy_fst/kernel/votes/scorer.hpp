// Scores of candidates, by a network with one rectified layer. stats/network.py explains it.
#pragma once

#include <algorithm>
#include <stdexcept>

#include "base/vectors.hpp"

namespace analogy {

class Scorer {
 public:
  // `hidden` has a row for each feature and a last one of biases. `output` ends with a bias.
  Scorer(const std::vector<Vector>& hidden, Vector output) : output_(std::move(output)) {
    if (hidden.empty() || output_.empty()) throw std::invalid_argument("the biases are missing");
    bias_ = output_.back();
    output_.pop_back();
    units_ = (output_.size() / kLanes + 1) * kLanes;
    for (const Vector& row : hidden) {
      if (row.size() != output_.size()) throw std::invalid_argument("a row lacks some units");
      hidden_.insert(hidden_.end(), row.begin(), row.end());
      hidden_.resize(hidden_.size() + units_ - row.size());
    }
    output_.resize(units_);
  }

  // The hidden units of some candidates, as their features are added one by one.
  class Sums {
   public:
    Sums(const Scorer& scorer, size_t candidates)
        : scorer_(scorer),
          shared_(scorer.hidden_.end() - scorer.units_, scorer.hidden_.end()),
          own_(candidates * scorer.units_) {}

    void add(size_t candidate, size_t feature, float value) {
      add_to(&own_.at(candidate * scorer_.units_), feature, value);
    }
    void add_to_all(size_t feature, float value) { add_to(shared_.data(), feature, value); }

    Vector scores() && {
      const size_t units = scorer_.units_;
      for (float* own = own_.data(); own != own_.data() + own_.size(); own += units)
        for (size_t at = 0; at < units; ++at) own[at] = std::max(own[at] + shared_[at], 0.0f);
      Vector found(own_.size() / units);
      multiply(own_.data(), scorer_.output_.data(), units, found);
      for (float& score : found) score += scorer_.bias_;
      return found;
    }

   private:
    void add_to(float* sums, size_t feature, float value) const {
      const size_t units = scorer_.units_;
      if (value != 0) add_scaled(&scorer_.hidden_.at(feature * units), value, sums, units);
    }

    const Scorer& scorer_;
    Vector shared_, own_;
  };

 private:
  size_t units_;  // With some that are always 0, up to a multiple of kLanes.
  Vector hidden_, output_;
  float bias_;
};

}  // namespace analogy
