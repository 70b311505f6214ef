// What every program's `main` does around its work.
#pragma once

#include <functional>
#include <string_view>

namespace lfc::tools {

/// Runs `body` and returns the exit status. Any exception becomes one message on stderr (see
/// errors.h), and so does output that could not be written to a full disk or a closed pipe.
int runMain(std::string_view program, const std::function<int()> &body);

} // namespace lfc::tools
