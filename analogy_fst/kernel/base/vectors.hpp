// Arithmetic on vectors whose size is a multiple of kLanes.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

// A second version of a function, for processors with wider vectors. It gives the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__)
#define WIDE_IF_POSSIBLE __attribute__((target_clones("avx2", "default")))
#else
#define WIDE_IF_POSSIBLE
#endif

namespace analogy {

using Vector = std::vector<float>;

// A sum is split into so many, which the compiler can keep in registers without changing their order.
constexpr uint32_t kLanes = 16;

void add_scaled(const float* source, float scale, float* target, size_t size);
// Adds these rows of a matrix that is `size` wide, one after the other.
void add_rows(const float* matrix, const std::vector<uint32_t>& rows, float* target, size_t size);
// The product of a matrix, which has a row for each item of `out`, with a vector of `size` items.
void multiply(const float* matrix, const float* vector, size_t size, Vector& out);

}  // namespace analogy
