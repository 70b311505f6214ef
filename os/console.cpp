#include "os/console.h"

#include <cerrno>
#include <cstring>
#include <string>
#include <unistd.h>

#include "os/errors.h"

namespace lfc::os {
namespace {

[[noreturn]] void failOnStdout() {
  const std::string reason = errno == 0 ? "" : std::string(": ") + std::strerror(errno);
  throw BrokenOutput("cannot write to standard output" + reason);
}

} // namespace

void writeStdout(std::string_view text) {
  if (!text.empty() && std::fwrite(text.data(), 1, text.size(), stdout) != text.size())
    failOnStdout();
}

void flushStdout() {
  errno = 0;
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
    failOnStdout();
}

void showAtOnce(std::string_view text) {
  writeStdout(text);
  flushStdout();
}

void writeStderr(std::string_view text) {
  std::fflush(stdout);
  if (!text.empty())
    std::fwrite(text.data(), 1, text.size(), stderr);
}

bool isTerminal(std::FILE *stream) { return isatty(fileno(stream)) != 0; }

} // namespace lfc::os
