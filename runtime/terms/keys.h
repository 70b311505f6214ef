// Keys tell cheaply that two terms cannot be unified: their heads are different atoms.
#pragma once

#include "runtime/terms/heap.h"

namespace lfc::runtime {

/// The key of a term that may yet have any head.
inline constexpr Cell kAnyKey = Cell::bound(0);

/// An argument has three keys: its own, and those of its first and last arguments. A place is the
/// position of a key among those of all the arguments.
enum KeyPart : uint32_t { kOwnKey, kFirstKey, kLastKey, kKeysPerArgument };

/// Requires: `term` is resolved.
inline Cell keyOf(const Heap &heap, Cell term) {
  if (term.is(Tag::Struct))
    return term.structHead();
  if (term.is(Tag::Apply))
    term = heap.spineOf(term).head;
  return term.is(Tag::Constant) || term.is(Tag::Literal) ? term : kAnyKey;
}

/// Writes the keys of an argument. `expose` resolves a term, and may reduce it.
template <class Expose> void readKeys(const Heap &heap, Cell term, Cell *keys, Expose expose) {
  term = expose(term);
  const uint32_t size = term.is(Tag::Struct) ? term.structSize() : 0;
  keys[kOwnKey] = keyOf(heap, term);
  keys[kFirstKey] = size > 0 ? keyOf(heap, expose(heap.children(term)[0])) : kAnyKey;
  keys[kLastKey] = size > 1 ? keyOf(heap, expose(heap.children(term)[size - 1])) : kAnyKey;
}

} // namespace lfc::runtime
