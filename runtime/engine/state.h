// All that a running query can read or change, in one object so that one register reaches it.
#pragma once

#include "runtime/code/quantifiers.h"
#include "runtime/engine/context.h"
#include "runtime/engine/matcher.h"
#include "runtime/terms/variable_numbers.h"

namespace lfc::runtime {

struct State {
  State(const abi::Module &module, size_t memoryLimit, bool observed)
      : heap(memoryLimit), reducer(heap, interrupted), unifier(heap, reducer),
        matcher(heap, reducer, unifier), control(heap, unifier.constraints().root()),
        program(module, heap, strings, observed), context(program, heap, reducer, control),
        staticUsed(heap.top()), staticEnd(heap.top()) {
    unifier.setUniverses(findUniverses(module, context.topLevel()));
  }

  size_t bytesInUse() const {
    return heap.bytesInUse() - (staticEnd - staticUsed) * sizeof(Cell) + control.bytesInUse() +
           strings.bytesInUse();
  }

  /// Brings the next collection nearer, for memory that the heap's top does not show.
  void spend(size_t bytes) { pauseAt -= Address(std::min<size_t>(pauseAt, bytes / sizeof(Cell))); }

  /// Throws unless a builtin may make a text so long. Garbage goes only at a call, so the strings
  /// may pass the limit until the next.
  void requireRoomForText(size_t length) const {
    if (length > heap.limit() || strings.bytesInUse() + length > 2 * heap.limit())
      exceedMemory(heap.limit());
  }

  /// Every string that is made while a query runs comes from here.
  Cell newString(std::string text) {
    requireRoomForText(text.size());
    const size_t before = strings.bytesInUse();
    const Cell string = strings.intern(std::move(text));
    spend(strings.bytesInUse() - before);
    return string;
  }

  /// Takes back the bindings since the newest choice point, and returns its alternative.
  const Op *backtrack() {
    unifier.dropDeferred();
    heap.undoTo(control.choice->trailTop);
    return control.choice->alternative;
  }

  /// Goes to code that the context has found, as a last call.
  const Op *enter(Context::Found found) {
    if (found.code == nullptr)
      return backtrack();
    control.owner = found.record;
    control.cutTo = control.choice;
    return found.code;
  }

  /// Goes on to older code, within the same call.
  const Op *resume(Context::Found older) {
    if (older.code == nullptr)
      return backtrack();
    control.owner = older.record;
    return older.code;
  }

  // The interpreter stops for housekeeping at the call that uses up the fuel or passes the address.
  int32_t fuel = 0;
  Address pauseAt = 0;
  std::atomic<bool> interrupted = false;

  Heap heap;
  Reducer reducer;
  Unifier unifier;
  Matcher matcher;
  Control control;
  Strings strings;
  Program program;
  Context context;
  Address staticUsed; // from here to `staticEnd` the heap is kept free
  Address staticEnd;  // the heap below belongs to the program, and never moves

  std::vector<Cell> answerVariables;
  std::vector<Cell> notes; // see Growth
  VariableNumbers variableNumbers;
};

} // namespace lfc::runtime
