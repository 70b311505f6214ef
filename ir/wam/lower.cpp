// A clause becomes its head's equations, then its goals in order:
//
//   p (f B) :- pi x\ q x => p (B x).      enter +x0
//                                         get_structure x0 @f +h1
//                                         finish
//                                         forall +h2
//                                         assume 0 h2
//                                         put_structure +x3 h1 h2
//                                         call @p x3
//                                         end_assume
//                                         end_forall
//                                         proceed
//
// A variable is made where it first occurs, unless that is in a newer universe than its own.
#include "ir/wam/lower.h"

#include <set>
#include <utility>

#include "ir/limits.h"
#include "ir/prepare/prepare.h"
#include "ir/walk.h"
#include "ir/wam/equations.h"

namespace lfc::ir::wam {
namespace {

/// A raised procedure takes a ground function as its body, in which the eigenvariables are loose
/// indices. Otherwise each step of a recursion would put one more substitution round the rest of
/// it.
bool isPassedOpen(llvm::ArrayRef<Mode> modes, uint32_t raisedOver, size_t argument) {
  return raisedOver > 0 && argument >= raisedOver && modes[argument] == Mode::Ground;
}

class ClauseLowering {
public:
  ClauseLowering(Unit &unit, Rule &rule, bool makesClosures, TermBuilder::Captures captures = {})
      : unit_(unit), rule_(rule), makesClosures_(makesClosures),
        builder_(unit.signature, rule, result_, std::move(captures), makesClosures),
        equations_(unit.signature, builder_) {}

  /// A clause that is assumed has no modes, and is not raised.
  Clause run(ir::Clause &clause, llvm::ArrayRef<Mode> modes = {}, uint32_t raisedOver = 0) {
    openHead(unit_, rule_, clause, modes);
    declared_ = clause.quantified;
    enter(clause.head, modes);
    for (size_t i = 0; i < modes.size(); ++i)
      if (isPassedOpen(modes, raisedOver, i))
        closeParameter(clause.head->args()[i], raisedOver);
    lower(clause.body);
    equations_.finish();
    shiftUniverse();
    builder_.emit(Op::Proceed);

    std::vector<Instruction> &code = result_.code;
    const auto end =
        llvm::find_if(code, [](const Instruction &each) { return endsClause(each.op); });
    code.erase(std::next(end), code.end());
    result_.origin = rule_.origin;
    return std::move(result_);
  }

private:
  void enter(const Term *head, llvm::ArrayRef<Mode> modes) {
    std::vector<Operand> parameters;
    ArgumentTypes types(unit_.signature, head->head()->constant());
    for (const Term *arg : head->args()) {
      const Term *type = types.next();
      const bool isGround = !modes.empty() && modes[parameters.size()] == Mode::Ground;
      builder_.define(arg, parameters.emplace_back(builder_.registerFor(arg, type)));
      equations_.describe(parameters.back(),
                          {type, isGround, parameters.size() == head->args().size()});
    }
    for (const Term *type : head->head()->types())
      builder_.define(type, parameters.emplace_back(builder_.registerFor(type, nullptr)));
    builder_.emit(Op::Enter, std::move(parameters));
  }

  void closeParameter(const Term *parameter, uint32_t binders) {
    const Operand function = builder_.close(binders, builder_.value(parameter));
    builder_.define(parameter, function);
    equations_.describe(function, {.isGround = true});
  }

  void lower(Goal &goal) {
    switch (goal.tag) {
    case Goal::Tag::Reenter:
    case Goal::Tag::Leave: return changeUniverse(goal);
    case Goal::Tag::Unify: equations_.finish(); [[fallthrough]];
    case Goal::Tag::Match: shiftUniverse(); return equations_.unify(goal.term, goal.other);
    case Goal::Tag::Bind: shiftUniverse(); return equations_.bind(goal.term, goal.other);
    case Goal::Tag::Exists: declared_.push_back(goal.variable); [[fallthrough]];
    case Goal::Tag::True:
    case Goal::Tag::And:
      for (Goal &part : goal.goals)
        lower(part);
      return;
    default:
      equations_.finish();
      builder_.captureRest();
      shiftUniverse();
      lowerControl(goal);
    }
  }

  void lowerControl(Goal &goal) {
    switch (goal.tag) {
    case Goal::Tag::Cut: return builder_.emit(Op::Cut);
    case Goal::Tag::Call: return call(goal.term);
    case Goal::Tag::Solve:
      return call(unit_.terms().apply(unit_.terms().constant(pervasive::kSolve), goal.term));
    case Goal::Tag::Unshared:
      return builder_.emit(Op::Unshared, {builder_.value(goal.term), builder_.value(goal.other)});
    case Goal::Tag::Forall:
    case Goal::Tag::Import: return enterUniverse(goal);
    case Goal::Tag::Assume: return assume(goal);
    default: return builder_.emit(Op::Fail);
    }
  }

  void call(const Term *atom) {
    const ConstId name = atom->head()->constant();
    std::vector<Operand> operands{Operand::of(unit_.terms().constant(name))};
    for (const Term *type : atom->head()->types())
      builder_.value(type); // now, since no code may come between the fields and their call
    builder_.addFields(operands, atom->args(), {unit_.signature, name});
    if (const ir::Procedure *callee = unit_.find(name))
      for (size_t i = 0; i < callee->arity(); ++i)
        if (isPassedOpen(callee->modes, callee->raisedOver, i))
          operands[i + 1] = builder_.open(operands[i + 1], callee->raisedOver);
    builder_.addTypes(operands, atom->head()->types());
    builder_.emit(Op::Call, std::move(operands));
  }

  /// Makes the variables of this universe that the goal uses, before it leaves for a newer one.
  void makeVariablesOf(const Goal &goal) {
    std::erase_if(declared_, [&](VarId id) { return builder_.isDefined(variable(id)); });
    if (declared_.empty())
      return;
    shiftUniverse();
    const std::set<VarId> waiting(declared_.begin(), declared_.end());
    forEachVariable(goal, [&](VarId id) {
      if (waiting.contains(id))
        builder_.value(variable(id));
    });
  }

  void enterUniverse(Goal &goal) {
    makeVariablesOf(goal);
    std::vector<VarId> outer = std::exchange(declared_, {});
    if (goal.is(Goal::Tag::Forall)) {
      const Operand constant = result_.define(Content::Term);
      builder_.define(variable(goal.variable), constant);
      builder_.emit(Op::Forall, {constant});
    } else {
      builder_.emit(Op::Import);
    }
    lower(goal.goals[0]);
    equations_.finish();
    shiftUniverse();
    builder_.emit(goal.is(Goal::Tag::Forall) ? Op::EndForall : Op::EndImport);
    declared_ = std::move(outer);
  }

  /// These mostly cancel out, so they are only counted until some code depends on them.
  void changeUniverse(Goal &goal) {
    const int step = goal.is(Goal::Tag::Reenter) ? 1 : -1;
    equations_.finish();
    makeVariablesOf(goal);
    std::vector<VarId> outer = std::exchange(declared_, {});
    shift_ += step;
    lower(goal.goals[0]);
    equations_.finish();
    shift_ -= step;
    declared_ = std::move(outer);
  }

  void shiftUniverse() {
    for (; shift_ > 0; --shift_)
      builder_.emit(Op::Reenter);
    for (; shift_ < 0; ++shift_)
      builder_.emit(Op::Leave);
  }

  TermBuilder::Captures capturesOf(const ir::Clause &assumed) {
    TermBuilder::Captures captures;
    for (const VarId id : freeVariables(assumed))
      captures.emplace(id, builder_.value(variable(id)));
    return captures;
  }

  /// The order among different predicates means nothing, so they can be assumed in several steps.
  void assume(Goal &goal) {
    std::map<ConstId, std::vector<ir::Clause *>> byPredicate;
    for (ir::Clause &clause : goal.assumed)
      byPredicate[clause.predicate()].push_back(&clause);

    size_t steps = 0;
    for (auto group = byPredicate.begin(); group != byPredicate.end(); ++steps) {
      std::vector<Procedure> procedures;
      std::map<uint32_t, Operand> captured;
      for (; group != byPredicate.end() && procedures.size() < kMaxAssumed; ++group)
        procedures.push_back(lowerAssumed(group->second, captured));
      std::vector<Operand> operands{Operand::number(result_.assumptions.size())};
      for (const auto &[number, reg] : captured)
        operands.push_back(reg);
      result_.assumptions.push_back(std::move(procedures));
      builder_.emit(Op::Assume, std::move(operands));
    }
    lower(goal.goals[0]);
    equations_.finish();
    for (; steps > 0; --steps)
      builder_.emit(Op::EndAssume);
  }

  Procedure lowerAssumed(llvm::ArrayRef<ir::Clause *> clauses,
                         std::map<uint32_t, Operand> &captured) {
    Procedure procedure{clauses[0]->predicate(),
                        static_cast<uint32_t>(clauses[0]->head->args().size())};
    for (ir::Clause *clause : clauses) {
      TermBuilder::Captures captures = capturesOf(*clause);
      for (const auto &[id, value] : captures)
        if (value.isRegister())
          captured.emplace(value.value, value);
      procedure.clauses.push_back(
          ClauseLowering(unit_, rule_, makesClosures_, std::move(captures)).run(*clause));
    }
    return procedure;
  }

  const Term *variable(VarId id) { return unit_.terms().variable(id); }

  Unit &unit_;
  Rule &rule_;
  bool makesClosures_;
  Clause result_;
  TermBuilder builder_;
  EquationSolver equations_;
  std::vector<VarId> declared_; // the variables of the current universe, of which some are not made
  int shift_ = 0;
};

bool hasFunctionField(const Constant &constant) {
  const Term *target = targetOf(constant.type);
  if (!isBase(target) || target->kind() == pervasive::kProposition)
    return false;
  for (const Term *type = constant.type; type != target; type = type->to())
    if (type->from()->is(Term::Tag::Arrow))
      return true;
  return false;
}

} // namespace

Module lowerClauses(Unit unit) {
  // Closures matter only where data has binders to open.
  const bool makesClosures = llvm::any_of(unit.signature.constants, hasFunctionField);
  Module module{.linkage = unit.linkage, .eigenvariable = unit.eigenvariable};
  std::map<ConstId, ConstId> exports;
  for (const Entry &entry : unit.entries)
    exports.emplace(entry.name, entry.procedure);

  for (ir::Procedure &procedure : unit.procedures) {
    if (!procedure.direct && procedure.rules.empty()) {
      exports.erase(procedure.name);
      continue;
    }
    if (!procedure.direct)
      exports.emplace(procedure.name, procedure.name);
    Procedure &lowered = module.procedures.emplace_back(Procedure{
        procedure.name, procedure.arity(), procedure.direct, std::move(procedure.dispatch)});
    lowered.modes = procedure.modes;
    lowered.clauses.reserve(procedure.rules.size());
    for (Rule &rule : std::exchange(procedure.rules, {}))
      lowered.clauses.push_back(ClauseLowering(unit, rule, makesClosures)
                                    .run(rule.clause, procedure.modes, procedure.raisedOver));
  }
  for (const auto &[name, procedure] : exports)
    module.exports.push_back({name, procedure});
  module.signature = std::move(unit.signature);
  return module;
}

} // namespace lfc::ir::wam
