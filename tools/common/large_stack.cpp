#include "tools/common/large_stack.h"

#include <cstddef>
#include <future>
#include <pthread.h>
#include <system_error>

#include "tools/common/cleanup.h"

namespace lfc::tools {
namespace {

#ifdef __SANITIZE_ADDRESS__
constexpr size_t kStackBytes = size_t{4} << 30; // red zones make frames several times larger
#else
constexpr size_t kStackBytes = size_t{768} << 20;
#endif

void *runTask(void *task) {
  (*static_cast<std::packaged_task<int()> *>(task))();
  return nullptr;
}

} // namespace

int runOnLargeStack(const std::function<int()> &body) {
  std::packaged_task<int()> task(body);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kStackBytes);
  pthread_t thread{};
  const int error = pthread_create(&thread, &attributes, runTask, &task);
  pthread_attr_destroy(&attributes);
  if (error != 0)
    throw std::system_error(error, std::generic_category(), "cannot reserve the stack");
  {
    const SignalsHeld held; // so that signals interrupt the thread that works
    pthread_join(thread, nullptr);
  }
  return task.get_future().get();
}

} // namespace lfc::tools
