#include "ir/wam/term_builder.h"

#include <algorithm>
#include <utility>

#include "ir/abstraction.h"
#include "ir/limits.h"
#include "ir/prepare/prepare.h"
#include "ir/walk.h"

namespace lfc::ir::wam {
namespace {

/// Making a closure undoes the sharing in a term.
constexpr uint32_t kMaxClosureSize = 1000;

bool isCons(const Term *term) {
  return term->is(Term::Tag::Const) && term->constant() == pervasive::kCons;
}

/// Whether an operand can be the term itself.
bool isImmediate(const Term *term) {
  return term->children.empty() && !term->is(Term::Tag::Var) && !isCons(term);
}

} // namespace

TermBuilder::TermBuilder(Signature &signature, const Rule &rule, Clause &clause, Captures captures,
                         bool makesClosures)
    : signature_(signature), rule_(rule), clause_(clause), captures_(std::move(captures)),
      makesClosures_(makesClosures) {}

void TermBuilder::emit(Op op, std::vector<Operand> operands) {
  clause_.code.push_back({op, std::move(operands)});
}

bool TermBuilder::isDefined(const Term *variable) const {
  return values_.find(variable) != nullptr || captures_.contains(variable->variable());
}

void TermBuilder::define(const Term *term, Operand value) { values_[term] = value.used(); }

Operand TermBuilder::registerFor(const Term *term, const Term *type) {
  const bool isType = term->is(Term::Tag::Var)
                          ? rule_.variables[indexOf(term->variable())].isType
                          : term->is(Term::Tag::Sort) || term->is(Term::Tag::Arrow);
  return clause_.define(isType ? Content::Type : isBase(type) ? Content::Base : Content::Term);
}

Operand TermBuilder::capture(Captures::iterator captured) {
  Operand result = captured->second;
  if (result.isRegister()) {
    result = clause_.define(result.content);
    emit(Op::Capture, {result, captured->second.as(Operand::Tag::Outer)});
  }
  define(signature_.terms.variable(captured->first), result);
  captures_.erase(captured);
  return result.used();
}

void TermBuilder::captureRest() {
  while (!captures_.empty())
    capture(captures_.begin());
}

Operand TermBuilder::inRegister(Operand value) {
  if (value.isRegister())
    return value;
  const Operand result =
      clause_.define(isAtomic(signature_, value.atom) ? Content::Base : value.content);
  emit(Op::PutAtom, {result, value});
  return result.used();
}

Operand TermBuilder::abstract(uint32_t binders, Operand body) {
  const Operand function = clause_.define(Content::Term);
  emit(Op::PutLambda, {function, Operand::number(binders), body.used()});
  return function.used();
}

Operand TermBuilder::close(uint32_t binders, Operand body) {
  const Operand function = abstract(binders, body);
  abstractions_[function.value] = {binders, body.used()};
  return function;
}

Operand TermBuilder::open(Operand function, uint32_t binders) {
  if (const Abstraction *known = abstractionIn(function); known && known->binders == binders)
    return known->body;
  const Operand body = clause_.define(Content::Term);
  std::vector<Operand> operands{body, function};
  for (uint32_t index = binders; index > 0; --index)
    operands.push_back(Operand::of(signature_.terms.bound(index)));
  emit(Op::PutStructure, std::move(operands));
  return body.used();
}

const TermBuilder::Abstraction *TermBuilder::abstractionIn(Operand function) const {
  const auto found =
      function.isRegister() ? abstractions_.find(function.value) : abstractions_.end();
  return found == abstractions_.end() ? nullptr : &found->second;
}

Operand TermBuilder::value(const Term *term, const Term *type) {
  if (isImmediate(term))
    return Operand::of(term);
  if (const Operand *known = values_.find(term))
    return *known;
  if (term->is(Term::Tag::Var))
    if (const auto captured = captures_.find(term->variable()); captured != captures_.end())
      return capture(captured);
  const Operand result = build(term, type).used();
  values_[term] = result;
  return result;
}

// The largest part comes first, so that few values wait in registers while others are built.
void TermBuilder::buildParts(Terms terms, ArgumentTypes types) {
  std::vector<std::pair<const Term *, const Term *>> parts;
  for (const Term *term : terms) {
    const Term *type = types.next();
    if (term->is(Term::Tag::Var) ? captures_.contains(term->variable()) : !isImmediate(term))
      parts.emplace_back(term, type);
  }
  if (parts.size() > 1)
    std::stable_sort(parts.begin(), parts.end(), [](const auto &left, const auto &right) {
      return left.first->treeSize > right.first->treeSize;
    });
  for (const auto &[term, type] : parts)
    value(term, type);
}

Operand TermBuilder::field(const Term *term, const Term *type) {
  if (!term->is(Term::Tag::Var) || isDefined(term))
    return value(term, type);
  const Operand variable = registerFor(term, type);
  define(term, variable);
  return variable;
}

void TermBuilder::addFields(std::vector<Operand> &operands, Terms terms, ArgumentTypes types) {
  buildParts(terms, types);
  operands.reserve(operands.size() + terms.size());
  for (const Term *term : terms)
    operands.push_back(field(term, types.next()));
}

void TermBuilder::addTypes(std::vector<Operand> &operands, Terms types) {
  addFields(operands, types, ArgumentTypes());
}

Operand TermBuilder::buildWithTypes(Op op, std::vector<Operand> operands, Terms types) {
  const Operand result = operands[0];
  addTypes(operands, types);
  emit(op, std::move(operands));
  return result;
}

const Term *TermBuilder::closureOf(const Term *lambda) {
  const Term *head = lambda->body()->head();
  if (!head->is(Term::Tag::Const) || !endsInProposition(signature_[head->constant()].type) ||
      lambda->treeSize > kMaxClosureSize)
    return nullptr;
  std::vector<const Term *> held;
  forEachVariable(lambda, [&](VarId id) {
    const Term *variable = signature_.terms.variable(id);
    if (!rule_.variables[indexOf(id)].isType && !llvm::is_contained(held, variable))
      held.push_back(variable);
  });
  if (held.empty() || held.size() > kMaxFields)
    return nullptr;
  return signature_.terms.apply(abstractOver(signature_.terms, held, lambda), held);
}

Operand TermBuilder::build(const Term *term, const Term *type) {
  TermPool &terms = signature_.terms;
  if (makesClosures_ && term->is(Term::Tag::Lam) && term->looseDepth == 0)
    if (const Term *closure = closureOf(term))
      return value(closure, type);
  if (term->largestIndex > kMaxIndex && term->looseDepth == 0 && term->is(Term::Tag::Lam))
    return value(shortenIndices(terms, term), type);
  if (isCons(term)) // the machine has only whole list cells
    return value(terms.lambda(2, terms.apply(term, {terms.bound(2), terms.bound(1)})));
  if (term->is(Term::Tag::App))
    return buildApplication(term, type);
  if (term->is(Term::Tag::Lam)) {
    const Operand body = value(term->body());
    return term->looseDepth == 0 ? close(term->binders(), body) : abstract(term->binders(), body);
  }

  const Operand result = registerFor(term, type);
  switch (term->tag) {
  case Term::Tag::Const:
    return buildWithTypes(Op::PutConstant, {result, Operand::of(terms.constant(term->constant()))},
                          term->types());
  case Term::Tag::Sort:
    return buildWithTypes(Op::PutSort, {result, Operand::of(terms.sort(term->kind()))},
                          term->types());
  case Term::Tag::Arrow: return buildWithTypes(Op::PutArrow, {result}, term->children);
  default: emit(Op::PutVariable, {result}); return result;
  }
}

// An application with too many arguments is built as several, one inside the other.
Operand TermBuilder::buildApplication(const Term *term, const Term *type) {
  const Term *head = term->head();
  const bool isList = isCons(head) && term->args().size() == 2;
  const bool isSaturated = isBase(type) || isStructure(signature_, term);
  Operand result = isList ? Operand::of(head) : value(head);
  ArgumentTypes types = head->is(Term::Tag::Const)
                            ? ArgumentTypes(signature_, head->constant(), type)
                            : ArgumentTypes();
  Terms rest = term->args();
  if (const Abstraction *known = abstractionIn(result);
      known && areInnermostIndices(rest.take_front(known->binders), known->binders)) {
    result = known->body;
    rest = rest.drop_front(known->binders);
  }
  while (!rest.empty()) {
    const Terms args = rest.take_front(kMaxFields);
    rest = rest.drop_front(args.size());
    std::vector<Operand> operands{Operand(), result.used()};
    addFields(operands, args, std::exchange(types, ArgumentTypes()));
    result = operands[0] =
        clause_.define(isSaturated && rest.empty() ? Content::Base : Content::Term);
    emit(Op::PutStructure, std::move(operands));
  }
  return result;
}

} // namespace lfc::ir::wam
