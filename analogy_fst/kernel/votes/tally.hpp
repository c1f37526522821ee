// The numbers that sum up one family's votes. learning/ballot.py names and explains them.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <stdexcept>
#include <vector>

namespace analogy {

// The closeness of each of a candidate's votes. It has at least one.
using Votes = std::vector<double>;
// In the order of VoteFeatures: voted, weight, share, number, gap and close.
using Tally = std::array<double, 6>;

// Closeness counts up to `most`, and each unit of it multiplies a vote's weight by `base`.
// Logarithms are divided by `scale`.
inline std::vector<Tally> tally(const std::vector<Votes>& candidates, double most, double base,
                                double scale) {
  std::vector<double> weights, closest;
  double all_weight = 0, all_votes = 0, all_closest = -HUGE_VAL;
  for (const Votes& votes : candidates) {
    if (votes.empty()) throw std::invalid_argument("a candidate has no votes");
    weights.push_back(0);
    for (double vote : votes) weights.back() += std::pow(base, std::min(vote, most));
    closest.push_back(std::min(*std::max_element(votes.begin(), votes.end()), most));
    all_weight += weights.back();
    all_votes += votes.size();
    all_closest = std::max(all_closest, closest.back());
  }
  std::vector<Tally> tallies;
  for (size_t at = 0; at < candidates.size(); ++at) {
    const double count = candidates[at].size();
    tallies.push_back({1, weights[at] / all_weight, std::sqrt(count / all_votes),
                       std::log(count) / scale, std::log1p(all_closest - closest[at]) / scale,
                       std::log1p(std::max(closest[at], 0.0)) / scale});
  }
  return tallies;
}

}  // namespace analogy
