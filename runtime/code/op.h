// The operations that the interpreter runs. They are fewer than the file's instructions: with all
// variables on the heap and types as terms, many of those are alike, and some do nothing.
#pragma once

#include <array>

#include "runtime/terms/cell.h"

namespace lfc::runtime {

// X(name, what it does with register A, and with register B). Each has a handler of the same name
// in engine/handlers.h. Y is a slot, N a number, CELL a term or shape, and JUMP and ELSE labels.
// clang-format off
#define LFC_OPS(X) \
  X(move, Write, Read)                /* A = B */ \
  X(load, Write, None)                /* A = Y */ \
  X(store, Read, None)                /* Y = A */ \
  X(loadClosure, Write, None)         /* A = Y of the frame that made the running assumption */ \
  X(putCell, Write, None)             /* A = CELL */ \
  X(putLocal, Write, None)            /* A = CELL, a constant at the level of import table N */ \
  X(putEigen, Write, None)            /* A = CELL, a constant at the current level */ \
  X(putVariable, Write, Write)        /* A = B = a new variable */ \
  X(putFrameVariable, Write, Write)   /* the same, at the frame's level */ \
  X(putStruct, Write, None)           /* A = a node of shape CELL; its arguments are set next */ \
  X(putApply, Write, Read)            /* A = B applied to N arguments, set next */ \
  X(putLambda, Write, Read)           /* A = B under N binders */ \
  X(setCell, None, None)              /* next = CELL */ \
  X(setValue, Read, None)             /* next = A */ \
  X(setSlot, None, None)              /* next = Y */ \
  X(setVariable, Write, None)         /* next = A = a new variable */ \
  X(setFrameVariable, Write, None)    /* the same, at the frame's level */ \
  X(getAtom, Read, None)              /* unify A with CELL */ \
  X(getStruct, Read, None)            /* read or write A as a node of shape CELL */ \
  X(getApplication, Read, Read)       /* the same for head B, with Y types and N arguments */ \
  X(getConstant, Read, Read)          /* unify A with B of Y types; JUMP if it is that already */ \
  X(unifyAtom, None, None)            /* unify next with CELL */ \
  X(unifyVariable, Write, None)       /* A = next */ \
  X(unifyVariableSlot, None, None)    /* Y = next */ \
  X(unifyValue, Read, None)           /* unify next with A */ \
  X(unifySlot, None, None)            /* unify next with Y */ \
  X(unify, Read, Read)                /* unify A with B */ \
  X(settle, None, None)               /* solve what matching has put off */ \
  X(unshared, Read, Read)             /* the test of teyjus_abi/unshared.h */ \
  X(putTypeVariable, Write, Write)    /* A = B = a new type variable */ \
  X(putTyped, Write, Read)            /* A = B applied to N new type variables, which come next */ \
  X(getTyped, Read, None)             /* unify type A with shape CELL, whose arguments come next */ \
  X(nextType, Write, None)            /* A = next type */ \
  X(setType, Read, None)              /* next type = A */ \
  X(enterUniverse, None, None) \
  X(leaveUniverse, None, None) \
  X(assume, None, None)               /* make implication table N visible */ \
  X(import, None, None)               /* make import table N visible */ \
  X(retract, None, None)              /* hide the newest N tables */ \
  X(enterSegment, None, None)         /* count an entry to segment Y; JUMP if it is nested */ \
  X(leaveSegment, None, None)         /* count an exit; JUMP if it was nested */ \
  X(allocate, None, None)             /* push a frame of N slots */ \
  X(deallocate, None, None) \
  X(call, None, None)                 /* call JUMP */ \
  X(execute, None, None)              /* go to JUMP as a last call */ \
  X(executeSwitch, None, None)        /* the same, where a `switchOnTerm` is there */ \
  X(setReturn, None, None)            /* the next operation is a call, which returns after it */ \
  X(executeName, None, None)          /* go to the newest code of constant N as a last call */ \
  X(builtin, None, None)              /* run the builtin constant N as a last call */ \
  X(proceed, None, None) \
  X(branch, None, None)               /* go to JUMP */ \
  X(farBranch, None, None)            /* go to the operation whose address is in CELL */ \
  X(loop, None, None)                 /* go back to JUMP, where the machine may pause */ \
  X(tryElse, None, None)              /* push a choice of ELSE, with Y registers; go to JUMP */ \
  X(retryElse, None, None)            /* restore; the choice is now ELSE; go to JUMP */ \
  X(trust, None, None)                /* restore; pop the choice; go to JUMP */ \
  X(trustOlder, None, None)           /* the same, to older code of the table's predicate N */ \
  X(switchOnOlder, None, None)        /* to JUMP if there is such code, or to ELSE */ \
  X(switchOnTerm, None, None)         /* go where switch N says for the head of register 1 */ \
  X(switchOnKey, None, None)          /* go where switch N says for the last such head */ \
  X(neckCut, None, None) \
  X(getLevel, None, None)             /* Y = where a cut goes back to */ \
  X(putLevel, None, None)             /* the reverse */ \
  X(cut, None, None)                  /* drop the choices newer than Y */ \
  X(fail, None, None) \
  X(useAssumed, None, None)           /* use the clause that a goal `D => G` has assumed */ \
  X(tryAssumed, None, None)           /* the same, with a choice of the next operation */ \
  X(trustAssumed, None, None)         /* go on from it to older code */ \
  X(observe, None, None)              /* trace or count instruction N, which comes next */

// F(first, second, ...) makes one dispatch of a run that is common. The loader renames only the
// first operation of the run, so a jump to any of the others still works. Longer runs come first.
#define LFC_FUSED_OPS(F2, F3) \
  F3(getStruct, unifyVariable, unifyVariable) \
  F3(getStruct, unifyVariable, unifyVariableSlot) \
  F3(getStruct, setValue, setValue) \
  F3(putStruct, setValue, setCell) \
  F3(putStruct, setVariable, setCell) \
  F3(setValue, setValue, setValue) \
  F3(setVariable, settle, executeSwitch) \
  F3(move, move, switchOnTerm) \
  F3(load, load, load) \
  F3(load, deallocate, executeSwitch) \
  F3(setValue, setVariable, settle) \
  F2(getStruct, unifyVariable) \
  F2(getStruct, setValue) \
  F2(getStruct, setVariable) \
  F2(unifyVariable, unifyVariable) \
  F2(unifyValue, unifyValue) \
  F2(setValue, setValue) \
  F2(setVariable, setValue) \
  F2(setVariable, settle) \
  F2(setFrameVariable, store) \
  F2(setValue, setSlot) \
  F2(setSlot, setValue) \
  F2(setSlot, setSlot) \
  F2(getStruct, setSlot) \
  F2(putStruct, setValue) \
  F2(putApply, setValue) \
  F2(allocate, store) \
  F2(load, call) \
  F2(move, move) \
  F2(move, branch) \
  F2(move, switchOnTerm) \
  F2(load, load) \
  F2(store, store) \
  F2(loadClosure, unify) \
  F2(settle, proceed) \
  F2(settle, executeSwitch) \
  F2(deallocate, executeSwitch) \
  F2(setReturn, executeName)
// clang-format on

enum class Code : uint8_t {
#define LFC_SINGLE(name, ...) name,
#define LFC_PAIR(a, b) a##_##b,
#define LFC_TRIPLE(a, b, c) a##_##b##_##c,
  LFC_OPS(LFC_SINGLE) LFC_FUSED_OPS(LFC_PAIR, LFC_TRIPLE)
#undef LFC_SINGLE
#undef LFC_PAIR
#undef LFC_TRIPLE
      finish, // leave the interpreter with Outcome N

  // Only while loading.
  label, // here starts instruction N
  nothing,
};

/// The file's registers, and two that the loader uses to split an instruction.
inline constexpr uint16_t kScratch = 256;
inline constexpr uint16_t kSecondScratch = 257;
inline constexpr size_t kRegisterCount = 258;

struct Op {
  struct Labels {
    /// While loading, a label is the number of an instruction, or one of these.
    static constexpr int32_t kNone = -1;
    static constexpr int32_t kNext = -2;

    int32_t jump = kNone; // once loaded, in operations from this one, and 1 for either of those
    int32_t otherwise = kNone;
  };

  Code code;
  uint8_t y = 0;
  uint16_t a = 0;
  uint16_t b = 0;
  uint32_t n = 0;
  Labels to;
  Cell cell{};
};

/// The operation that a fused one starts with; any other is itself.
inline Code firstOf(Code code) {
#define LFC_FIRST(a, ...) Code::a,
  static constexpr Code kFirsts[] = {LFC_OPS(LFC_FIRST) LFC_FUSED_OPS(LFC_FIRST, LFC_FIRST)};
#undef LFC_FIRST
  return code < Code::finish ? kFirsts[size_t(code)] : code;
}

// LFC_OPS is in three parts: building and matching; scopes and frames; and control.
inline bool onlyBuildsOrMatches(Code code) { return code < Code::enterUniverse; }
inline bool isControl(Code code) { return code >= Code::call; }

enum class Use : uint8_t { None, Read, Write };

/// Registers A and B, with what the operation does to them. Requires: it is in LFC_OPS, or fused.
inline std::array<std::pair<uint16_t, Use>, 2> usesOf(const Op &op) {
#define LFC_USES(name, a, b) {Use::a, Use::b},
  static constexpr Use kUses[][2] = {LFC_OPS(LFC_USES)};
#undef LFC_USES
  const Use *const uses = kUses[size_t(firstOf(op.code))];
  return {{{op.a, uses[0]}, {op.b, uses[1]}}};
}

} // namespace lfc::runtime
