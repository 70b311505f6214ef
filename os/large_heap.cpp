#include "os/large_heap.h"

#include <cstdint>
#include <cstdlib>
#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include "os/memory_cap.h"

namespace lfc::os {

void expectLargeHeap() {
#if defined(__GLIBC__) && !defined(LFC_SANITIZE)
  constexpr uintptr_t kHugePage = 2 << 20;
  constexpr int kStep = 128 << 20;
  if (memoryCap() / 32 < kStep)
    return; // a step that does not fit would fail the allocation that it serves
  mallopt(M_TOP_PAD, kStep);
  mallopt(M_TRIM_THRESHOLD, 2 * kStep);
  mallopt(M_MMAP_THRESHOLD, kStep / 4);

  const auto start = reinterpret_cast<uintptr_t>(sbrk(0));
  void *volatile growth = std::malloc(kHugePage); // volatile, or the compiler drops the pair
  std::free(growth);
  const auto end = reinterpret_cast<uintptr_t>(sbrk(0));
  const uintptr_t first = (start / kHugePage + 2) * kHugePage;
  if (end > first)
    madvise(reinterpret_cast<void *>(first), end - first, MADV_HUGEPAGE);
#endif
}

} // namespace lfc::os
