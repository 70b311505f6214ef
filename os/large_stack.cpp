#include "os/large_stack.h"

#include <array>
#include <cerrno>
#include <cstddef>
#include <exception>
#include <fmt/format.h>
#include <pthread.h>
#include <sys/mman.h>
#include <system_error>
#include <ucontext.h>
#include <unistd.h>

#include "os/cleanup.h"
#include "os/memory_cap.h"

namespace lfc::os {
namespace {

[[noreturn]] void failToReserveStack(int error) {
  throw std::system_error(error, std::generic_category(), "cannot reserve the stack");
}

#ifdef LFC_SANITIZE

constexpr size_t kStackBytes = size_t{4} << 30; // red zones make frames several times larger

/// ASan follows a new thread, but not a switch of stacks.
void callOnNewStack(std::function<void()> task, std::string_view /*program*/) {
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  const auto start = [](void *argument) -> void * {
    (*static_cast<std::function<void()> *>(argument))();
    return nullptr;
  };
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, start, &task);
  pthread_attr_destroy(&attributes);
  if (error != 0)
    failToReserveStack(error);
  const SignalsHeld held; // so that signals interrupt the thread that works
  pthread_join(thread, nullptr);
}

#else

/// Half as much again as the LF front end lets itself use (lf::Budget).
constexpr size_t kStackMebibytes = 768;
constexpr size_t kStackGuardBytes = size_t{1} << 20;

/// While it lives, a touch of the guard at the end of a stack is an error and not a crash.
class OverflowTrap {
public:
  OverflowTrap(void *guard, std::string message)
      : guard_(reinterpret_cast<uintptr_t>(guard)), message_(std::move(message)) {
    mprotect(guard, kStackGuardBytes, PROT_NONE);
    active = this;
    static std::array<char, 1 << 16> handlerStack;
    const stack_t stack{.ss_sp = handlerStack.data(), .ss_size = handlerStack.size()};
    sigaltstack(&stack, nullptr);
    struct sigaction action {};
    action.sa_sigaction = handle;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK | SA_RESETHAND;
    sigaction(SIGSEGV, &action, &previous_);
  }
  OverflowTrap(const OverflowTrap &) = delete;
  ~OverflowTrap() { sigaction(SIGSEGV, &previous_, nullptr); }

private:
  static void handle(int signal, siginfo_t *fault, void * /*context*/) {
    SignalGuard::cleanUpAll();
    if (reinterpret_cast<uintptr_t>(fault->si_addr) - active->guard_ < kStackGuardBytes) {
      std::ignore = write(STDERR_FILENO, active->message_.data(), active->message_.size());
      _exit(1);
    }
    std::raise(signal);
  }

  static inline const OverflowTrap *active = nullptr;

  uintptr_t guard_;
  std::string message_;
  struct sigaction previous_ {};
};

/// Switches stacks, because with a second thread malloc takes locks, and reserves a second heap.
void callOnNewStack(std::function<void()> task, std::string_view program) {
  size_t mebibytes = std::clamp<uint64_t>((memoryCap() >> 20) / 3, 1, kStackMebibytes);
  const auto bytes = [&] { return (mebibytes << 20) + kStackGuardBytes; };
  void *stack = nullptr;
  while ((stack = mmap(nullptr, bytes(), PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0)) ==
         MAP_FAILED)
    if ((mebibytes /= 2) == 0)
      failToReserveStack(errno);
  const OverflowTrap trap(
      stack, fmt::format("{}: error: out of memory: the input nests too deeply for a stack of {} "
                         "MiB{}\n",
                         program, mebibytes, mebibytes < kStackMebibytes ? kBlameOnCap : ""));

  static std::function<void()> *startingTask; // makecontext passes only integers
  startingTask = &task;
  ucontext_t caller{};
  ucontext_t callee{};
  getcontext(&callee);
  callee.uc_stack = {.ss_sp = stack, .ss_size = bytes()};
  callee.uc_link = &caller;
  void (*const start)() = [] { (*startingTask)(); };
  makecontext(&callee, start, 0);
  swapcontext(&caller, &callee);
  startingTask = nullptr;
  munmap(stack, bytes());
}

#endif

} // namespace

int runOnLargeStack(const std::function<int()> &body, std::string_view program) {
  int result = 0;
  std::exception_ptr failure;
  const auto task = [&] {
    try {
      result = body();
    } catch (...) {
      failure = std::current_exception();
    }
  };
  callOnNewStack(task, program);
  if (failure)
    std::rethrow_exception(failure);
  return result;
}

} // namespace lfc::os
