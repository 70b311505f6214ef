// Makes the heap cheaper for a program that is about to fill much of it.
#pragma once

namespace lfc::os {

/// Grows the heap in one step, and asks for huge pages beyond its first megabytes. Page faults are
/// otherwise a fifth of the time of a large compilation. Where that cannot be had, nothing changes.
void expectLargeHeap();

} // namespace lfc::os
