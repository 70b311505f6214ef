// The compiler recurses on terms, and terms may nest far deeper than a default stack allows.
#pragma once

#include <functional>

namespace lfc::tools {

/// Runs `body` on a stack that holds a recursion `ir::kMaxTermDepth` deep, and returns its result.
/// Pages are committed only as they are touched. An exception from `body` reaches the caller.
int runOnLargeStack(const std::function<int()> &body);

} // namespace lfc::tools
