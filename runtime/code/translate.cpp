// Turns each instruction into operations. A rare form is split into common ones, through the
// scratch registers. Normalising ahead of need and moving variables to the heap become nothing.
#include "runtime/code/loading.h"
#include "runtime/machine.h"
#include "teyjus_abi/pervasives.h"
#include "teyjus_abi/unchecked_bind.h"
#include "teyjus_abi/unshared.h"

namespace lfc::runtime {
namespace {

constexpr Cell kNilCell = Cell::constant(abi::pervasive::kNil);
constexpr Cell kConsShape = Cell::structShape(Cell::constant(abi::pervasive::kCons), 2);
constexpr Cell kArrow = Cell::constant(kArrowSymbol);
constexpr int32_t kNext = Op::Labels::kNext;

class Translator {
public:
  Translator(const abi::Module &module, const Program &program, Strings &strings, bool observed)
      : module_(module), program_(program), strings_(strings), observed_(observed) {}

  std::vector<Op> run(std::vector<bool> labelled) {
    labelled_ = std::move(labelled);
    out_.reserve(module_.code.size() * 5 / 4);
    for (uint32_t at = 0; at < module_.code.size(); ++at) {
      if (labelled_[at])
        emitNumbered(Code::label, at);
      if (observed_)
        emitNumbered(Code::observe, at);
      if (labelled_[at] && abi::isUnsharedTest(module_, at)) {
        emit(Code::unshared, 1, 2);
        emit(Code::proceed);
      }
      now_ = &module_.code[at];
      const auto [a, b, c] = operands();
      if (abi::startsUncheckedBind(module_, at))
        continue;
      if (at > 0 && abi::startsUncheckedBind(module_, at - 1))
        bindToNextCell(a);
      else if (!translateVariables(a, b) && !translateBuilding(a, b, c) &&
               !translateMatching(a, b, c) && !translateTypes(a, b))
        translateControl(a, b, c);
      widenFrame();
    }
    return std::move(out_);
  }

private:
  using enum abi::Opcode;

  // Each of these four returns false for an instruction that is not of its group.

  bool translateVariables(uint32_t a, uint32_t b) {
    switch (now_->opcode()) {
    case put_variable_t: emit(Code::putVariable, a, b); break;
    case put_variable_te: emit(Code::putFrameVariable, a, b); break;
    case put_variable_p: emitThenStore(Code::putFrameVariable, b, a); break;
    case tag_exists_t: emit(Code::putVariable, a, a); break;
    case tag_exists_p: emitThenStore(Code::putVariable, kScratch, a); break;
    case tag_variable: emitThenStore(Code::putFrameVariable, kScratch, a); break;
    case put_value_t:
    case put_type_value_t: emitMove(b, a); break;
    case get_variable_t:
    case get_type_variable_t: emitMove(a, b); break;
    case put_value_p:
    case put_unsafe_value:
    case copy_value:
    case globalize_pt:
    case put_type_value_p:
    case put_type_unsafe_value: emitSlot(Code::load, a, b); break;
    case get_variable_p:
    case get_type_variable_p: emitSlot(Code::store, a, b); break;
    case init_variable_t:
    case init_type_variable_t: emitSlot(Code::loadClosure, b, a); break;
    case init_variable_p:
    case init_type_variable_p:
      emitSlot(Code::loadClosure, b, kScratch);
      emitSlot(Code::store, a, kScratch);
      break;
    case globalize_t:
    case deref:
    case head_normalize_t:
    case head_normalize_p: break;
    default: return false;
    }
    return true;
  }

  bool translateBuilding(uint32_t a, uint32_t b, uint32_t c) {
    switch (now_->opcode()) {
    case put_m_const:
    case put_p_const: putConstant(a, b); break;
    case put_nil:
    case put_integer:
    case put_float:
    case put_string:
    case put_index: emitCell(Code::putCell, atomAt(1), a); break;
    case put_app: emit(Code::putApply, a, b).n = c; break;
    case put_list: emitCell(Code::putStruct, kConsShape, a); break;
    case put_lambda: emit(Code::putLambda, a, b).n = c; break;
    case set_variable_t: emit(Code::setVariable, a); break;
    case set_variable_te: emit(Code::setFrameVariable, a); break;
    case set_variable_p: emitThenStore(Code::setFrameVariable, kScratch, a); break;
    case set_void: repeat(Code::setVariable, a); break;
    case set_value_t: emit(Code::setValue, a); break;
    case set_value_p: emitSlot(Code::setSlot, a); break;
    case set_m_const:
    case set_p_const: setConstant(a); break;
    case set_nil:
    case set_integer:
    case set_float:
    case set_string:
    case set_index: emitCell(Code::setCell, atomAt(0)); break;
    case set_lambda:
      emit(Code::putLambda, kScratch, a).n = b;
      emit(Code::setValue, kScratch);
      break;
    case set_univ_tag:
      emitCell(Code::putEigen, Cell::constant(b), kScratch);
      emitSlot(Code::store, a, kScratch);
      break;
    default: return false;
    }
    return true;
  }

  bool translateMatching(uint32_t a, uint32_t b, uint32_t c) {
    switch (now_->opcode()) {
    case get_m_constant: getConstant(a, b, kNext); break;
    case get_p_constant: getConstant(a, b, label(c)); break;
    case get_nil:
    case get_integer:
    case get_float:
    case get_string: emitCell(Code::getAtom, atomAt(1), a); break;
    case get_m_structure:
    case get_p_structure: getStructure(a, b, c); break;
    case get_list: emitCell(Code::getStruct, kConsShape, a); break;
    case unify_variable_t: emit(Code::unifyVariable, a); break;
    case unify_variable_p: emitSlot(Code::unifyVariableSlot, a); break;
    case unify_void: repeat(Code::unifyVariable, a); break;
    case unify_value_t:
    case unify_local_value_t: emit(Code::unifyValue, a); break;
    case unify_value_p:
    case unify_local_value_p: emitSlot(Code::unifySlot, a); break;
    case unify_m_constant: unifyConstant(a, kNext); break;
    case unify_p_constant: unifyConstant(a, label(b)); break;
    case unify_nil:
    case unify_integer:
    case unify_float:
    case unify_string: emitCell(Code::unifyAtom, atomAt(0)); break;
    case pattern_unify_t:
    case get_type_value_t: emit(Code::unify, a, b); break;
    case pattern_unify_p:
    case get_type_value_p: emit(Code::unify, loaded(a), b); break;
    case finish_unify: emit(Code::settle); break;
    default: return false;
    }
    return true;
  }

  /// A new type starts out with variables for arguments, so there is no write mode.
  bool translateTypes(uint32_t a, uint32_t b) {
    switch (now_->opcode()) {
    case put_type_variable_t: emit(Code::putTypeVariable, a, b); break;
    case put_type_variable_p: emitThenStore(Code::putTypeVariable, b, a); break;
    case create_type_variable: emitThenStore(Code::putTypeVariable, kScratch, a); break;
    case put_type_const: emitCell(Code::putCell, kind(b), a); break;
    case put_type_structure: putType(a, kind(b), module_.kind(b).arity); break;
    case put_type_arrow: putType(a, kArrow, 2); break;
    case get_type_constant: emitCell(Code::getAtom, kind(b), a); break;
    case get_type_structure: getType(a, kind(b), module_.kind(b).arity); break;
    case get_type_arrow: getType(a, kArrow, 2); break;
    case set_type_variable_t:
    case unify_type_variable_t: emit(Code::nextType, a); break;
    case set_type_variable_p:
    case unify_type_variable_p: emitThenStore(Code::nextType, kScratch, a); break;
    case set_type_value_t:
    case set_type_local_value_t: emit(Code::setType, a); break;
    case set_type_value_p:
    case set_type_local_value_p: emit(Code::setType, loaded(a)); break;
    case set_type_constant:
      emitCell(Code::putCell, kind(a), kScratch);
      emit(Code::setType, kScratch);
      break;
    case unify_type_value_t:
    case unify_envty_value_t:
    case unify_type_local_value_t:
    case unify_envty_local_value_t: unifyNextType(a); break;
    case unify_type_value_p:
    case unify_envty_value_p:
    case unify_type_local_value_p:
    case unify_envty_local_value_p: unifyNextType(loaded(a)); break;
    case unify_type_constant:
      emit(Code::nextType, kScratch);
      emitCell(Code::getAtom, kind(a), kScratch);
      break;
    default: return false;
    }
    return true;
  }

  void translateControl(uint32_t a, uint32_t b, uint32_t c) {
    // Code that is added to a program has its tables after those that are there.
    const size_t implications = program_.tables.size() + module_.imports.size();
    const size_t termSwitches = program_.switches.size();
    const size_t constantSwitches = termSwitches + module_.termSwitches.size();
    const size_t indexSwitches = constantSwitches + module_.constantSwitches.size();
    switch (now_->opcode()) {
    case incr_universe: emit(Code::enterUniverse); break;
    case decr_universe: emit(Code::leaveUniverse); break;
    case push_impl_point: emitNumbered(Code::assume, implications + b); break;
    case pop_impl_point: emitNumbered(Code::retract, 1); break;
    case push_import: emitNumbered(Code::import, a); break;
    case pop_imports: emitNumbered(Code::retract, a); break;
    case add_imports: emitSlot(Code::enterSegment, a).to = {label(c)}; break;
    case remove_imports: emitSlot(Code::leaveSegment, a).to = {label(b)}; break;
    case allocate:
      lastAllocate_ = out_.size();
      emitNumbered(Code::allocate, a);
      break;
    case deallocate: emit(Code::deallocate); break;
    case call: emit(Code::call).to = {label(b)}; break;
    case execute: emit(Code::execute).to = {label(a)}; break;
    case call_name: emitCall(Code::executeName, b); break;
    case execute_name: emitNumbered(Code::executeName, a); break;
    case call_builtin: emitCall(Code::builtin, abi::builtinConstant(b)); break;
    case builtin: emitNumbered(Code::builtin, abi::builtinConstant(a)); break;
    case proceed: emit(Code::proceed); break;
    case branch: emit(Code::branch).to = {label(a)}; break;
    case try_me_else: emitSlot(Code::tryElse, a).to = {kNext, label(b)}; break;
    case try_: emitSlot(Code::tryElse, a).to = {label(b), kNext}; break;
    case try_else: emitSlot(Code::tryElse, a).to = {label(c), label(b)}; break;
    case retry_me_else: emitSlot(Code::retryElse, a).to = {kNext, label(b)}; break;
    case retry: emitSlot(Code::retryElse, a).to = {label(b), kNext}; break;
    case retry_else: emitSlot(Code::retryElse, a).to = {label(c), label(b)}; break;
    case trust_me: emitSlot(Code::trust, a).to = {kNext}; break;
    case trust: emitSlot(Code::trust, a).to = {label(b)}; break;
    case trust_ext: emitSlot(Code::trustOlder, a).n = b; break;
    case switch_on_reg: emitNumbered(Code::switchOnOlder, a).to = {label(b), label(c)}; break;
    case switch_on_term: emitNumbered(Code::switchOnTerm, termSwitches + a); break;
    case switch_on_constant: emitNumbered(Code::switchOnKey, constantSwitches + b); break;
    case switch_on_bvar: emitNumbered(Code::switchOnKey, indexSwitches + b); break;
    case neck_cut: emit(Code::neckCut); break;
    case get_level: emitSlot(Code::getLevel, a); break;
    case put_level: emitSlot(Code::putLevel, a); break;
    case cut: emitSlot(Code::cut, a); break;
    case stop: emitNumbered(Code::finish, size_t(Outcome::Stopped)); break;
    case halt: emitNumbered(Code::finish, size_t(Outcome::Halted)); break;
    case fail: emit(Code::fail); break;
    default: throw Error("the module has not been linked");
    }
  }

  /// Unifies the variable with a new one in a list cell, which the next instruction overwrites.
  void bindToNextCell(uint32_t variable) {
    emitCell(Code::putStruct, kConsShape, kScratch);
    emit(Code::setVariable, kSecondScratch);
    emitCell(Code::setCell, kNilCell);
    emit(Code::unify, variable, kSecondScratch);
    emitCell(Code::getStruct, kConsShape, kScratch);
  }

  // Constants. Whether one carries types is for its declaration to say, not the instruction.

  /// The constant as a term, if it has one level throughout and no types.
  std::optional<Cell> plain(Symbol symbol) const {
    return typeCount(symbol) == 0 ? program_.symbols.fixedCell(symbol) : std::nullopt;
  }
  uint32_t typeCount(Symbol symbol) const { return program_.symbols[symbol].typeCount; }

  void putHead(uint32_t reg, Symbol symbol) {
    if (const std::optional<Cell> cell = program_.symbols.fixedCell(symbol))
      emitCell(Code::putCell, *cell, reg);
    else
      emitCell(Code::putLocal, Cell::constant(symbol), reg).n =
          program_.symbols[symbol].localTo.value_or(0);
  }

  void putConstant(uint32_t reg, Symbol symbol) {
    putHead(reg, symbol);
    if (typeCount(symbol) > 0)
      emit(Code::putTyped, reg, reg).n = typeCount(symbol);
  }

  void setConstant(Symbol symbol) {
    if (const std::optional<Cell> cell = plain(symbol)) {
      emitCell(Code::setCell, *cell);
    } else {
      putConstant(kScratch, symbol);
      emit(Code::setValue, kScratch);
    }
  }

  void getConstant(uint32_t reg, Symbol symbol, int32_t ifMatched) {
    if (const std::optional<Cell> cell = plain(symbol)) {
      emitCell(Code::getAtom, *cell, reg);
    } else {
      putHead(kSecondScratch, symbol);
      Op &op = emit(Code::getConstant, reg, kSecondScratch);
      op.y = uint8_t(typeCount(symbol));
      op.to = {ifMatched};
    }
  }

  void unifyConstant(Symbol symbol, int32_t ifMatched) {
    if (const std::optional<Cell> cell = plain(symbol)) {
      emitCell(Code::unifyAtom, *cell);
    } else {
      emit(Code::unifyVariable, kScratch);
      getConstant(kScratch, symbol, ifMatched);
    }
  }

  void getStructure(uint32_t reg, Symbol symbol, uint32_t count) {
    const std::optional<Cell> head = plain(symbol);
    if (head && count > 0 && !program_.symbols[symbol].isEigenvariable) {
      emitCell(Code::getStruct, Cell::structShape(*head, count), reg);
    } else {
      putHead(kSecondScratch, symbol);
      Op &op = emit(Code::getApplication, reg, kSecondScratch);
      op.y = uint8_t(typeCount(symbol));
      op.n = count;
    }
  }

  /// The literal, index or nil that the instruction has from operand `i` on.
  Cell atomAt(size_t i) {
    if (i == now_->info().operandCount)
      return kNilCell;
    const uint32_t value = now_->operand(i);
    switch (now_->info().operands[i]) {
    case abi::Operand::Int: return Cell::integer(int32_t(value));
    case abi::Operand::String: return strings_.intern(module_.strings[value]);
    case abi::Operand::Mantissa:
      return Cell::real(float(abi::decodeReal({value, now_->operand(i + 1)})));
    default: return Cell::bound(value);
    }
  }

  static Cell kind(abi::KindId id) { return Cell::constant(kFirstKindSymbol + id); }

  void putType(uint32_t reg, Cell head, uint32_t arity) {
    emitCell(Code::putCell, head, reg);
    emit(Code::putTyped, reg, reg).n = arity;
  }
  void getType(uint32_t reg, Cell head, uint32_t arity) {
    emitCell(Code::getTyped, Cell::structShape(head, arity), reg);
  }
  void unifyNextType(uint32_t reg) {
    emit(Code::nextType, kSecondScratch);
    emit(Code::unify, kSecondScratch, reg);
  }

  /// Teyjus sizes a frame by its calls and not by `allocate`, whose count may thus be too small.
  void widenFrame() {
    for (size_t i = 0; lastAllocate_ && i < now_->info().operandCount; ++i)
      if (now_->info().operands[i] == abi::Operand::Slot)
        out_[*lastAllocate_].n = std::max(out_[*lastAllocate_].n, now_->operand(i));
  }

  std::array<uint32_t, abi::kMaxOperands> operands() const {
    std::array<uint32_t, abi::kMaxOperands> values{};
    for (size_t i = 0; i < now_->info().operandCount; ++i)
      values[i] = now_->operand(i);
    return values;
  }

  int32_t label(abi::Label target) {
    labelled_[target] = true;
    return int32_t(target);
  }

  Op &emit(Code code, uint32_t a = 0, uint32_t b = 0) {
    return out_.emplace_back(Op{.code = code, .a = uint16_t(a), .b = uint16_t(b)});
  }
  Op &emitSlot(Code code, uint32_t y, uint32_t a = 0) {
    return out_.emplace_back(Op{.code = code, .y = uint8_t(y), .a = uint16_t(a)});
  }
  Op &emitCell(Code code, Cell cell, uint32_t a = 0) {
    return out_.emplace_back(Op{.code = code, .a = uint16_t(a), .cell = cell});
  }
  Op &emitNumbered(Code code, size_t n) {
    return out_.emplace_back(Op{.code = code, .n = uint32_t(n)});
  }
  void emitMove(uint32_t to, uint32_t from) {
    if (to != from)
      emit(Code::move, to, from);
  }
  void emitThenStore(Code code, uint32_t reg, uint32_t slot) {
    emit(code, reg, reg);
    emitSlot(Code::store, slot, reg);
  }
  void emitCall(Code code, Symbol symbol) {
    emit(Code::setReturn);
    emitNumbered(code, symbol);
  }
  void repeat(Code code, uint32_t times) {
    while (times-- > 0)
      emit(code, kScratch);
  }
  uint32_t loaded(uint32_t slot) { return emitSlot(Code::load, slot, kScratch).a; }

  const abi::Module &module_;
  const Program &program_;
  Strings &strings_;
  bool observed_;
  std::vector<bool> labelled_;
  std::vector<Op> out_;
  const abi::Instruction *now_ = nullptr;
  std::optional<size_t> lastAllocate_;
};

} // namespace

std::vector<Op> translate(const abi::Module &module, const Program &program,
                          const std::vector<bool> &targets, Strings &strings, bool observed) {
  return Translator(module, program, strings, observed).run(targets);
}

} // namespace lfc::runtime
