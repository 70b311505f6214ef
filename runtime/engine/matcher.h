// The cases of matching that the interpreter does not handle in line.
#pragma once

#include "runtime/terms/unifier.h"

namespace lfc::runtime {

/// What the `unify_` instructions do with the next cell.
enum class Mode : uint8_t {
  Fail,  // nothing: the node did not match
  Read,  // unify with it
  Write, // fill it, for a node to which a variable has just been bound
  Build, // fill it with no check, for a node whose equation is deferred
};

class Matcher {
public:
  struct Opened {
    Mode mode;
    Cell *next;
  };

  /// The head of a term under its binders, which is what switches look at.
  struct Key {
    Cell head;
    uint32_t binders;
  };

  Matcher(Heap &heap, Reducer &reducer, Unifier &unifier)
      : heap_(heap), reducer_(reducer), unifier_(unifier) {}

  /// Matches `term` with the atom `head` applied to `count` arguments, the first `types` of which
  /// start out as variables in a new node. Constants match by number alone.
  Opened open(Cell term, Cell head, uint32_t count, uint32_t types, Level universe);

  /// `variable` has been bound to a new node whose cells will be filled in Mode::Write.
  void beginWrite(Cell variable, Cell *end) {
    level = variable.variableLevel();
    end_ = end;
  }

  /// Fills a cell in Mode::Write with a value that needs a closer look. Returns the next mode.
  Mode write(Cell *place, Cell value);

  /// Matches a type with a shape, and returns its arguments, or null.
  Cell *openType(Cell type, Cell shape);

  Key keyOf(Cell term);

  Level level = 0; // of the variables in the node being filled

private:
  void fillWithVariables(Cell *from, Cell *to, Level at) const;

  Heap &heap_;
  Reducer &reducer_;
  Unifier &unifier_;
  Cell *end_ = nullptr; // of the node being written
};

} // namespace lfc::runtime
