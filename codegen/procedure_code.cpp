#include "codegen/procedure_code.h"

#include "codegen/object.h"
#include "codegen/term_code.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::codegen {
namespace {

using enum abi::Opcode;
using ir::wam::Content;
using ir::wam::Instruction;
using ir::wam::Op;
using ir::wam::Operand;

/// In a table of predicates. So few comparisons cost no more than hashing does.
constexpr size_t kMostSearchedInOrder = 4;

class ClauseEmitter {
public:
  /// With `hasForeignCallers`, an argument may be a variable in the frame of tjcc's code.
  ClauseEmitter(Output &output, ir::wam::Clause &clause, const Frame *outer, bool hasForeignCallers)
      : output_(output), assembler_(output.assembler), clause_(clause), outer_(outer),
        hasForeignCallers_(hasForeignCallers),
        frame_(layOutFrame(clause, outer, output.source.signature.terms)),
        values_(output, clause, frame_), terms_(output, values_), onStack_(clause.registerCount),
        firstTable_(output.module.implications.size()) {}

  void run() {
    output_.module.implications.resize(firstTable_ + clause_.assumptions.size());
    for (uint32_t at = 0; at < clause_.code.size(); ++at) {
      values_.advanceTo(at);
      globalizeOperands(clause_.code[at]);
      emit(clause_.code[at]);
    }
    for (size_t i = 0; i < clause_.assumptions.size(); ++i) {
      abi::PredicateTable table = emitAssumption(clause_.assumptions[i]);
      output_.module.implications[firstTable_ + i] = std::move(table);
    }
  }

private:
  void emit(const Instruction &instruction) {
    switch (instruction.op) {
    case Op::Enter: return enter(instruction.operands);
    case Op::Capture: return capture(instruction[0], instruction[1]);
    case Op::GetStructure:
      terms_.getStructure(instruction);
      return reduceFunctions(instruction[1].atom->constant(), instruction.from(2));
    case Op::Unify: return terms_.unify(instruction[0], instruction[1]);
    case Op::Finish: return assembler_.emit(finish_unify);
    case Op::BindStructure: return terms_.bindStructure(instruction);
    case Op::Bind: return terms_.bind(instruction[0], instruction[1]);
    case Op::Unshared: return testUnshared(instruction.operands);
    case Op::Forall: return forall(instruction[0]);
    case Op::Reenter: ++terms_.universe; return assembler_.emit(incr_universe);
    case Op::Leave:
    case Op::EndForall: --terms_.universe; return assembler_.emit(decr_universe);
    case Op::Assume:
      return assembler_.emit(push_impl_point, frame_.size, firstTable_ + instruction[0].value);
    case Op::EndAssume: return assembler_.emit(pop_impl_point);
    case Op::Import: ++terms_.universe; return emitImport(output_, frame_.size);
    case Op::EndImport: --terms_.universe; return emitEndOfImport(output_);
    case Op::Call:
    case Op::Execute: return emitCall(instruction);
    case Op::Cut:
      return hasCalled_ ? assembler_.emit(cut, frame_.cutSlot) : assembler_.emit(neck_cut);
    case Op::Proceed: leaveFrame(); return assembler_.emit(proceed);
    case Op::Fail: return assembler_.emit(fail);
    default: return terms_.put(instruction);
    }
  }

  void enter(ir::wam::Operands parameters) {
    if (frame_.isAllocated)
      assembler_.emit(allocate, frame_.size);
    if (frame_.cutSlot != 0)
      assembler_.emit(get_level, frame_.cutSlot);
    for (uint32_t i = 0; i < parameters.size(); ++i)
      values_.arrive(parameters[i], i + 1);
    for (const Operand &parameter : parameters)
      receive(parameter, hasForeignCallers_);
  }

  void capture(Operand result, Operand outer) {
    assembler_.emit(result.isType() ? init_type_variable_t : init_variable_t,
                    values_.define(result), outer_->slots[outer.value]);
    receive(result, true);
  }

  void receive(Operand value, bool mayBeOnStack) {
    onStack_[value.value] = mayBeOnStack && !value.isType();
    if (values_.slotOf(value) != 0)
      globalize(value);
    values_.settle(value);
  }

  void globalize(Operand value) {
    if (value.isRegister() && onStack_[value.value]) {
      assembler_.emit(globalize_t, values_.registerOf(value));
      onStack_[value.value] = false;
    }
  }

  /// A value that may be on the stack moves to the heap before anything could keep its address.
  void globalizeOperands(const Instruction &instruction) {
    ir::wam::Operands kept = instruction.operands;
    if (instruction.op == Op::GetStructure)
      kept = kept.drop_front();
    if (instruction.op == Op::Unify && (!kept[1].isRegister() || kept[0].content == Content::Base ||
                                        kept[1].content == Content::Base))
      return;
    if (callsPredicate(instruction.op) &&
        codegen::hasForeignCallers(output_, instruction[0].atom->constant()))
      return;
    for (const Operand &value : kept)
      globalize(value);
  }

  void reduceFunctions(ir::ConstId constructor, ir::wam::Operands fields) {
    if ((kindsOf(output_.source.signature[constructor].type) & output_.reducedKinds) == 0)
      return;
    for (const Operand &field : fields)
      if (field.is(Operand::Tag::Def) && field.content == Content::Term && !values_.isDead(field))
        values_.emitUse(head_normalize_t, head_normalize_p, field);
  }

  void forall(Operand constant) {
    const uint32_t slot = values_.slotOf(constant);
    ++terms_.universe;
    assembler_.emit(incr_universe);
    assembler_.emit(set_univ_tag, slot != 0 ? slot : frame_.scratchSlot,
                    output_.symbols(output_.source.eigenvariable));
    if (slot == 0)
      assembler_.emit(put_value_p, frame_.scratchSlot, values_.define(constant));
  }

  void testUnshared(ir::wam::Operands arguments) {
    values_.pass(arguments);
    assembler_.emit(head_normalize_t, 1); // `bind` needs the variable itself, and no redex for it
    assembler_.emit(call, frame_.size, labelOf(output_.unsharedTest));
    hasCalled_ = hasLostCutPoint_ = true;
  }

  void emitCall(const Instruction &instruction) {
    const ir::ConstId name = instruction[0].atom->constant();
    const bool isLast = instruction.op == Op::Execute;
    if (isComputation(instruction)) {
      values_.lend(instruction.from(1), name == ir::pervasive::kIs);
    } else {
      values_.pass(instruction.from(1));
      reduceForAssumptions(name, instruction.from(1));
      hasCalled_ = true;
    }
    if (isLast)
      leaveFrame();

    const auto transfer = [&](abi::Opcode returning, abi::Opcode last, uint32_t target) {
      isLast ? assembler_.emit(last, target) : assembler_.emit(returning, frame_.size, target);
    };
    const abi::ConstId number = ir::indexOf(name); // for a pervasive
    if (const std::optional<abi::Label> label = output_.directLabels[ir::indexOf(name)])
      transfer(call, execute, *label);
    else if (name == ir::pervasive::kSolve && hasLostCutPoint_)
      transfer(call, execute, labelOf(output_.solveRoutine));
    else if (abi::isBuiltin(number))
      transfer(call_builtin, builtin, abi::builtinNumber(number));
    else if (number == abi::pervasive::kHalt || number == abi::pervasive::kStop)
      assembler_.emit(number == abi::pervasive::kHalt ? halt : stop);
    else
      transfer(call_name, execute_name, output_.symbols(name));
    hasLostCutPoint_ |=
        !abi::isBuiltin(number) || name == ir::pervasive::kSolve || name == ir::pervasive::kNot;
  }

  /// Backtracking undoes a reduction, so each assumption that is tried would make it again. The
  /// first argument is mostly what tells them apart. For a hidden predicate, an index has done it.
  void reduceForAssumptions(ir::ConstId name, ir::wam::Operands arguments) {
    if (output_.makesRedexes && output_.isAssumed[ir::indexOf(name)] &&
        output_.source.signature[name].scope != ir::Scope::Hidden && !arguments.empty() &&
        arguments[0].is(Operand::Tag::Use) && !arguments[0].isType())
      assembler_.emit(head_normalize_t, 1);
  }

  abi::Label labelOf(std::optional<abi::Label> &routine) {
    if (!routine)
      routine = assembler_.newLabel();
    return *routine;
  }

  void leaveFrame() {
    if (frame_.isAllocated)
      assembler_.emit(deallocate);
  }

  abi::PredicateTable emitAssumption(std::vector<ir::wam::Procedure> &procedures) {
    const bool isShort = procedures.size() <= kMostSearchedInOrder;
    abi::PredicateTable table{.lookup = isShort ? abi::Lookup::Linear : abi::Lookup::Hash};
    for (ir::wam::Procedure &procedure : procedures) {
      const abi::Label entry = assembler_.newLabel();
      const abi::Label body = assembler_.newLabel();
      table.extended.push_back(output_.symbols(procedure.name));
      table.entries.push_back({table.extended.back(), entry});
      output_.mapper.beginProcedure(procedure, true);
      assembler_.place(entry);
      emitWayToOlderClauses(output_, argumentCount(output_, procedure), table.extended.size(),
                            body);
      assembler_.place(body);
      emitProcedure(output_, procedure, &frame_);
    }
    return table;
  }

  Output &output_;
  Assembler &assembler_;
  ir::wam::Clause &clause_;
  const Frame *outer_;
  bool hasForeignCallers_;
  Frame frame_;
  Values values_;
  TermEmitter terms_;
  std::vector<bool> onStack_; // by value: whether it may be
  size_t firstTable_;
  bool hasCalled_ = false;
  // `solve` cuts back to where the latest call began, wherever that was. So after any call it gets
  // one of its own, and a cut in its goal commits only that goal.
  bool hasLostCutPoint_ = false;
};

} // namespace

void emitWayToOlderClauses(Output &output, uint32_t argumentCount, uint32_t position,
                           abi::Label body) {
  const abi::Label choice = output.assembler.newLabel();
  output.assembler.emit(switch_on_reg, position, choice, body);
  output.assembler.place(choice);
  output.assembler.emit(try_, argumentCount, body);
  output.assembler.emit(trust_ext, argumentCount, position);
}

void emitProcedure(Output &output, ir::wam::Procedure &procedure, const Frame *outer) {
  std::vector<abi::Label> labels(procedure.clauses.size());
  for (abi::Label &label : labels)
    label = output.assembler.newLabel();
  const uint32_t mapped = output.mapper.markEntry();
  emitDispatch(output, procedure, labels);
  for (size_t i = 0; i < labels.size(); ++i) {
    output.mapper.beginClause(mapped, procedure.clauses[i].origin);
    output.assembler.place(labels[i]);
    ClauseEmitter(output, procedure.clauses[i], outer, hasForeignCallers(output, procedure.name))
        .run();
  }
}

} // namespace lfc::codegen
