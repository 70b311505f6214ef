// Frames and choice points.
//
// Their fixed parts have a stack each, and their cells (slots and saved registers) share a third.
// So no instruction can reach a return address, and the collector scans plain arrays.
#pragma once

#include <array>

#include "runtime/code/op.h"
#include "runtime/terms/heap.h"

namespace lfc::runtime {

struct Frame {
  const Op *continuation;
  Frame *caller;
  Cell *slots; // from 1
  Cell *end;
  Cell owner;
  Level universe;
};

struct Choice;

/// What a choice point restores, apart from registers and the heap.
struct Thread {
  const Op *continuation; // where `proceed` goes
  Frame *frame;
  Choice *cutTo; // the newest choice point at the last call
  Cell context;  // the newest record of visible code: see Context
  Cell owner;    // the record in which the running code was found
  Level universe;

  /// Field by field: a block copy would stall on those that have just been written.
  void assign(const Thread &other) {
    continuation = other.continuation;
    frame = other.frame;
    cutTo = other.cutTo;
    context = other.context;
    owner = other.owner;
    universe = other.universe;
  }
};

struct Choice {
  const Op *alternative;
  Thread thread;
  Cell constraints;
  Frame *frameTop; // the last frame that it protects
  Cell *saved;     // the registers, from 1
  Cell *end;
  TrailEntry *trailTop;
  Address heapTop;
};

class Control : public Thread {
public:
  Control(Heap &heap, Cell &constraints)
      : Thread(), heap_(heap), constraints_(constraints), frames_(heap.limit()),
        choices_(heap.limit()), cells_(heap.limit()) {}

  /// Empties the stacks, but for a frame and a choice point that are never popped.
  void reset(Cell topRecord, Level level, const Op *onSolution, const Op *onExhaustion);

  Cell &slot(uint32_t number) const { return frame->slots[number]; }

  void pushFrame(uint32_t size) {
    Frame *const next = lastFrame() + 1;
    Cell *const begin = cellTop();
    frames_.require(next);
    cells_.require(begin);
    *next = {continuation, frame, begin - 1, begin + size, owner, universe};
    frame = next;
    for (uint32_t i = 0; i < size; ++i) {
      begin[i] = Cell::integer(0); // what an earlier frame left must not keep garbage alive
      keepInLine();
    }
  }

  void popFrame() {
    continuation = frame->continuation;
    frame = frame->caller;
  }

  const Op *proceed() {
    owner = frame->owner;
    return continuation;
  }

  void pushChoice(const Op *alternative, uint32_t count) {
    Choice *const next = choice + 1;
    Cell *const begin = cellTop();
    choices_.require(next);
    cells_.require(begin);
    next->alternative = alternative;
    next->thread.assign(*this);
    next->constraints = constraints_;
    next->frameTop = lastFrame();
    next->saved = begin - 1;
    next->end = begin + count;
    next->trailTop = heap_.trailTop();
    next->heapTop = heap_.top();
    copyRegisters(next->saved, registers.data(), count);
    choice = next;
    heap_.setBoundary(heap_.top());
  }

  /// Goes back to the state of the newest choice point, which stays.
  void restore(uint32_t count) {
    heap_.undoTo(choice->trailTop);
    heap_.dropFrom(choice->heapTop);
    assign(choice->thread);
    constraints_ = choice->constraints;
    copyRegisters(registers.data(), choice->saved, count);
  }

  void popChoice() { cut(std::max(choice - 1, choices_.begin())); }

  /// Drops the choice points that are newer than `kept`.
  void cut(Choice *kept) {
    choice = std::min(choice, kept);
    heap_.setBoundary(choice->heapTop);
  }

  // Places in the stacks, as cells that a slot or a record can hold.
  Cell cellFor(const Choice *point) const {
    return Cell::integer(int32_t(point - choices_.begin()));
  }
  Choice *choiceAt(Cell cell) const {
    return choices_.begin() + std::min<size_t>(cell.value(), size_t(choice - choices_.begin()));
  }
  Cell cellForSlots() const { return Cell::integer(int32_t(frame->slots - cells_.begin())); }
  const Cell *slotsAt(Cell cell) const {
    return cells_.begin() + std::min<size_t>(cell.value(), cells_.bytes() / sizeof(Cell));
  }

  /// The innermost continuation that is wanted, with its frame; or null. Looks at the nearest only.
  template <class Test> std::pair<const Op *, const Frame *> findReturn(Test isWanted) const {
    std::pair<const Op *, const Frame *> next(continuation, frame);
    constexpr int kNearest = 1000; // the profiler asks at every call, so this must be bounded
    for (int left = kNearest; left > 0 && !isWanted(next.first); --left) {
      if (next.second == frames_.begin() || left == 1)
        return {};
      next = {next.second->continuation, next.second->caller};
    }
    return next;
  }

  std::span<Frame> frames() const { return {frames_.begin(), lastFrame() + 1}; }
  std::span<Choice> choices() const { return {choices_.begin(), choice + 1}; }
  std::span<Cell> cells() const { return {cells_.begin(), cellTop()}; }

  size_t bytesInUse() const {
    return frames().size_bytes() + choices().size_bytes() + cells().size_bytes();
  }
  /// Gives back the pages that are not in use.
  void shrink();

  Choice *choice = nullptr;
  std::array<Cell, kRegisterCount> registers{};

private:
  Frame *lastFrame() const { return std::max(frame, choice->frameTop); }
  Cell *cellTop() const { return std::max(frame->end, choice->end); }

  /// Keeps the compiler from making a library call of a loop, which is slower for so few cells.
  static void keepInLine() { asm(""); }

  static void copyRegisters(Cell *to, const Cell *from, uint32_t count) {
    for (uint32_t i = 1; i <= count; ++i) {
      to[i] = from[i];
      keepInLine();
    }
  }

  Heap &heap_;
  Cell &constraints_;
  Area<Frame> frames_;
  Area<Choice> choices_;
  Area<Cell> cells_;
};

} // namespace lfc::runtime
