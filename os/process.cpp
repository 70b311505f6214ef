#include "os/process.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <fcntl.h>
#include <filesystem>
#include <fmt/format.h>
#include <optional>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include "os/cleanup.h"
#include "os/descriptor.h"
#include "os/errors.h"
#include "os/search_path.h"

namespace lfc::os {
namespace {

constexpr int kTickMilliseconds = 100;

[[noreturn]] void failToRun(const Command &command) {
  failWithErrno("cannot run", command.arguments.front());
}

/// A file in memory and not a pipe: the child may read any part of it, and nobody blocks.
Descriptor inputOf(const Command &command) {
  Descriptor file(memfd_create("input", MFD_CLOEXEC));
  if (!file || pwrite(file.get(), command.input.data(), command.input.size(), 0) !=
                   std::ssize(command.input))
    failToRun(command);
  return file;
}

struct Pipe {
  explicit Pipe(const Command &command) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      failToRun(command);
    reader = Descriptor(ends[0]);
    writer = Descriptor(ends[1]);
  }

  /// What has come, appended to `text`. Closes the pipe at its end.
  void drainInto(std::string &text) {
    std::array<char, 65536> buffer;
    const ssize_t count = read(reader.get(), buffer.data(), buffer.size());
    if (count > 0)
      text.append(buffer.data(), count);
    else if (count == 0 || errno != EINTR)
      reader.close();
  }

  Descriptor reader;
  Descriptor writer;
};

std::vector<std::string> environmentOf(const Command &command) {
  std::vector<std::string> settings = command.environment;
  for (char **inherited = environ; *inherited != nullptr; ++inherited) {
    const std::string_view setting = *inherited;
    const std::string_view name = setting.substr(0, setting.find('=') + 1);
    if (std::none_of(command.environment.begin(), command.environment.end(),
                     [&](const std::string &own) { return own.starts_with(name); }))
      settings.emplace_back(setting);
  }
  return settings;
}

std::vector<char *> pointersTo(const std::vector<std::string> &strings) {
  std::vector<char *> pointers(strings.size() + 1);
  std::transform(strings.begin(), strings.end(), pointers.begin(),
                 [](const std::string &text) { return const_cast<char *>(text.c_str()); });
  return pointers;
}

pid_t spawn(const Command &command, const std::array<int, 3> &streams, const sigset_t &mask) {
  const std::optional<std::string> found = findProgram(command.arguments.front());
  if (!found)
    throw Failure(fmt::format("cannot run '{}': no such program", command.arguments.front()));
  const std::string program = std::filesystem::absolute(*found);
  const std::vector<std::string> environment = environmentOf(command);

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int fd = 0; fd < 3; ++fd)
    posix_spawn_file_actions_adddup2(&actions, streams[fd], fd);
  if (!command.folder.empty())
    posix_spawn_file_actions_addchdir_np(&actions, command.folder.c_str());
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setsigmask(&attributes, &mask);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);

  rlimit stack{};
  getrlimit(RLIMIT_STACK, &stack);
  const rlimit inherited{command.largeStack ? stack.rlim_max : stack.rlim_cur, stack.rlim_max};
  setrlimit(RLIMIT_STACK, &inherited);
  pid_t child = 0;
  const int error =
      posix_spawn(&child, program.c_str(), &actions, &attributes,
                  pointersTo(command.arguments).data(), pointersTo(environment).data());
  setrlimit(RLIMIT_STACK, &stack);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  errno = error;
  if (error != 0)
    failToRun(command);
  return child;
}

class Child {
public:
  Child(const Command &command, const std::array<int, 3> &streams, const SignalsHeld &held)
      : id_(spawn(command, streams, held.previousMask())), guard_(id_) {}
  ~Child() {
    if (id_ != 0) {
      kill();
      wait();
    }
  }

  void kill() const { ::kill(id_, SIGKILL); }

  int wait() {
    int status = 0;
    while (waitpid(id_, &status, 0) < 0 && errno == EINTR)
      continue;
    id_ = 0;
    return status;
  }

private:
  pid_t id_;
  SignalGuard guard_;
};

/// Gathers output until the child closes both pipes. False if it must be killed first.
bool collectOutput(const Command &command, Pipe &out, Pipe &err, ProcessResult &result) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + std::chrono::seconds(command.timeoutSeconds);
  while (out.reader || err.reader) {
    std::array<pollfd, 2> events{{{out.reader.get(), POLLIN, 0}, {err.reader.get(), POLLIN, 0}}};
    poll(events.data(), events.size(), kTickMilliseconds);
    if (events[0].revents != 0)
      out.drainInto(result.out);
    if (events[1].revents != 0)
      err.drainInto(result.err);
    if (command.onOutput && !command.onOutput(std::exchange(result.out, {})))
      return false;
    if (command.timeoutSeconds != 0 && Clock::now() > deadline)
      return false;
  }
  return true;
}

} // namespace

ProcessResult runProcess(const Command &command) {
  const Descriptor input = inputOf(command);
  Pipe out(command);
  Pipe err(command);
  Child child(command, {input.get(), out.writer.get(), err.writer.get()}, SignalsHeld());
  out.writer.close();
  err.writer.close();

  ProcessResult result;
  if (!collectOutput(command, out, err, result))
    child.kill();
  const int status = child.wait();
  result.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  result.status = result.signal != 0 ? 128 + result.signal : WEXITSTATUS(status);
  return result;
}

} // namespace lfc::os
