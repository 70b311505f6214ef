// What `ulimit -v` and `ulimit -d` allow. Both count addresses that are reserved and never touched.
#pragma once

#include <algorithm>
#include <cstdint>
#include <sys/resource.h>

namespace lfc::os {

/// Ends a message about memory that the cap has kept small.
inline constexpr const char *kBlameOnCap = "; ulimit -v or -d allows no more";

/// The lower of the two in bytes, which is immense if neither is set.
inline uint64_t memoryCap() {
  rlimit space{RLIM_INFINITY};
  rlimit data{RLIM_INFINITY};
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  return std::min(space.rlim_cur, data.rlim_cur);
}

} // namespace lfc::os
