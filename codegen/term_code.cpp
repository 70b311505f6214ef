// The faults, and what is done about them:
// - Unifying a flexible abstraction with an eta-short term gives a wrong binding, and an
//   abstraction in a register may be remembered by its address. Neither happens inside a structure,
//   so terms that may be functions are unified as `nil :: a = nil :: b`.
// - `unify_m_constant` can give a constant the universe of one that it wrote before. So it gets no
//   local constant, and in an object none at all: the field is taken as a variable and matched
//   afterwards.
// - `get_p_structure` rejects a term that needs reduction, so it is reduced first.
// - `get_p_constant` and `unify_p_constant` mistake flexible terms, and never match a constant.
// - A variable's universe may stay lowered after backtracking if a flexible term comes first in an
//   equation with a variable. So the variable comes first.
#include "codegen/term_code.h"

#include <llvm/ADT/STLExtras.h>

#include "teyjus_abi/pervasives.h"

namespace lfc::codegen {
namespace {

using enum abi::Opcode;
using ir::wam::Content;
using ir::wam::Op;

constexpr AtomOpcodes kSetAtom{set_m_const, set_nil,   set_integer,      set_float,
                               set_string,  set_index, set_type_constant};
// Verified code matches no bound variable.
constexpr AtomOpcodes kGetAtom{get_m_constant, get_nil, get_integer,      get_float,
                               get_string,     fail,    get_type_constant};
constexpr AtomOpcodes kUnifyAtom{unify_m_constant, unify_nil, unify_integer,      unify_float,
                                 unify_string,     fail,      unify_type_constant};

} // namespace

size_t TermEmitter::emitVoids(abi::Opcode opcode, ir::wam::Operands fields) {
  const auto isVoid = [&](Operand field) {
    return field.is(Operand::Tag::Def) && !field.isType() && values_.isDead(field);
  };
  const size_t count = fields.take_while(isVoid).size();
  if (count > 0)
    assembler_.emit(opcode, count);
  return count;
}

void TermEmitter::openStructure(const Instruction &instruction) {
  const Operand subject = instruction[0];
  const ir::ConstId constructor = instruction[1].atom->constant();
  const ir::wam::Operands fields = instruction.from(2);
  const size_t types = output_.source.signature[constructor].typeEnvSize;

  const uint32_t reg = values_.load(subject, kScratch);
  if (constructor == ir::pervasive::kCons) {
    assembler_.emit(get_list, reg);
  } else if (types == 0) {
    assembler_.emit(get_m_structure, reg, output_.symbols(constructor), fields.size());
  } else {
    assembler_.emit(head_normalize_t, reg);
    assembler_.emit(get_p_structure, reg, output_.symbols(constructor), fields.size() - types);
  }
  if (llvm::none_of(fields,
                    [&](Operand each) { return each.isRegister() && each.value == subject.value; }))
    values_.release(subject);
}

bool TermEmitter::canMatchInPlace(Operand field) const {
  if (field.isType())
    return false;
  if (field.isRegister())
    return field.content == Content::Base;
  if (!field.atom->is(ir::Term::Tag::Const) || field.isConstant(ir::pervasive::kNil))
    return true;
  return !output_.isObject() &&
         output_.source.signature[field.atom->constant()].scope != ir::Scope::Local;
}

// A flexible subject is never read, so its fields need no wrapping. That saves a walk over each.
void TermEmitter::getStructure(const Instruction &instruction) {
  if (!testsSubject(instruction)) {
    matchFields(instruction);
    return;
  }
  const abi::Label rigid = assembler_.newLabel();
  const abi::Label flexible = assembler_.newLabel();
  const abi::Label done = assembler_.newLabel();
  const bool displaces = values_.registerOf(instruction[0]) != 1 && values_.isOccupied(1);
  if (displaces)
    assembler_.emit(put_value_t, 1, kOtherScratch);
  if (values_.registerOf(instruction[0]) != 1)
    values_.put(instruction[0], 1);
  assembler_.emit(head_normalize_t, 1);
  assembler_.switchOnTerm({flexible, rigid, rigid, rigid});
  const auto start = [&](abi::Label label) {
    assembler_.place(label);
    if (displaces)
      assembler_.emit(put_value_t, kOtherScratch, 1);
  };

  start(rigid);
  const std::vector<abi::Instruction> unwrapped = matchFields(instruction);
  assembler_.emit(branch, done);

  start(flexible);
  llvm::append_range(output_.module.code, unwrapped);
  assembler_.place(done);
}

std::vector<abi::Instruction> TermEmitter::matchFields(const Instruction &instruction) {
  std::vector<abi::Instruction> &code = output_.module.code;
  const size_t first = code.size();
  openStructure(instruction);
  std::vector<std::pair<size_t, abi::Instruction>> inPlace;
  std::vector<std::pair<uint32_t, Operand>> afterwards;
  for (ir::wam::Operands rest = instruction.from(2); !rest.empty();) {
    if (const size_t voids = emitVoids(unify_void, rest); voids > 0) {
      rest = rest.drop_front(voids);
      continue;
    }
    const Operand field = rest.front();
    rest = rest.drop_front();
    const abi::Opcode toRegister = field.isType() ? unify_type_variable_t : unify_variable_t;
    if (field.is(Operand::Tag::Def) && values_.slotOf(field) != 0 && !field.isType()) {
      assembler_.emit(unify_variable_p, values_.slotOf(field));
    } else if (field.is(Operand::Tag::Def)) {
      assembler_.emit(toRegister, values_.define(field));
      values_.settle(field);
    } else if (!canMatchInPlace(field)) {
      if (isWrapped(field)) {
        values_.emitUse(unify_value_t, unify_value_p, field);
        inPlace.emplace_back(code.size() - 1 - first, code.back());
        code.pop_back();
      }
      assembler_.emit(toRegister, afterwards.emplace_back(values_.temporary(), field).first);
    } else if (field.isRegister()) {
      values_.emitUse(unify_value_t, unify_value_p, field);
    } else {
      values_.emitAtom(kUnifyAtom, 0, field.atom);
    }
  }
  for (const auto &[reg, field] : afterwards)
    if (!isWrapped(field))
      unifyInRegister(reg, field, false);
  if (inPlace.empty())
    return {};

  std::vector<abi::Instruction> unwrapped = llvm::ArrayRef(code).drop_front(first).vec();
  for (const auto &[at, replacement] : inPlace)
    unwrapped[at] = replacement;
  // Which side comes first decides how an equation waits. Once its type is known, a polymorphic
  // field is unified in place, and there it comes first.
  const ir::Term *type = output_.source.signature[instruction[1].atom->constant()].type;
  for (const auto &[reg, field] : afterwards)
    if (isWrapped(field))
      unifyWrapped(reg, field, type != nullptr && type->hasVariables);
  return unwrapped;
}

void TermEmitter::bindStructure(const Instruction &instruction) {
  openStructure(instruction);
  setFields(instruction.from(2));
}

void TermEmitter::unify(Operand left, Operand right) {
  const bool isBase = left.content == Content::Base || right.content == Content::Base;
  unifyInRegister(values_.load(left, kScratch), right, isBase);
}

void TermEmitter::unifyInRegister(uint32_t reg, Operand other, bool isBase) {
  if (!other.isRegister())
    return values_.emitAtom(kGetAtom, reg, other.atom);
  if (other.isType())
    return values_.emitUse(get_type_value_t, get_type_value_p, other, reg);
  if (isBase)
    return assembler_.emit(pattern_unify_t, reg, values_.load(other, kOtherScratch));

  unifyWrapped(reg, other, false);
}

void TermEmitter::unifyWrapped(uint32_t reg, Operand other, bool isOtherFirst) {
  // The tails meet first, so a failure comes soonest there. They meet in the other order.
  assembler_.emit(put_list, kOtherScratch);
  assembler_.emit(set_nil);
  assembler_.emit(set_value_t, reg);
  assembler_.emit(put_list, kScratch);
  assembler_.emit(set_nil);
  setValue(other);
  assembler_.emit(pattern_unify_t, isOtherFirst ? kOtherScratch : kScratch,
                  isOtherFirst ? kScratch : kOtherScratch);
}

// No instruction just binds, so this is the sequence of teyjus_abi/unchecked_bind.h.
void TermEmitter::bind(Operand variable, Operand value) {
  const uint32_t reg = values_.load(variable, kScratch);
  if (!value.isRegister())
    return values_.emitAtom(kGetAtom, reg, value.atom);
  const abi::Label next = assembler_.newLabel();
  assembler_.emit(put_app, kOtherScratch, reg, 0);
  assembler_.emit(get_p_constant, reg, abi::pervasive::kTrue, next);
  assembler_.place(next);
  setValue(value);
}

void TermEmitter::setValue(Operand value) {
  if (!value.isRegister())
    values_.emitAtom(kSetAtom, 0, value.atom);
  else if (value.isType())
    values_.emitUse(set_type_local_value_t, set_type_local_value_p, value);
  else
    values_.emitUse(set_value_t, set_value_p, value);
}

void TermEmitter::setFields(ir::wam::Operands fields) {
  while (!fields.empty()) {
    const size_t voids = emitVoids(set_void, fields);
    const Operand field = fields.front();
    fields = fields.drop_front(std::max<size_t>(voids, 1));
    if (voids > 0)
      continue;
    if (!field.is(Operand::Tag::Def)) {
      setValue(field);
    } else if (values_.slotOf(field) != 0 && universe == 0 && !field.isType()) {
      assembler_.emit(set_variable_p, values_.slotOf(field)); // it takes the frame's universe
    } else {
      assembler_.emit(field.isType() ? set_type_variable_t : set_variable_t, values_.define(field));
      values_.settle(field);
    }
  }
}

void TermEmitter::putStructure(uint32_t reg, Operand head, uint32_t count) {
  if (head.isConstant(ir::pervasive::kCons))
    assembler_.emit(put_list, reg);
  else
    assembler_.emit(put_app, reg, values_.load(head, reg), count);
}

void TermEmitter::putLambda(uint32_t reg, uint32_t binders, Operand body) {
  for (uint32_t inner = values_.load(body, reg); binders > 0; inner = reg) {
    const uint32_t count = std::min(binders, abi::kMaxByteOperand);
    assembler_.emit(put_lambda, reg, inner, count);
    binders -= count;
  }
}

void TermEmitter::put(const Instruction &instruction) {
  const Operand result = instruction[0];
  const uint32_t reg = values_.define(result);
  ir::wam::Operands fields = instruction.from(std::min<size_t>(2, instruction.operands.size()));
  switch (instruction.op) {
  case Op::PutAtom: values_.put(instruction[1], reg); break;
  case Op::PutStructure: putStructure(reg, instruction[1], fields.size()); break;
  case Op::PutConstant:
    assembler_.emit(put_p_const, reg, output_.symbols(instruction[1].atom->constant()));
    break;
  case Op::PutLambda:
    putLambda(reg, instruction[1].value, instruction[2]);
    fields = {};
    break;
  case Op::PutSort:
    assembler_.emit(put_type_structure, reg, output_.symbols(instruction[1].atom->kind()));
    break;
  case Op::PutArrow:
    assembler_.emit(put_type_arrow, reg);
    fields = instruction.from(1);
    break;
  default: assembler_.emit(result.isType() ? put_type_variable_t : put_variable_t, reg, reg);
  }
  setFields(fields);
  values_.settle(result);
}

} // namespace lfc::codegen
