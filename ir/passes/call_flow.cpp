#include "ir/passes/call_flow.h"

#include "ir/passes/call_pattern.h"
#include "ir/passes/raise.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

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
  const Term *pattern = patternOfFields(call, call->head()->types().empty());
  if (pattern->treeSize > std::max<size_t>(kMaxPatternSize, call->args().size() + 2))
    pattern = patternOfFields(call, false);
  std::vector<const Term *> fields = pattern->args().vec();
  // The last argument is matched with the values of the others, so then only it may be opened.
  if (!fields.empty() && !isOutput(fields.back()))
    llvm::copy(patternOfFields(call, false)->args().drop_back(), fields.begin());
  forEachVariable(call, [&](VarId id) { inCall_[indexOf(id)] = 0; });
  return unit_.terms().apply(pattern->head(), fields);
}

const Term *CallFlow::patternOfFields(const Term *term, bool opens) {
  std::vector<const Term *> fields;
  for (const Term *arg : term->args())
    fields.push_back(patternOfField(arg, opens));
  return unit_.terms().apply(unit_.terms().constant(term->head()->constant()), fields);
}

const Term *CallFlow::patternOfField(const Term *term, bool opens) {
  const auto leaf = [&](Leaf kind) { return leafTerm(unit_.terms(), kind); };
  if (isRaisedFresh(term) && inRule_[indexOf(term->head()->variable())] == 1)
    return leaf(Leaf::Unused);
  if (isFresh(term) && inCall_[indexOf(term->variable())] == 1)
    return leaf(Leaf::Fresh);
  if (isGround(term))
    return leaf(Leaf::Ground);
  // Opening the fields too would double the code of an evaluator, and gains nothing.
  if (opens && isStructure(unit_.signature, term) && term->head()->types().empty()) {
    const Term *pattern = patternOfFields(term, false);
    // With two inputs in it, the callee would solve their equations in another order.
    const size_t outputs = llvm::count_if(pattern->args(), isOutput);
    if (outputs > 0 && outputs + 1 >= pattern->args().size())
      return pattern;
  }
  return leaf(Leaf::Any);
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
