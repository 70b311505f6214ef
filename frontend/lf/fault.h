// What ends the work on one statement. The loader reports it and goes on with the next.
#pragma once

#include <string>

#include <fmt/format.h>

#include "frontend/source/files.h"

namespace lfc::lf {

struct Fault {
  source::Span span;
  std::string message; // empty if the cause has been reported already
};

template <class... Args>
[[noreturn]] void fail(source::Span span, fmt::format_string<Args...> text, Args &&...args) {
  throw Fault{span, fmt::format(text, std::forward<Args>(args)...)};
}

} // namespace lfc::lf
