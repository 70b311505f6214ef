// What each operation does. A handler returns the operation to run next; to fail is to return the
// newest alternative. All are inlined into the loop, where this object's fields become registers,
// so its address must not escape: rare cases go to the Matcher, the Unifier or the Host.
//
// Hazards: the heap moves in `atCall` and nowhere else, and `next_` does not survive that. A node
// that is being filled has stale cells, so nothing may walk it: see `Matcher::write`.
#pragma once

#include "runtime/engine/interpreter.h"
#include "teyjus_abi/pervasives.h"

#define LFC_INLINE [[gnu::always_inline]]
#define LFC_HANDLER(name) LFC_INLINE const Op *name([[maybe_unused]] const Op *op)

namespace lfc::runtime {

class Handlers {
public:
  Handlers(State &state, Host &host) : state_(state), host_(host) {}

  // Registers and slots.

  LFC_HANDLER(move) { return put(op, reg(op->b)); }
  LFC_HANDLER(load) { return put(op, slot(op)); }
  LFC_HANDLER(loadClosure) { return put(op, state_.context.closure()[op->y]); }
  LFC_HANDLER(store) {
    slot(op) = reg(op->a);
    return op + 1;
  }

  // Building.

  LFC_HANDLER(putCell) { return put(op, op->cell); }
  LFC_HANDLER(putLocal) {
    return put(op, Cell::constant(op->cell.symbol(), state_.context.levelOfLocals(op->n)));
  }
  LFC_HANDLER(putEigen) { return put(op, Cell::constant(op->cell.symbol(), control().universe)); }
  LFC_HANDLER(putVariable) { return putNewVariable(op, control().universe); }
  LFC_HANDLER(putFrameVariable) { return putNewVariable(op, control().frame->universe); }
  LFC_HANDLER(putStruct) {
    const Cell node = heap().newNode(op->cell, op->cell.structSize(), Cell::unmeasuredHeader());
    next_ = heap().children(node);
    return put(op, node);
  }
  LFC_HANDLER(putApply) {
    const Cell node = heap().newNode(Cell::applyShape(op->n), op->n + 1, Cell::unmeasuredHeader());
    next_ = heap().children(node);
    *next_++ = reg(op->b);
    return put(op, op->n == 0 ? reg(op->b) : node);
  }
  LFC_HANDLER(putLambda) { return put(op, state_.reducer.abstract(op->n, reg(op->b))); }

  LFC_HANDLER(setCell) { return set(op, op->cell); }
  LFC_HANDLER(setValue) { return set(op, reg(op->a)); }
  LFC_HANDLER(setSlot) { return set(op, slot(op)); }
  LFC_HANDLER(setVariable) { return put(op, heap().makeVariable(next_++, control().universe)); }
  LFC_HANDLER(setFrameVariable) {
    return put(op, heap().makeVariable(next_++, control().frame->universe));
  }

  // Matching.

  LFC_HANDLER(getAtom) { return matchAtom(op, reg(op->a)); }
  LFC_HANDLER(getStruct) {
    const Cell term = heap().deref(reg(op->a));
    if (term.shape() == op->cell.shape()) {
      next_ = heap().children(term);
      mode_ = Mode::Read;
      return op + 1;
    }
    const uint32_t size = op->cell.structSize();
    if (term.is(Tag::Variable) && term.variableLevel() >= op->cell.structHead().constantLevel())
        [[likely]] {
      const Cell node = heap().newNode(op->cell, size, Cell::closedHeader());
      next_ = heap().children(node);
      mode_ = Mode::Write;
      heap().bind(term, node);
      state_.matcher.beginWrite(term, next_ + size);
      return op + 1;
    }
    if (term.is(Tag::Struct) || term.isAtom())
      return state_.backtrack();
    return enterNode(op, open(term, op->cell.structHead(), size, 0), 0);
  }
  LFC_HANDLER(getApplication) {
    return enterNode(op, open(reg(op->a), reg(op->b), op->y + op->n, op->y), op->y);
  }
  LFC_HANDLER(getConstant) {
    const Matcher::Opened opened = open(reg(op->a), reg(op->b), op->y, op->y);
    nextType_ = op->y > 0 ? opened.next : nextType_;
    return opened.mode == Mode::Read ? op + op->to.jump : check(op, opened.mode != Mode::Fail);
  }

  LFC_HANDLER(unifyAtom) {
    if (mode_ == Mode::Read)
      return matchAtom(op, *next_++);
    return isWithin(op->cell, state_.matcher.level) ? set(op, op->cell) : state_.backtrack();
  }
  LFC_HANDLER(unifyVariable) { return put(op, takeNext()); }
  LFC_HANDLER(unifyVariableSlot) {
    slot(op) = takeNext();
    return op + 1;
  }
  LFC_HANDLER(unifyValue) { return check(op, unifyNext(reg(op->a))); }
  LFC_HANDLER(unifySlot) { return check(op, unifyNext(slot(op))); }
  LFC_HANDLER(unify) { return check(op, state_.unifier.unify(reg(op->a), reg(op->b))); }
  LFC_HANDLER(settle) { return check(op, state_.unifier.settle()); }
  LFC_HANDLER(unshared) {
    return check(op, !state_.context.hasAssumedTerms() &&
                         state_.unifier.isUnshared(reg(op->a), reg(op->b), control().universe));
  }

  // Types. They mention no constants, so their variables can all have level 0.

  LFC_HANDLER(putTypeVariable) { return putNewVariable(op, 0); }
  LFC_HANDLER(putTyped) {
    const Cell node = heap().newApplication(reg(op->b), op->n, Cell::closedHeader());
    nextType_ = heap().children(node) + node.size() - op->n;
    for (uint32_t i = 0; i < op->n; ++i)
      heap().makeVariable(nextType_ + i, 0);
    return put(op, node);
  }
  LFC_HANDLER(getTyped) {
    nextType_ = state_.matcher.openType(reg(op->a), op->cell);
    return check(op, nextType_ != nullptr);
  }
  LFC_HANDLER(nextType) { return put(op, *nextType_++); }
  LFC_HANDLER(setType) {
    *nextType_++ = reg(op->a);
    return op + 1;
  }

  // Quantifiers, assumptions and imports.

  LFC_HANDLER(enterUniverse) {
    ++control().universe;
    return op + 1;
  }
  LFC_HANDLER(leaveUniverse) {
    --control().universe;
    return op + 1;
  }
  LFC_HANDLER(assume) {
    state_.context.assume(op->n);
    return op + 1;
  }
  LFC_HANDLER(import) {
    state_.context.import(op->n);
    return op + 1;
  }
  LFC_HANDLER(retract) {
    for (uint32_t i = 0; i < op->n; ++i)
      state_.context.retract();
    return op + 1;
  }
  LFC_HANDLER(enterSegment) {
    return op + (state_.context.countSegment(op->y, 1) > 1 ? op->to.jump : 1);
  }
  LFC_HANDLER(leaveSegment) {
    return op + (state_.context.countSegment(op->y, -1) > 0 ? op->to.jump : 1);
  }

  // Calls.

  LFC_HANDLER(allocate) {
    control().pushFrame(op->n);
    return op + 1;
  }
  LFC_HANDLER(deallocate) {
    control().popFrame();
    return op + 1;
  }
  LFC_HANDLER(call) {
    control().continuation = op + 1;
    return execute(op);
  }
  LFC_HANDLER(execute) {
    control().cutTo = control().choice;
    return loop(op);
  }
  LFC_HANDLER(executeSwitch) { return switchOnTerm(execute(op)); }
  LFC_HANDLER(loop) {
    atCall(op);
    return branch(op);
  }
  LFC_HANDLER(branch) { return op + op->to.jump; }
  LFC_HANDLER(farBranch) { return std::bit_cast<const Op *>(op->cell); }
  LFC_HANDLER(setReturn) {
    control().continuation = op + 2;
    return op + 1;
  }
  LFC_HANDLER(executeName) {
    atCall(op);
    return state_.enter(state_.context.find(Cell::constant(op->n)));
  }
  LFC_HANDLER(builtin) {
    atCall(op);
    return host_.runBuiltin(op);
  }
  LFC_HANDLER(proceed) { return control().proceed(); }

  // Choices.

  LFC_HANDLER(tryElse) {
    control().pushChoice(op + op->to.otherwise, op->y);
    return op + op->to.jump;
  }
  LFC_HANDLER(retryElse) {
    control().restore(op->y);
    control().choice->alternative = op + op->to.otherwise;
    return op + op->to.jump;
  }
  LFC_HANDLER(trust) {
    takeLastChoice(op->y);
    return op + op->to.jump;
  }
  LFC_HANDLER(trustOlder) {
    takeLastChoice(op->y);
    return state_.resume(state_.context.findOlder(op->n));
  }
  LFC_HANDLER(switchOnOlder) {
    return op + (state_.context.findOlder(op->n).code != nullptr ? op->to.jump : op->to.otherwise);
  }
  LFC_HANDLER(useAssumed) { return host_.useAssumed(); }
  LFC_HANDLER(tryAssumed) {
    control().pushChoice(op + 1, state_.context.runningClause().registerCount);
    return host_.useAssumed();
  }
  LFC_HANDLER(trustAssumed) {
    takeLastChoice(uint32_t(control().choice->end - control().choice->saved - 1));
    return state_.resume(state_.context.findOlder());
  }
  LFC_HANDLER(neckCut) {
    control().cut(control().cutTo);
    return op + 1;
  }
  LFC_HANDLER(getLevel) {
    slot(op) = control().cellFor(control().cutTo);
    return op + 1;
  }
  LFC_HANDLER(putLevel) {
    control().cutTo = control().choiceAt(slot(op));
    return op + 1;
  }
  LFC_HANDLER(cut) {
    control().cut(control().choiceAt(slot(op)));
    return op + 1;
  }
  LFC_HANDLER(fail) { return state_.backtrack(); }

  // Indexing.

  LFC_HANDLER(switchOnTerm) {
    const Switch &exits = state_.program.switches[op->n];
    Cell head = heap().deref(reg(1));
    if (!head.is(Tag::Struct) && !head.is(Tag::Constant)) [[unlikely]] {
      if (head.is(Tag::Variable))
        return exits.variable;
      // The clause's own match then finds the reduct at once.
      head = reg(1) = state_.reducer.expose(head);
      const Matcher::Key key =
          head.is(Tag::Struct) ? Matcher::Key{head.structHead(), 0} : state_.matcher.keyOf(head);
      if (!key.head.isAtom())
        return exits.variable;
      if (key.head.is(Tag::Bound)) {
        key_ = key.binders - key.head.index();
        return exits.bound;
      }
      head = key.head.is(Tag::Constant) ? key.head : standInFor(key.head);
    }
    key_ = head.symbol();
    if (key_ == abi::pervasive::kCons)
      return exits.cons;
    return exits.constant != nullptr ? exits.constant : switchOn(exits);
  }
  LFC_HANDLER(switchOnKey) { return switchOn(state_.program.switches[op->n]); }

  LFC_HANDLER(observe) {
    host_.observe(op->n);
    return op + 1;
  }

private:
  LFC_INLINE Heap &heap() const { return state_.heap; }
  LFC_INLINE Control &control() const { return state_.control; }
  LFC_INLINE Cell &reg(uint32_t number) const { return control().registers[number]; }
  LFC_INLINE Cell &slot(const Op *op) const { return control().slot(op->y); }

  LFC_INLINE const Op *put(const Op *op, Cell value) const {
    reg(op->a) = value;
    return op + 1;
  }
  LFC_INLINE const Op *putNewVariable(const Op *op, Level level) const {
    return put(op, reg(op->b) = heap().newVariable(level));
  }
  LFC_INLINE const Op *set(const Op *op, Cell value) {
    *next_++ = value;
    return op + 1;
  }
  LFC_INLINE const Op *check(const Op *op, bool succeeded) const {
    return succeeded ? op + 1 : state_.backtrack();
  }

  LFC_INLINE Matcher::Opened open(Cell term, Cell head, uint32_t count, uint32_t types) const {
    return state_.matcher.open(term, head, count, types, control().universe);
  }
  LFC_INLINE const Op *enterNode(const Op *op, Matcher::Opened opened, uint32_t types) {
    if (opened.mode == Mode::Fail)
      return state_.backtrack();
    mode_ = opened.mode;
    nextType_ = types > 0 ? opened.next : nextType_;
    next_ = opened.next + types;
    return op + 1;
  }

  LFC_INLINE static bool isWithin(Cell atom, Level level) {
    return !atom.is(Tag::Constant) || atom.constantLevel() <= level;
  }
  LFC_INLINE const Op *matchAtom(const Op *op, Cell term) const {
    term = heap().deref(term);
    if (term == op->cell)
      return op + 1;
    if (term.is(Tag::Variable) && isWithin(op->cell, term.variableLevel())) {
      heap().bind(term, op->cell);
      return op + 1;
    }
    if (term.is(Tag::Constant))
      return check(op, term.shape() == op->cell.shape());
    return check(op, !term.is(Tag::Struct) && open(term, op->cell, 0, 0).mode != Mode::Fail);
  }

  LFC_INLINE Cell takeNext() {
    return mode_ == Mode::Read ? *next_++ : heap().makeVariable(next_++, state_.matcher.level);
  }
  LFC_INLINE bool unifyNext(Cell value) {
    Cell *const place = next_++;
    if (mode_ == Mode::Read)
      return state_.unifier.unify(value, *place);
    *place = value = heap().resolve(value);
    if (mode_ == Mode::Build)
      return true;
    const Level level = state_.matcher.level;
    if (value.is(Tag::Variable)) {
      if (value.variableLevel() <= level)
        return true;
    } else if (const Summary summary = heap().summaryOf(value); summary.ground) {
      if (summary.level <= level)
        return true;
    }
    mode_ = state_.matcher.write(place, value);
    return mode_ != Mode::Fail;
  }

  LFC_INLINE void atCall(const Op *op) const {
    if (--state_.fuel <= 0 || heap().top() > state_.pauseAt) [[unlikely]]
      host_.pause(op);
  }
  LFC_INLINE void takeLastChoice(uint32_t count) const {
    control().restore(count);
    control().popChoice();
  }

  LFC_INLINE const Op *switchOn(const Switch &table) const {
    const Op *const target = table.keys.find(key_);
    return target != nullptr ? target : table.miss != nullptr ? table.miss : state_.backtrack();
  }
  /// The constant under which tables list all literals of one kind.
  static Cell standInFor(Cell literal) {
    using namespace abi::pervasive;
    return Cell::constant(literal.is(LiteralKind::Integer)  ? kIntLiteral
                          : literal.is(LiteralKind::Real)   ? kRealLiteral
                          : literal.is(LiteralKind::String) ? kStringLiteral
                                                            : kRecordSymbol);
  }

  State &state_;
  Host &host_;
  Cell *next_ = nullptr;     // the next argument of the node being read or filled
  Cell *nextType_ = nullptr; // the same for types
  Mode mode_ = Mode::Read;
  uint32_t key_ = 0; // what the last `switchOnTerm` found
};

} // namespace lfc::runtime

#undef LFC_HANDLER
#undef LFC_INLINE
