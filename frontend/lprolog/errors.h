// How the front end leaves a declaration or clause that is wrong, to go on with the next.
#pragma once

#include "frontend/source/diagnostics.h"
#include "ir/term.h"

namespace lfc::lprolog {

using source::Diagnostics;
using source::Span;

/// Thrown once the error has been reported. It never leaves this library.
struct Abandoned {};

template <class... Args>
[[noreturn, gnu::noinline]] void abandon(Diagnostics &diagnostics, Span span,
                                         fmt::format_string<Args...> text, Args &&...args) {
  diagnostics.error(span, text, std::forward<Args>(args)...);
  throw Abandoned();
}

/// Runs `step`, and says whether it came to its end.
template <class Step> bool attempt(Step &&step) {
  try {
    step();
    return true;
  } catch (const Abandoned &) {
    return false;
  }
}

inline void checkDepth(uint32_t depth, Diagnostics &diagnostics, Span span) {
  if (depth > ir::kMaxTermDepth)
    abandon(diagnostics, span, "this term nests deeper than the limit of {} levels",
            ir::kMaxTermDepth);
}

/// Counts one level of a recursion for as long as it lives.
class Nesting {
public:
  explicit Nesting(uint32_t &depth) : depth_(++depth) {}
  Nesting(const Nesting &) = delete;
  ~Nesting() { --depth_; }

private:
  uint32_t &depth_;
};

} // namespace lfc::lprolog
