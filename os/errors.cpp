#include "os/errors.h"

#include <cerrno>
#include <cstring>
#include <fmt/format.h>

namespace lfc::os {

void failWithErrno(std::string_view action, std::string_view subject) {
  throw Failure(fmt::format("{} '{}': {}", action, subject, std::strerror(errno)));
}

} // namespace lfc::os
