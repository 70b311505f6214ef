// The other end of the server's conversation.
#pragma once

#include <string>
#include <string_view>

namespace lfc::tools::server {

class Client {
public:
  virtual ~Client() = default;

  /// Waits for input, and appends it; or nothing, after an interrupt. False once it has ended.
  virtual bool readInto(std::string &buffer) = 0;
  virtual void write(std::string_view text) = 0;

  /// Is asked often while a command runs, and stays true until the command has been answered.
  virtual bool hasInterrupted() = 0;
  virtual void forgetInterrupt() = 0;
};

} // namespace lfc::tools::server
