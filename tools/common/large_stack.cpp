#include "tools/common/large_stack.h"

#include <cerrno>
#include <cstddef>
#include <exception>
#include <pthread.h>
#include <sys/mman.h>
#include <system_error>
#include <ucontext.h>

#include "tools/common/cleanup.h"

namespace lfc::tools {
namespace {

[[noreturn]] void failToReserveStack(int error) {
  throw std::system_error(error, std::generic_category(), "cannot reserve the stack");
}

#ifdef LFC_SANITIZE

constexpr size_t kStackBytes = size_t{4} << 30; // red zones make frames several times larger

/// ASan follows a new thread, but not a switch of stacks.
void callOnNewStack(std::function<void()> task) {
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

constexpr size_t kStackBytes = size_t{768} << 20;
constexpr size_t kStackGuardBytes = size_t{1} << 20;

/// Switches stacks, because a thread and its heap take longer to set up than most modules compile.
void callOnNewStack(std::function<void()> task) {
  void *stack = mmap(nullptr, kStackBytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
  if (stack == MAP_FAILED)
    failToReserveStack(errno);
  mprotect(stack, kStackGuardBytes, PROT_NONE);

  static thread_local std::function<void()> *startingTask; // makecontext passes only integers
  startingTask = &task;
  ucontext_t caller{};
  ucontext_t callee{};
  getcontext(&callee);
  callee.uc_stack = {.ss_sp = stack, .ss_size = kStackBytes};
  callee.uc_link = &caller;
  void (*const start)() = [] { (*startingTask)(); };
  makecontext(&callee, start, 0);
  swapcontext(&caller, &callee);
  startingTask = nullptr;
  munmap(stack, kStackBytes);
}

#endif

} // namespace

int runOnLargeStack(const std::function<int()> &body) {
  int result = 0;
  std::exception_ptr failure;
  callOnNewStack([&] {
    try {
      result = body();
    } catch (...) {
      failure = std::current_exception();
    }
  });
  if (failure)
    std::rethrow_exception(failure);
  return result;
}

} // namespace lfc::tools
