#include "base/vectors.hpp"

#include <algorithm>

// A second version of a function, for processors with wider vectors. It gives the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#define WIDE_IF_POSSIBLE __attribute__((target_clones("avx2", "default")))
#else
#define WIDE_IF_POSSIBLE
#endif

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

WIDE_IF_POSSIBLE float dot(const float* left, const float* right, size_t size) {
  float sums[kLanes] = {};
  for (size_t at = 0; at < size; at += kLanes)
    for (size_t lane = 0; lane < kLanes; ++lane) sums[lane] += left[at + lane] * right[at + lane];
  for (size_t half = kLanes / 2; half > 0; half /= 2)
    for (size_t lane = 0; lane < half; ++lane) sums[lane] += sums[lane + half];
  return sums[0];
}

}  // namespace analogy
