// What every program's `main` does around its work.
#pragma once

#include <functional>
#include <string_view>

namespace lfc::tools {

/// Runs `body` on a large stack, and returns the exit status. Any exception becomes one message on
/// stderr (see exits.h), and so does output that a full disk or a closed pipe did not take.
int runMain(std::string_view program, const std::function<int()> &body);

} // namespace lfc::tools
