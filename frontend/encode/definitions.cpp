#include "frontend/encode/definitions.h"

#include "frontend/encode/words.h"
#include "ir/types.h"

namespace lfc::encode {
namespace {

/// An abbreviation is expanded where it is used, and a %solve unfolds definitions. A value of this
/// size is recognised in later ones, so that a chain of those is not written out again and again.
constexpr uint32_t kLeastRecognisedSize = 32;

/// A term of this size gets a variable. Text has no other way to share it.
constexpr uint32_t kLeastNamedSize = 10'000;

} // namespace

ir::Rule DefinitionEncoder::encode(lf::ConstId definition) {
  ir::TermPool &terms = symbols_.terms();
  const ir::ConstId predicate = symbols_.valuePredicate(definition);
  const ir::Term *written = objects_.encode(inliner_.bodyOf(definition), {});
  const ir::Term *value = withCalls(written, typeOfValue(predicate));
  if (needsEquation_) {
    const ir::Term *result = addVariable("Value");
    goals_.push_back(ir::Goal::unify(result, value));
    goals_.push_back(ir::Goal::unify(result, result));
    value = result;
  }
  rule_.clause.head = terms.apply(terms.constant(predicate), value);
  rule_.clause.body = ir::Goal::all(std::exchange(goals_, {}));

  definitions_.emplace(predicate, definition);
  const ir::Term *body = written->is(ir::Term::Tag::Lam) ? written->body() : written;
  if (body->treeSize >= kLeastRecognisedSize)
    earlierValues_[body] = predicate;
  needsEquation_ = false;
  variables_.clear();
  done_.clear();
  return std::exchange(rule_, {});
}

/// Puts variables for the definitions in `term`, and adds the calls that bind them.
const ir::Term *DefinitionEncoder::withCalls(const ir::Term *term, const ir::Term *type) {
  if (term->treeSize < kLeastRecognisedSize)
    return rebuild(term, type);
  // What a term becomes depends on the types of the variables around it, and on its own.
  const ir::Term *&known = done_[{term, symbols_.terms().arrow(type, context())}];
  if (!known)
    known = asEarlierValue(term);
  return known ? known : known = rebuild(term, type);
}

const ir::Term *DefinitionEncoder::rebuild(const ir::Term *term, const ir::Term *type) {
  ir::TermPool &terms = symbols_.terms();
  if (term->is(ir::Term::Tag::Lam)) {
    for (uint32_t count = 0; count < term->binders(); ++count, type = type->to())
      binders_.push_back({type->from(), terms.arrow(type->from(), context())});
    const ir::Term *body = withCalls(term->body(), type);
    binders_.resize(binders_.size() - term->binders());
    return terms.lambda(term->binders(), body);
  }

  const ir::Term *head = term->head();
  const bool isBound = head->is(ir::Term::Tag::Bound);
  const bool isDefined = !isBound && definitions_.contains(head->constant());
  type = isBound     ? binders_[binders_.size() - head->index()].type
         : isDefined ? typeOfValue(head->constant())
                     : target_[head->constant()].type;
  std::vector<const ir::Term *> args;
  for (const ir::Term *arg : term->args()) {
    args.push_back(withCalls(arg, type->from()));
    type = type->to();
  }
  term = isDefined ? callFor(head->constant(), args) : terms.apply(head, args);
  return term->treeSize < kLeastNamedSize ? term : asNamedPart(term);
}

/// A new variable that an equation binds to `term`, as a function of the bound variables in it.
const ir::Term *DefinitionEncoder::asNamedPart(const ir::Term *term) {
  ir::TermPool &terms = symbols_.terms();
  const ir::Term *part = addVariable("Part");
  goals_.push_back(ir::Goal::unify(part, terms.lambda(term->looseDepth, term)));
  needsEquation_ = true;
  return terms.apply(part, innermost(term->looseDepth));
}

/// If `term` is an earlier value applied to the innermost variables, that; otherwise null.
const ir::Term *DefinitionEncoder::asEarlierValue(const ir::Term *term) {
  const ir::ConstId *predicate = earlierValues_.find(term);
  if (!predicate)
    return nullptr;
  const ir::Term *type = typeOfValue(*predicate);
  const uint32_t arity = ir::arrowsOf(type);
  for (uint32_t index = arity; index > 0; --index, type = type->to())
    if (index > binders_.size() || binders_[binders_.size() - index].type != type->from())
      return nullptr;
  return callFor(*predicate, innermost(arity));
}

/// So many of the bound variables in scope, the innermost last.
std::vector<const ir::Term *> DefinitionEncoder::innermost(uint32_t count) {
  std::vector<const ir::Term *> variables;
  for (uint32_t index = count; index > 0; --index)
    variables.push_back(symbols_.terms().bound(index));
  return variables;
}

/// The value that `predicate` gives, applied to `args`.
const ir::Term *DefinitionEncoder::callFor(ir::ConstId predicate, ir::Terms args) {
  ir::TermPool &terms = symbols_.terms();
  const ir::Term *&variable = variables_[predicate];
  if (!variable) {
    variable = addVariable(inWords(signature_.nameOf(definitions_.at(predicate))));
    goals_.push_back(ir::Goal::call(terms.apply(terms.constant(predicate), variable)));
  }
  needsEquation_ |= !args.empty();
  return terms.apply(variable, args);
}

const ir::Term *DefinitionEncoder::addVariable(std::string name) {
  rule_.clause.quantified.push_back(rule_.addVariable(std::move(name)));
  return symbols_.terms().variable(rule_.clause.quantified.back());
}

} // namespace lfc::encode
