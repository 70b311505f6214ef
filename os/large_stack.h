// The compiler recurses on terms, and terms may nest far deeper than a default stack allows.
#pragma once

#include <functional>
#include <string_view>

namespace lfc::os {

/// Runs `body` on a stack that holds a recursion `ir::kMaxTermDepth` deep, and returns its result.
/// Pages are committed only as they are touched. An exception from `body` reaches the caller.
///
/// The stack takes at most a third of what `ulimit` allows. If it then runs out, the process ends
/// with status 1 and an error in the name of `program`.
int runOnLargeStack(const std::function<int()> &body, std::string_view program = "lfc");

} // namespace lfc::os
