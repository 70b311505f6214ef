// Decides which values of a clause live in its frame: those that last across a call, those that an
// assumption captures, and those for which no register is left.
//
// A slot is written once, since backtracking may come back to code that reads it. Values beyond the
// last slot go into a binary tree on the heap, which grows as they are stored and which
// backtracking undoes like any other term. Code to store and load them is put into the clause.
#pragma once

#include "ir/wam/code.h"

namespace lfc::codegen {

/// Arithmetic and `=` run as calls, but change neither what a cut goes back to nor any register
/// beyond their arguments.
bool isComputation(const ir::wam::Instruction &instruction);

/// When a value is needed, within the stretch of code between other calls that defines it.
struct Lifetime {
  uint32_t lastUse = 0;  // the position of an instruction
  uint32_t argument = 0; // the register in which the next call to use it wants it, or 0
  uint32_t wantedAt = 0; // the position of that call
  bool isRead = false;
  bool needsHome = false; // it must outlast its register
};

struct Frame {
  bool isAllocated = false;
  uint32_t size = 0;
  uint32_t cutSlot = 0;     // holds the choice point to cut back to, if a cut follows a call
  uint32_t scratchSlot = 0; // for an eigenvariable on its way to a register

  // By virtual register.
  std::vector<Lifetime> lifetimes;
  std::vector<uint32_t> slots;  // from 1; 0 if it has none
  std::vector<uint32_t> leaves; // of the tree, from 1; 0 if it has none

  ir::wam::Operand tree;
  uint32_t treeDepth = 0;
};

/// `outer` is the frame of the clause that assumes this one, if any. Throws LimitError.
Frame layOutFrame(ir::wam::Clause &clause, const Frame *outer, ir::TermPool &terms);

} // namespace lfc::codegen
