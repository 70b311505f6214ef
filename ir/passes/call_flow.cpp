#include "ir/passes/call_flow.h"

#include "ir/passes/raise.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// Each leaf becomes an argument of the version, so a larger pattern opens no structure.
constexpr uint32_t kMaxPatternSize = 48;

} // namespace

CallFlow::CallFlow(Unit &unit, Rule &rule)
    : Flow(unit.signature, rule), unit_(unit), inRule_(rule.variables.size()),
      inCall_(rule.variables.size()) {
  forEachVariable(rule.clause, [&](VarId id) { ++inRule_[indexOf(id)]; });
}

const Term *CallFlow::patternOf(const Term *call) {
  forEachVariable(call, [&](VarId id) { ++inCall_[indexOf(id)]; });
  // Types may make clauses disagree with the shape of a call in ways that only the machine sees.
  const Term *pattern = patternOfArguments(call, call->head()->types().empty());
  if (pattern->treeSize > std::max<size_t>(kMaxPatternSize, call->args().size() + 2))
    pattern = patternOfArguments(call, false);
  forEachVariable(call, [&](VarId id) { inCall_[indexOf(id)] = 0; });
  return pattern;
}

// Where two unknown terms meet in an opened structure, the callee would solve their equations in
// another order. The last argument is matched with the values of the others, so it counts as one.
const Term *CallFlow::patternOfArguments(const Term *call, bool opens) {
  std::vector<const Term *> fields(call->args().size());
  size_t mostUnknown = 1;
  for (size_t i = fields.size(); i-- > 0;) {
    const Term *arg = call->args()[i];
    fields[i] = leafTerm(unit_.terms(), leafFor(arg));
    if (opens && leafOf(fields[i]) == Leaf::Any)
      fields[i] = patternOfStructure(arg, mostUnknown);
    mostUnknown = isOutput(fields.back()) ? 1 : 0;
  }
  return unit_.terms().apply(unit_.terms().constant(call->head()->constant()), fields);
}

// Opening the fields too would double the code of an evaluator, and gains nothing.
const Term *CallFlow::patternOfStructure(const Term *term, size_t mostUnknown) {
  TermPool &terms = unit_.terms();
  const Term *any = leafTerm(terms, Leaf::Any);
  if (!isStructure(unit_.signature, term) || !term->head()->types().empty())
    return any;
  std::vector<const Term *> fields;
  for (const Term *field : term->args())
    fields.push_back(field->is(Term::Tag::Const) && isAtomic(unit_.signature, field)
                         ? field
                         : leafTerm(terms, leafFor(field)));
  const size_t outputs = llvm::count_if(fields, isOutput);
  const bool keepsOrder =
      !llvm::is_contained(fields, any) || outputs + mostUnknown >= fields.size();
  return outputs > 0 && keepsOrder ? terms.apply(term->head(), fields) : any;
}

Leaf CallFlow::leafFor(const Term *term) const {
  if (isRaisedFresh(term) && inRule_[indexOf(term->head()->variable())] == 1)
    return Leaf::Unused;
  if (isFresh(term) && inCall_[indexOf(term->variable())] == 1)
    return Leaf::Fresh;
  return isGround(term) ? Leaf::Ground : Leaf::Any;
}

bool CallFlow::shouldRaise(const Procedure &procedure, const Term *call) const {
  if (!procedure.isWorthRaising || eigenvariables().empty() || call->treeSize > kMaxRaisedWeight)
    return false;
  const auto gains = [&](const Term *arg) { return isGround(arg) && isUnderBinders(arg); };
  const auto loses = [&](const Term *arg) { return !isGround(arg) && !isUnderBinders(arg); };
  return isWantedResult(call) && call->args().back()->args().size() == eigenvariables().size() &&
         canAbstract(call) && llvm::any_of(call->args(), gains) &&
         llvm::none_of(call->args(), loses);
}

bool CallFlow::shouldDefer(const Procedure &procedure, const Term *call) const {
  if (!procedure.hasDeepResult || !isWantedResult(call))
    return false;
  const std::vector<size_t> outputs = appliedOutputs(call);
  for (size_t i = 1; i + 1 < call->args().size(); ++i)
    if (const Term *arg = call->args()[i]; arg->head()->is(Term::Tag::Var) && isUnderBinders(arg) &&
                                           !isGround(arg) && !llvm::is_contained(outputs, i))
      return false;
  return true;
}

std::vector<size_t> CallFlow::appliedOutputs(const Term *call) const {
  std::vector<size_t> positions;
  const Terms args = call->args();
  for (size_t i = 0; i + 1 < args.size(); ++i) {
    const auto sharesIt = [&](const Term *arg) { return occursIn(args[i]->head(), arg); };
    if (args[i]->is(Term::Tag::App) && isFreshOutput(args[i]) &&
        llvm::count_if(args, sharesIt) == 1)
      positions.push_back(i);
  }
  return positions;
}

bool CallFlow::isWantedResult(const Term *call) const {
  const Term *result = call->args().back();
  const auto mentionsResult = [&](const Term *arg) { return occursIn(result->head(), arg); };
  return isRaisedFresh(result) && inRule_[indexOf(result->head()->variable())] > 1 &&
         llvm::none_of(call->args().drop_back(), mentionsResult);
}

bool CallFlow::isUnderBinders(const Term *term) const {
  return llvm::any_of(eigenvariables(), [&](const Term *each) { return occursIn(each, term); });
}

} // namespace lfc::ir
