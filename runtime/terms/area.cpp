#include "runtime/terms/area.h"

#include <algorithm>
#include <fmt/format.h>
#include <sys/mman.h>

#include "runtime/error.h"

namespace lfc::runtime {
namespace {

constexpr size_t kMebibyte = size_t(1) << 20;
constexpr size_t kHugePage = 2 * kMebibyte;
constexpr size_t kLargestLimit = 32000 * kMebibyte; // just under 2^32 cells
constexpr size_t kSlack = size_t(64) << 10;

void *reserveAddresses(size_t bytes) {
  void *const block = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return block == MAP_FAILED ? nullptr : block;
}

/// Trying it takes every cap into account, and all that the process holds already.
bool hasRoomForLimit(size_t limit) {
  // Each of the five areas reserves the whole limit, and the rest of the process needs room too.
  constexpr size_t kShares = 7;
  void *const block = reserveAddresses(kShares * limit);
  return block != nullptr && munmap(block, kShares * limit) == 0;
}

} // namespace

void exceedMemory(size_t limit) {
  throw MemoryError(fmt::format("out of memory: the query needs more than the limit of {} MiB",
                                limit / kMebibyte));
}

size_t addressableLimit(size_t wanted) { return std::clamp(wanted, kMebibyte, kLargestLimit); }

size_t attainableLimit(size_t wanted) {
  size_t limit = addressableLimit(wanted);
  while (limit > kMebibyte && !hasRoomForLimit(limit))
    limit = std::max(limit / 16 * 15 / kMebibyte * kMebibyte, kMebibyte);
  return limit;
}

Reservation::Reservation(size_t bytes)
    : begin_(static_cast<std::byte *>(reserveAddresses(bytes + kSlack))), bytes_(bytes) {
  if (begin_ == nullptr)
    throw MemoryError(fmt::format("out of memory: cannot reserve addresses for a limit of {} MiB",
                                  bytes / kMebibyte));
  // Large runs fault far less often with huge pages; small ones should not pay to clear one.
  if (bytes > kHugePage)
    madvise(begin_ + kHugePage, bytes - kHugePage, MADV_HUGEPAGE);
}

Reservation::~Reservation() { munmap(begin_, bytes_ + kSlack); }

void Reservation::releaseFrom(size_t bytes) {
  const size_t kept = (bytes / kHugePage + 1) * kHugePage;
  if (kept < bytes_)
    madvise(begin_ + kept, bytes_ - kept, MADV_DONTNEED);
}

void *growBlock(void *block, size_t &bytes, size_t limit) {
  const size_t wanted = std::max<size_t>(2 * bytes, 4096);
  void *const grown = wanted > limit ? nullptr : std::realloc(block, wanted);
  if (grown == nullptr)
    exceedMemory(limit);
  bytes = wanted;
  return grown;
}

} // namespace lfc::runtime
