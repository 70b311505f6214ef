// Inference of shapes by first-order unification, and its messages.
#include "frontend/lf/check/shapes.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/source/diagnostics.h"

namespace lfc::lf {
namespace {

bool hasVariable(const Syntax &node) {
  return node.is(Syntax::Kind::Free) || node.is(Syntax::Kind::Bound) ||
         llvm::any_of(node.children, [](const Syntax *child) { return hasVariable(*child); });
}

} // namespace

void Shapes::reset(size_t freeVariables) {
  variables_.clear();
  free_.clear();
  bound_.clear();
  faults_.clear();
  while (free_.size() < freeVariables)
    free_.push_back(fresh(false));
}

const Term *Shapes::fresh(bool mayBeKind) {
  variables_.push_back({nullptr, mayBeKind});
  return work_.store.metaOverRun(variables_.size() - 1, 0, 0);
}

const Term *Shapes::arrow(const Term *domain, const Term *body) {
  return work_.store.pi(Name::None, domain, body, false);
}

const Term *Shapes::resolve(const Term *shape) {
  if (!shape->is(Term::Tag::Meta))
    return shape;
  const Term *&solution = variables_[shape->number()].solution;
  return solution ? solution = resolve(solution) : shape;
}

const Term *Shapes::targetOf(const Term *shape) {
  for (shape = unfolded(shape); shape->is(Term::Tag::Pi); shape = unfolded(shape->body()))
    work_.budget.spend();
  return shape;
}

bool Shapes::match(const Term *left, const Term *right) {
  left = resolve(left);
  right = resolve(right);
  if (left == right)
    return true;
  // A variable takes a defined family as it is: the definition may say more than its shape does.
  if (left->is(Term::Tag::Meta))
    return solve(left->number(), right);
  if (right->is(Term::Tag::Meta))
    return solve(right->number(), left);
  left = unfolded(left);
  right = unfolded(right);
  if (left->tag != right->tag)
    return false;
  if (!left->is(Term::Tag::Pi) || left == right)
    return left->payload == right->payload;
  work_.budget.spend();
  return match(left->domain(), right->domain()) && match(left->body(), right->body());
}

bool Shapes::solve(uint32_t variable, const Term *shape) {
  if (Memo seen; occurs(variable, shape, seen))
    return false;
  if (!variables_[variable].mayBeKind) {
    const Term *target = targetOf(shape);
    if (target->is(Term::Tag::Type))
      return false;
    if (target->is(Term::Tag::Meta))
      variables_[target->number()].mayBeKind = false;
  }
  variables_[variable].solution = shape;
  return true;
}

bool Shapes::occurs(uint32_t variable, const Term *shape, Memo &seen) {
  shape = resolve(shape);
  if (shape->is(Term::Tag::Meta))
    return shape->number() == variable;
  if (!shape->hasMeta || !seen.isFirstVisit(shape))
    return false;
  work_.budget.spend();
  return occurs(variable, shape->domain(), seen) || occurs(variable, shape->body(), seen);
}

const Term *Shapes::classifier(Syntax &node, bool mayBeKind) {
  switch (node.kind) {
  case Syntax::Kind::Type:
    if (mayBeKind)
      return TermStore::type();
    report(node, "expected a type, found a kind: LF has no variables that stand for types");
    return fresh(true);
  case Syntax::Kind::Hole: return node.term = fresh(mayBeKind);
  case Syntax::Kind::Arrow: {
    const Term *domain = classifier(node.first(), false);
    return arrow(domain, classifier(node.last(), mayBeKind));
  }
  case Syntax::Kind::Pi: {
    const Term *domain = classifier(node.first(), false);
    bound_.push_back(domain);
    const Term *body = classifier(node.last(), mayBeKind);
    bound_.pop_back();
    return arrow(domain, body);
  }
  default:
    const Term *family = checked(node, TermStore::type());
    return family ? family : fresh(mayBeKind);
  }
}

void Shapes::check(Syntax &node, const Term *expected) {
  checked(node, expected ? expected : fresh(true));
}

const Term *Shapes::checked(Syntax &node, const Term *expected) {
  // Pushing the expected shape under a lambda puts the blame on the part that is wrong.
  if (const Term *pi = unfolded(expected); node.is(Syntax::Kind::Lambda) && pi->is(Term::Tag::Pi)) {
    const Term *domain = classifier(node.first(), false);
    if (!match(pi->domain(), domain))
      mismatch(node.first(), pi->domain(), domain);
    bound_.push_back(domain);
    const Term *family = checked(node.last(), pi->body());
    bound_.pop_back();
    return family;
  }
  const Inferred found = infer(node);
  if (match(expected, found.classifier))
    return found.family;
  mismatch(node, expected, found.classifier);
  return nullptr;
}

Shapes::Inferred Shapes::infer(Syntax &node) {
  switch (node.kind) {
  case Syntax::Kind::Type:
    report(node, "expected an object or a type, found the kind 'type'");
    return {fresh(true), nullptr};
  case Syntax::Kind::Hole: return {node.shape = fresh(true), node.term = fresh(false)};
  case Syntax::Kind::Constant:
  case Syntax::Kind::Explicit: return inferConstant(node);
  case Syntax::Kind::Bound: return {bound_[bound_.size() - 1 - node.payload], nullptr};
  case Syntax::Kind::Free: return {free_[node.payload], nullptr};
  case Syntax::Kind::Apply: return inferApplication(node);
  case Syntax::Kind::Arrow:
  case Syntax::Kind::Pi: return {TermStore::type(), classifier(node, false)};
  case Syntax::Kind::Lambda: {
    const Term *domain = classifier(node.first(), false);
    bound_.push_back(domain);
    const Inferred body = infer(node.last());
    bound_.pop_back();
    return {arrow(domain, body.classifier), body.family};
  }
  case Syntax::Kind::Ascription: {
    const Term *ascribed = classifier(node.last(), true);
    return {ascribed, checked(node.first(), ascribed)};
  }
  case Syntax::Kind::Shared: break;
  }
  if (!node.shape)
    node.shape = infer(node.first()).classifier;
  return {node.shape, nullptr};
}

Shapes::Inferred Shapes::inferConstant(const Syntax &node) {
  const Constant &constant = work_.signature[ConstId{node.payload}];
  const Term *shape = constant.type;
  if (node.is(Syntax::Kind::Constant))
    for (uint32_t i = 0; i < constant.implicitCount; ++i)
      shape = shape->body();
  if (!constant.isFamily)
    return {shape, nullptr};
  return {shape,
          work_.store.adopt(constant.body ? Term::Tag::Def : Term::Tag::Const, node.payload, {})};
}

Shapes::Inferred Shapes::inferApplication(Syntax &node) {
  const size_t faultsBefore = faults_.size();
  Inferred result = infer(node.first());
  const Term *headShape = result.classifier;
  for (Syntax *argument : node.children.drop_front()) {
    const Term *function = unfolded(result.classifier);
    if (function->is(Term::Tag::Meta)) {
      const Term *body = fresh(variables_[function->number()].mayBeKind);
      const Term *pi = arrow(fresh(false), body);
      function = variables_[function->number()].solution = pi;
    } else if (!function->is(Term::Tag::Pi)) {
      if (faults_.size() == faultsBefore) // or else it may belong to an earlier argument
        report(*argument, "one argument too many\n  it is given to " + describe(headShape));
      return {fresh(true), nullptr};
    }
    checked(*argument, function->domain());
    result.classifier = function->body();
  }
  return result;
}

void Shapes::mismatch(const Syntax &node, const Term *expected, const Term *found) {
  const bool isFamilyExpected = targetOf(expected)->is(Term::Tag::Type);
  const bool isFamilyFound = targetOf(found)->is(Term::Tag::Type);
  const bool isOpen =
      unfolded(expected)->is(Term::Tag::Meta) || unfolded(found)->is(Term::Tag::Meta);
  if (isFamilyExpected != isFamilyFound)
    return report(node, fmt::format("expected {}, found {}", describe(expected), describe(found)));
  if (isOpen)
    return report(node, "this term would need a type that contains itself");
  std::string text = "type mismatch";
  if (unfolded(found)->is(Term::Tag::Pi) && !unfolded(expected)->is(Term::Tag::Pi) &&
      !node.is(Syntax::Kind::Lambda) && targetOf(found)->payload == targetOf(expected)->payload)
    text = "too few arguments";
  print(expected, text += "\n  expected: ");
  print(found, text += "\n     found: ");
  report(node, std::move(text));
}

std::string Shapes::describe(const Term *shape) {
  if (unfolded(shape)->is(Term::Tag::Type))
    return "a type";
  if (unfolded(shape)->is(Term::Tag::Meta))
    return "an object";
  std::string text =
      targetOf(shape)->is(Term::Tag::Type) ? "a family of kind '" : "an object of type '";
  print(shape, text);
  return text + "'";
}

/// Writes `_` for each index, and for a shape that is not known.
void Shapes::print(const Term *shape, std::string &out) {
  shape = resolve(shape);
  if (out.size() > kMaxMessageBytes) {
    out += out.ends_with("...") ? "" : "...";
  } else if (shape->is(Term::Tag::Pi)) {
    const bool isNested = resolve(shape->domain())->is(Term::Tag::Pi);
    print(shape->domain(), out += isNested ? "(" : "");
    print(shape->body(), out += isNested ? ") -> " : " -> ");
  } else if (shape->is(Term::Tag::Meta) || shape->is(Term::Tag::Type)) {
    out += shape->is(Term::Tag::Type) ? "type" : "_";
  } else {
    const Constant &family = work_.signature[shape->constant()];
    const std::string_view name = work_.signature.text(family.name);
    const std::string spelling = fmt::format("{0}{1}{0}", family.isShadowed() ? "%" : "", name);
    uint32_t indices = work_.signature.arity(family.type) - family.implicitCount;
    if (family.fixity().isInfix() || family.fixity().form == Fixity::Form::Postfix) {
      out += "_ ";
      --indices;
    }
    for (out += spelling; indices > 0; --indices)
      out += " _";
  }
}

/// A further fault counts only if it is sure to be another slip: it is apart from those before, and
/// has no variable, whose shape they may have spoilt.
void Shapes::report(const Syntax &node, std::string message) {
  auto overlaps = [&](const Fault &fault) {
    return fault.span.begin < node.span.end && node.span.begin < fault.span.end;
  };
  if (faults_.empty() || (faults_.size() < source::Diagnostics::kMaxErrors &&
                          llvm::none_of(faults_, overlaps) && !hasVariable(node)))
    faults_.push_back({node.span, std::move(message)});
}

} // namespace lfc::lf
