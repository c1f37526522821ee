#include "base/vectors.hpp"

#include <algorithm>

namespace analogy {

WIDE_IF_POSSIBLE void add_scaled(const float* __restrict source, float scale,
                                 float* __restrict target, size_t size) {
  for (size_t at = 0; at < size; at += kLanes)
    for (size_t lane = 0; lane < kLanes; ++lane) target[at + lane] += scale * source[at + lane];
}

WIDE_IF_POSSIBLE void add_rows(const float* __restrict matrix, const std::vector<uint32_t>& rows,
                               float* __restrict target, size_t size) {
  constexpr size_t kBlock = 4 * kLanes;  // So many sums stay in registers.
  size_t at = 0;
  for (; at + kBlock <= size; at += kBlock) {
    float sums[kBlock];
    std::copy_n(target + at, kBlock, sums);
    for (const uint32_t row : rows)
#pragma GCC unroll 64
      for (size_t lane = 0; lane < kBlock; ++lane) sums[lane] += matrix[row * size + at + lane];
    std::copy_n(sums, kBlock, target + at);
  }
  if (at < size)
    for (const uint32_t row : rows) add_scaled(matrix + row * size + at, 1, target + at, size - at);
}

WIDE_IF_POSSIBLE void multiply(const float* matrix, const float* vector, size_t size, Vector& out) {
  // As the compiler's own vectors, these are summed without going through memory.
  using Eight = float __attribute__((vector_size(32), aligned(4), may_alias));
  static_assert(kLanes == 16);
  const auto* const right = reinterpret_cast<const Eight*>(vector);
  const auto* left = reinterpret_cast<const Eight*>(matrix);
  for (float& product : out) {
    Eight low = {}, high = {};
    for (size_t at = 0; at < size / 8; at += 2, left += 2) {
      low += left[0] * right[at];
      high += left[1] * right[at + 1];
    }
    low += high;
    product = ((low[0] + low[4]) + (low[2] + low[6])) + ((low[1] + low[5]) + (low[3] + low[7]));
  }
}

}  // namespace analogy
