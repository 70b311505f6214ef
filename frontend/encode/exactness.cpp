// One graph says which families are parts of which: `A -> B` or `{x:A} B` anywhere makes A a part
// of B, and so does an index. Three marks spread along it, each once, as it grows.
#include "frontend/encode/exactness.h"

#include <utility>

#include "frontend/lf/reduce.h"

namespace lfc::encode {

void Exactness::update() {
  while (families_.size() < signature_.size()) {
    const lf::Constant &constant = signature_[lf::ConstId(families_.size())];
    families_.emplace_back();
    if (!constant.isAbbreviation)
      withinBudget([&] { readConstant(constant); });
  }
}

void Exactness::add(const lf::Query &query) {
  withinBudget([&] {
    for (const lf::Query::Variable &variable : query.variables) {
      readType(variable.type, Role::Parameter);
      scope_.push_back({Role::LogicVariable, signature_.targetFamily(variable.type)});
    }
    readType(query.goal, Role::Parameter);
    for (const lf::Equation &equation : query.equations) {
      readObject(equation.left);
      readObject(equation.right);
    }
  });
}

bool Exactness::isExact(lf::ConstId family) const {
  const Family &marks = families_[lf::indexOf(family)];
  return !hasGivenUp_ && !(marks.isData && marks.mayWait);
}

/// Abbreviations can make a short type too large to read. Nothing is known after that.
void Exactness::withinBudget(llvm::function_ref<void()> read) {
  if (hasGivenUp_)
    return;
  scope_.clear();
  budget_.reset(lf::kBaseSteps);
  try {
    read();
  } catch (const lf::LimitExceeded &) {
    hasGivenUp_ = true;
  }
}

void Exactness::readConstant(const lf::Constant &constant) {
  readType(constant.type, Role::LogicVariable, constant.family);
  if (constant.isFamily)
    for (const lf::Term *kind = constant.type; kind->is(lf::Term::Tag::Pi); kind = kind->body())
      markData(signature_.targetFamily(kind->domain()));
  if (!constant.body)
    return;

  // A definition's parameters may be given logic variables.
  const lf::Term *body = constant.body;
  for (const lf::Term *type = constant.type; body->is(lf::Term::Tag::Lam); body = body->body()) {
    type = signature_.outline(type);
    scope_.push_back({Role::LogicVariable, signature_.targetFamily(type->domain())});
    type = type->body();
  }
  if (!constant.isFamily)
    return readObject(body);
  readType(body, Role::LogicVariable);
  readType(body, Role::Parameter);
}

/// The binders of a clause have the role LogicVariable, and those of a goal Parameter.
void Exactness::readType(const lf::Term *type, Role role, lf::ConstId family) {
  const size_t outer = scope_.size();
  for (; type->is(lf::Term::Tag::Pi); type = type->body()) {
    budget_.spend();
    const lf::ConstId part = signature_.targetFamily(type->domain());
    readType(type->domain(), role == Role::Parameter ? Role::LogicVariable : Role::Parameter, part);
    link(part, family);
    scope_.push_back({role, part});
  }
  readObject(type);
  scope_.resize(outer);
}

/// Also takes a base type.
void Exactness::readObject(const lf::Term *object) {
  lf::Memo seen;
  visit(object, 0, seen);
}

/// `object` stands in the scope, and then under `depth` abstractions.
void Exactness::visit(const lf::Term *object, uint32_t depth, lf::Memo &seen) {
  if (object->looseDepth <= depth || !seen.isFirstVisit(object, depth))
    return;
  budget_.spend();
  if (object->is(lf::Term::Tag::Bound) && object->index() >= depth) {
    const Binder head = scope_.rbegin()[object->index() - depth];
    if (head.role == Role::LogicVariable && !isPattern(object, depth))
      markLoose(head.family);
  }
  for (size_t at = 0; at < object->childCount; ++at)
    visit(object->children()[at], depth + object->bindsIn(at), seen);
}

/// Whether the arguments are distinct, and bound inside the head's scope, but not logic variables.
bool Exactness::isPattern(const lf::Term *flexible, uint32_t depth) const {
  return lf::areDistinctVariables(flexible->args(), flexible->index()) &&
         std::ranges::all_of(flexible->args(), [&](const lf::Term *arg) {
           const uint32_t index = lf::asVariable(arg).value_or(0);
           return index < depth || scope_.rbegin()[index - depth].role == Role::Parameter;
         });
}

void Exactness::link(lf::ConstId part, lf::ConstId whole) {
  if (!links_.insert(uint64_t{lf::indexOf(part)} << 32 | lf::indexOf(whole)).second)
    return;
  (*this)[whole].parts.push_back(part);
  (*this)[part].wholes.push_back(whole);
  if ((*this)[whole].isData)
    markData(part);
  if ((*this)[whole].isLoose)
    markLoose(part);
  if ((*this)[part].mayWait)
    markWaiting(whole);
}

void Exactness::markData(lf::ConstId family) {
  if (!std::exchange((*this)[family].isData, true))
    for (const lf::ConstId part : (*this)[family].parts)
      markData(part);
}

/// With `[x] c (G x)` for F, the term `F M` holds `G M`. So the parts are loose too.
void Exactness::markLoose(lf::ConstId family) {
  if (std::exchange((*this)[family].isLoose, true))
    return;
  hasLooseFamily_ = true;
  markWaiting(family);
  for (const lf::ConstId part : (*this)[family].parts)
    markLoose(part);
}

void Exactness::markWaiting(lf::ConstId family) {
  if (!std::exchange((*this)[family].mayWait, true))
    for (const lf::ConstId whole : (*this)[family].wholes)
      markWaiting(whole);
}

} // namespace lfc::encode
