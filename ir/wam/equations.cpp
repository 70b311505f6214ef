#include "ir/wam/equations.h"

#include <algorithm>
#include <utility>

#include "ir/abstraction.h"
#include "ir/walk.h"

namespace lfc::ir::wam {

void EquationSolver::describe(Operand reg, Facts facts) {
  if (facts_.size() <= reg.value)
    facts_.resize(reg.value * 2 + 8);
  facts_[reg.value] = facts;
}

EquationSolver::Facts EquationSolver::factsOf(Operand reg) const {
  if (!reg.isRegister())
    return {.isGround = true};
  return reg.value < facts_.size() ? facts_[reg.value] : Facts{};
}

bool EquationSolver::isNewVariable(const Term *term) const {
  return term->is(Term::Tag::Var) && !builder_.isDefined(term);
}

bool EquationSolver::hasOnlyNewFields(const Term *pattern) const {
  if (!isStructure(signature_, pattern))
    return isNewVariable(pattern) || isAtomic(signature_, pattern);
  return pattern->head()->types().empty() &&
         llvm::all_of(pattern->args(), [&](const Term *field) { return hasOnlyNewFields(field); });
}

bool EquationSolver::isRepeated(const Term *pattern) {
  return pattern->treeSize > kMaxRepeatedPattern && std::exchange(matched_[pattern], true);
}

void EquationSolver::unify(const Term *left, const Term *right) {
  if (!left->is(Term::Tag::Var) || isNewVariable(right))
    std::swap(left, right);
  if (isNewVariable(left) && !occursIn(left, right))
    return builder_.define(left, builder_.value(right));
  if (isStructure(signature_, left) && !isStructure(signature_, right))
    std::swap(left, right);
  match(builder_.inRegister(builder_.value(left)), right);
}

void EquationSolver::bind(const Term *variable, const Term *value) {
  unifyPostponed();
  if (isNewVariable(variable))
    return builder_.define(variable, builder_.value(value));
  const Operand target = builder_.value(variable);
  if (isNewVariable(value))
    return builder_.define(value, target);
  if (!isStructure(signature_, value) || !value->head()->types().empty())
    return builder_.emit(Op::Bind, {target, builder_.value(value)});

  std::vector<Operand> operands{target, Operand::of(value->head())};
  builder_.addFields(operands, value->args(),
                     {signature_, value->head()->constant(), factsOf(target).type});
  builder_.emit(Op::BindStructure, std::move(operands));
  builder_.define(value, target);
}

void EquationSolver::match(Operand subject, const Term *pattern) {
  std::vector<Match> rest{{subject, pattern}};
  while (!rest.empty()) {
    const auto [next, term] = rest.back();
    rest.pop_back();
    if (isStructure(signature_, term) && !isRepeated(term))
      matchStructure(next, term, rest);
    else if (isNewVariable(term))
      builder_.define(term, next);
    else if (term->is(Term::Tag::Var) || next.isType() || isAtomic(signature_, term))
      unifyValues(next, builder_.value(term));
    else
      postponed_.push_back({next, term});
  }
}

void EquationSolver::matchStructure(Operand subject, const Term *pattern,
                                    std::vector<Match> &rest) {
  const Facts facts = factsOf(subject);
  const Term *head = pattern->head();
  needsFinish_ |= !facts.isGround;
  // Otherwise the two may only be waiting to be equal.
  const bool isSubjectItself =
      facts.isGround && pattern->treeSize <= kMaxRepeatedPattern && hasOnlyNewFields(pattern);

  std::vector<Operand> operands{subject, Operand::of(signature_.terms.constant(head->constant()))};
  const size_t firstNested = rest.size();
  const auto addField = [&](const Term *term, const Term *type, bool isType) {
    if (!isType &&
        (isAtomic(signature_, term) || (term->is(Term::Tag::Var) && !isNewVariable(term)))) {
      operands.push_back(builder_.value(term));
      needsFinish_ |= !factsOf(operands.back()).isGround;
      return;
    }
    const Operand field = operands.emplace_back(builder_.registerFor(term, type));
    describe(field, {.type = type,
                     .isGround = facts.isGround,
                     .isLikelyNew = facts.isLastArgument || facts.isLikelyNew});
    if (isNewVariable(term))
      builder_.define(term, field);
    else
      rest.push_back({field.used(), term});
  };
  for (const Term *type : head->types())
    addField(type, nullptr, true);
  ArgumentTypes types(signature_, head->constant(), facts.type);
  for (const Term *arg : pattern->args())
    addField(arg, types.next(), false);
  builder_.emit(Op::GetStructure, std::move(operands));
  if (isSubjectItself)
    builder_.define(pattern, subject);

  // The smallest is matched first, so that few values wait in registers.
  if (rest.size() > firstNested + 1)
    std::stable_sort(rest.begin() + static_cast<ptrdiff_t>(firstNested), rest.end(),
                     [](const Match &left, const Match &right) {
                       return left.pattern->treeSize > right.pattern->treeSize;
                     });
}

// Unifying would walk all of the subject. Opened, it is a structure, whose
// fields can be read and put under the binders again. It is ground, so nothing is bound meanwhile.
void EquationSolver::matchUnderBinders(Operand subject, const Term *pattern) {
  TermPool &terms = signature_.terms;
  const uint32_t binders = pattern->binders();
  const Term *structure = pattern->body();

  const Operand body = builder_.inRegister(builder_.open(subject, binders));
  std::vector<Operand> operands{body, Operand::of(structure->head())};
  ArgumentTypes types(signature_, structure->head()->constant());
  for (const Term *arg : structure->args())
    operands.push_back(builder_.registerFor(arg, types.next()));
  builder_.emit(Op::GetStructure, operands);

  for (size_t i = 0; i < structure->args().size(); ++i) {
    const Operand field = builder_.close(binders, operands[i + 2]);
    describe(field, {.isGround = true});
    match(field, closeOver(terms, binders, structure->args()[i]));
  }
}

void EquationSolver::unifyValues(Operand left, Operand right) {
  needsFinish_ |= !left.isType() && !(factsOf(left).isGround && factsOf(right).isGround);
  builder_.emit(Op::Unify, {left, right});
}

// tjsim retries waiting equations for ever if one that has a pattern first joins another, as in
// `X c = F a, Y c = G a`. So a new variable that is applied goes first. An older one does not: with
// `F a` first and a plain variable second, tjsim lowers the universe of F and never undoes that.
void EquationSolver::unifyPostponed() {
  for (const auto &[subject, term] : std::exchange(postponed_, {})) {
    if (factsOf(subject).isGround && isAbstractedStructure(signature_, term) && !isRepeated(term)) {
      matchUnderBinders(subject, term);
      unifyPostponed();
      continue;
    }
    const Term *head = term->head();
    const bool goesFirst = isNewVariable(head) ||
                           (head->is(Term::Tag::Var) && factsOf(builder_.value(head)).isLikelyNew);
    const Operand value = builder_.value(term, factsOf(subject).type);
    unifyValues(goesFirst ? value : subject, goesFirst ? subject : value);
  }
}

void EquationSolver::finish() {
  unifyPostponed();
  if (std::exchange(needsFinish_, false))
    builder_.emit(Op::Finish);
}

} // namespace lfc::ir::wam
