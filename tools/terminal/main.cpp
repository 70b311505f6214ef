#include "tools/terminal/main.h"

#include <csignal>
#include <fmt/format.h>
#include <new>

#include "os/console.h"
#include "os/large_stack.h"
#include "tools/terminal/exits.h"

namespace lfc::tools {
namespace {

/// Makes a write fail with an error where it would have killed the process. Unlike SIG_IGN, a
/// handler is not passed on to child processes.
void surviveFailedWrites() {
  struct sigaction action {};
  action.sa_handler = [](int) {};
  action.sa_flags = SA_RESTART;
  sigaction(SIGPIPE, &action, nullptr);
  sigaction(SIGXFSZ, &action, nullptr);
}

int statusOf(const std::function<int()> &body) {
  try {
    return body();
  } catch (const Exit &exit) {
    return exit.status;
  }
}

} // namespace

int runMain(std::string_view program, const std::function<int()> &body) {
  surviveFailedWrites();
  const auto report = [&](std::string_view message) {
    os::writeStderr(fmt::format("{}: error: {}\n", program, message));
  };
  try {
    const int status = os::runOnLargeStack([&] { return statusOf(body); }, program);
    os::flushStdout();
    return status;
  } catch (const UsageError &error) {
    report(error.what());
    os::writeStderr(fmt::format("Usage and options: {} --help\n", program));
    return 2;
  } catch (const std::bad_alloc &) {
    report("out of memory");
  } catch (const std::exception &error) {
    report(error.what());
  }
  return 1;
}

} // namespace lfc::tools
