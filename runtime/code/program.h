// A module as the interpreter runs it. Loading goes through these steps:
//
//   check_sequences   refuses code that would write past the node that it builds
//   translate         turns instructions into operations, which still have symbolic labels
//   fold              builds constant terms once, and drops the operations that built them
//   program           lays the operations out, fuses common runs, and fills the tables
#pragma once

#include <functional>
#include <map>
#include <vector>

#include "runtime/code/jump_table.h"
#include "runtime/code/symbols.h"
#include "runtime/terms/heap.h"
#include "runtime/terms/strings.h"

namespace lfc::runtime {

/// The code that an implication or an import makes visible.
struct Table {
  JumpTable entries;
  std::vector<Symbol> extended;
  bool isImport = false;
  uint32_t segments = 0;
  Address levelCell = 0; // if it has local constants: where on the heap their level is
};

struct Predicate {
  const Op *topCode = nullptr;         // in import table 0
  bool isContextual = false;           // some other table or an assumed clause may define it
  bool isClosed = false;               // it has code, and not every call to it looks at the context
  std::vector<const Op *> definitions; // in all tables
  uint32_t unseenArguments = 0;        // the most that any clause reads which is in no table
};

struct Switch {
  JumpTable keys;
  const Op *variable = nullptr;
  const Op *constant = nullptr; // null if it is `keys` that decides
  const Op *cons = nullptr;
  const Op *bound = nullptr;
  const Op *miss = nullptr; // null if a key without an entry fails

  template <class Action> void forEachExit(Action act) const {
    for (const Op *const exit : {variable, constant, cons, bound, miss})
      if (exit != nullptr)
        act(exit);
    keys.forEach([&](uint32_t, const Op *exit) { act(exit); });
  }
};

struct Program {
  /// Puts constant terms on `heap`. With `observed`, every instruction starts with an `observe`.
  /// Requires: the module is linked and verified.
  Program(const abi::Module &module, Heap &heap, Strings &strings, bool observed);
  Program(const Program &) = delete;

  // These three throw an Error if there is no room.
  Symbol addSymbol();
  /// Returns the code of the object's one predicate. Requires: it has the program's constants.
  const Op *add(const abi::Module &object, Strings &strings);
  /// Code that tries each of `parts` in turn, and fails if there are none.
  const Op *addChoice(std::span<const Op *const> parts, uint8_t registerCount);

  bool holds(const Op *op) const { return isAmong(op, code) || additionOf(op) != nullptr; }
  /// Like "plus/s at nat.elf:6:1"; empty unless the source map has a clause there.
  std::string clauseOf(const Op *op) const;

  Symbols symbols;
  std::vector<Op> code;
  std::vector<Predicate> predicates; // by constant
  std::vector<Table> tables;         // imports, then implications
  std::vector<Switch> switches;      // on terms, then on constants, then on indices
  abi::SourceMap sourceMap;          // whose stretches start at operations

private:
  struct Addition {
    std::vector<Op> code;
    abi::SourceMap sourceMap;
  };

  static bool isAmong(const Op *op, const std::vector<Op> &ops) {
    return std::less_equal()(ops.data(), op) && std::less()(op, ops.data() + ops.size());
  }
  const Addition *additionOf(const Op *op) const;
  const Op *keep(Addition addition);

  std::map<const Op *, Addition> additions_; // by their first operations
};

} // namespace lfc::runtime
