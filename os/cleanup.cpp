#include "os/cleanup.h"

#include <array>
#include <cstdlib>
#include <dirent.h>
#include <fcntl.h>
#include <filesystem>
#include <sys/wait.h>

#include "os/descriptor.h"
#include "os/errors.h"

namespace lfc::os {
namespace {

constexpr std::array kEndingSignals{SIGHUP, SIGINT, SIGQUIT, SIGTERM};

SignalGuard *newestGuard = nullptr; // changed only while signals are held

using SignalHandler = void (*)(int);

/// Leaves alone a signal that is ignored, or that the program handles itself.
void swapHandlers(SignalHandler expected, SignalHandler replacement) {
  for (const int signal : kEndingSignals) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler != expected)
      continue;
    action.sa_handler = replacement;
    sigfillset(&action.sa_mask);
    sigaction(signal, &action, nullptr);
  }
}

/// Uses bare system calls, because it runs in a signal handler.
void removeFileOrFolder(const char *path) {
  if (unlink(path) == 0)
    return;
  const Descriptor folder(open(path, O_RDONLY | O_DIRECTORY));
  alignas(dirent64) std::array<char, 4096> buffer;
  for (ssize_t size = 0; (size = getdents64(folder.get(), buffer.data(), buffer.size())) > 0;) {
    for (ssize_t offset = 0; offset < size;) {
      const auto *entry = reinterpret_cast<const dirent64 *>(buffer.data() + offset);
      unlinkat(folder.get(), entry->d_name, 0);
      offset += entry->d_reclen;
    }
  }
  rmdir(path);
}

std::string makeTemporaryFolder() {
  const char *setting = std::getenv("TMPDIR");
  const char *parent = setting != nullptr && *setting != '\0' ? setting : "/tmp";
  std::string path = std::filesystem::absolute(parent) / "lfc-XXXXXX";
  if (mkdtemp(path.data()) == nullptr)
    failWithErrno("cannot make a temporary folder in", parent);
  return path;
}

} // namespace

SignalsHeld::SignalsHeld() {
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &previous_);
}

SignalsHeld::~SignalsHeld() { pthread_sigmask(SIG_SETMASK, &previous_, nullptr); }

SignalGuard::SignalGuard(std::string path, pid_t child)
    : path_(std::move(path)), child_(child), older_(newestGuard) {
  const SignalsHeld held;
  newestGuard = this;
  swapHandlers(SIG_DFL, handle);
}

SignalGuard::~SignalGuard() {
  const SignalsHeld held;
  SignalGuard **link = &newestGuard;
  while (*link != this)
    link = &(*link)->older_;
  *link = older_;
  if (newestGuard == nullptr)
    swapHandlers(handle, SIG_DFL);
}

void SignalGuard::cleanUpAll() {
  for (const SignalGuard *guard = newestGuard; guard != nullptr; guard = guard->older_) {
    if (guard->child_ == 0) {
      removeFileOrFolder(guard->path_.c_str());
    } else if (waitpid(guard->child_, nullptr, WNOHANG) == 0) { // so the id is still the child's
      kill(guard->child_, SIGKILL);
      waitpid(guard->child_, nullptr, 0);
    }
  }
}

void SignalGuard::handle(int signal) {
  cleanUpAll();
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

TemporaryFolder::TemporaryFolder(const SignalsHeld & /*held*/)
    : path_(makeTemporaryFolder()), guard_(path_) {}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

} // namespace lfc::os
