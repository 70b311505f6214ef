#include "runtime/terms/area.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "runtime/error.h"

namespace lfc::runtime {
namespace {

constexpr size_t kMebibyte = size_t(1) << 20;
constexpr size_t kHugePage = 2 * kMebibyte;
constexpr size_t kSlack = size_t(64) << 10;

} // namespace

void exceedMemory(size_t limit) {
  throw MemoryError(fmt::format("out of memory: the query needs more than the limit of {} MiB",
                                limit / kMebibyte));
}

size_t attainableLimit(size_t wanted) {
  // Each of the five areas reserves the whole limit, and the rest of the process needs room too.
  constexpr size_t kShares = 12;
  constexpr size_t kAddressable = 32000 * kMebibyte;
  rlimit space{};
  if (getrlimit(RLIMIT_AS, &space) == 0 && space.rlim_cur != RLIM_INFINITY)
    wanted = std::min<size_t>(wanted, space.rlim_cur / kShares);
  return std::clamp(wanted, kMebibyte, kAddressable);
}

Reservation::Reservation(size_t bytes) : bytes_(bytes) {
  void *const block = mmap(nullptr, bytes + kSlack, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (block == MAP_FAILED)
    throw MemoryError(fmt::format("cannot reserve addresses for a memory limit of {} MiB: {}",
                                  bytes / kMebibyte, std::strerror(errno)));
  begin_ = static_cast<std::byte *>(block);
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
