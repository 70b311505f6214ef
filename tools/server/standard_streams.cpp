#include "tools/server/standard_streams.h"

#include <array>
#include <cerrno>
#include <unistd.h>

namespace lfc::tools::server {

bool StandardStreams::readInto(std::string &buffer) {
  if (!trap_.waitForInput(STDIN_FILENO))
    return true;
  std::array<char, 1 << 14> block{};
  const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
  if (count < 0)
    return errno == EINTR || errno == EAGAIN;
  buffer.append(block.data(), count);
  return count > 0;
}

} // namespace lfc::tools::server
