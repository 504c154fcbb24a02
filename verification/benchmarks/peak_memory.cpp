// Counts this program's heap by standing in for glibc's allocator, which sees Eigen's and SUNDIALS'
// blocks as well as those of new. It costs one test of a flag while nothing is being counted.
#include <malloc.h>

#include <algorithm>

#include "benchmarks.hpp"

namespace {

bool counting = false;
long held_bytes = 0;
long peak_bytes = 0;

void* counted(void* block) {
  if (counting)
    peak_bytes = std::max(peak_bytes, held_bytes += static_cast<long>(malloc_usable_size(block)));
  return block;
}

void* uncounted(void* block) {
  if (counting) held_bytes -= static_cast<long>(malloc_usable_size(block));
  return block;
}

}  // namespace

extern "C" {
void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* block, std::size_t size);
void* __libc_memalign(std::size_t alignment, std::size_t size);
void __libc_free(void* block);

void* malloc(std::size_t size) noexcept { return counted(__libc_malloc(size)); }
void* calloc(std::size_t count, std::size_t size) noexcept {
  return counted(__libc_calloc(count, size));
}
void* realloc(void* block, std::size_t size) noexcept {
  return counted(__libc_realloc(uncounted(block), size));
}
void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept {
  return counted(__libc_memalign(alignment, size));
}
void free(void* block) noexcept { __libc_free(uncounted(block)); }
}

double heapseg::verification::peak_memory(const std::function<void()>& work) {
  held_bytes = peak_bytes = 0;
  counting = true;
  work();
  counting = false;
  return static_cast<double>(peak_bytes);
}
