// The standard streams. These go through C's stdio, so they mix with `fmt::print` and `std::cout`.
#pragma once

#include <cstdio>
#include <string_view>

namespace lfc::os {

/// These throw BrokenOutput when the disk is full or the pipe is closed.
void writeStdout(std::string_view text);
void flushStdout();
/// Writes and flushes, since a long wait may follow.
void showAtOnce(std::string_view text);

/// Comes after what was written to stdout so far, and never throws.
void writeStderr(std::string_view text);

bool isTerminal(std::FILE *stream);

} // namespace lfc::os
