// Bidirectional: lambdas, holes and ascriptions use the expected type, and all else is inferred.
#include "frontend/lf/check/elaborate.h"

#include "frontend/lf/term_printer.h"

namespace lfc::lf {

void Elaborator::reset(const SyntaxTree &tree, Variables variables) {
  tree_ = &tree;
  variables_ = variables;
  bindings_.clear();
  domains_.clear();
  freeValues_.assign(tree.variables.size(), nullptr);
  unknowns_.freeTypes.assign(tree.variables.size(), nullptr);
}

void Elaborator::bind(const Syntax &binder, const Term *type) {
  bindings_.push_back(work_.bind(context(), Name{binder.payload}, type));
}

const Term *Elaborator::classifier(Syntax &node) {
  switch (node.kind) {
  case Syntax::Kind::Type: return TermStore::type();
  case Syntax::Kind::Hole: return mostGeneral(node.term, context(), node);
  case Syntax::Kind::Arrow: return arrows(node);
  case Syntax::Kind::Pi: {
    const Term *domain = classifier(node.first());
    bind(node, domain);
    const Term *body = classifier(node.last());
    bindings_.pop_back();
    return work_.store.pi(Name{node.payload}, domain, body, true);
  }
  default: return infer(node).term;
  }
}

/// No unknown may depend on the variable of an arrow, so the parts of a chain are built outside
/// its binders, and each is then moved under those before it.
const Term *Elaborator::arrows(Syntax &node) {
  const size_t base = domains_.size();
  Syntax *rest = &node;
  for (; rest->is(Syntax::Kind::Arrow); rest = &rest->last()) {
    const Term *domain = classifier(rest->first());
    domains_.push_back(work_.reducer.shift(domain, domains_.size() - base));
  }
  const Term *result = classifier(*rest);
  result = work_.reducer.shift(result, domains_.size() - base);
  for (; domains_.size() > base; domains_.pop_back())
    result = work_.store.pi(Name::None, domains_.back(), result, false);
  return result;
}

Typed Elaborator::infer(Syntax &node) {
  switch (node.kind) {
  case Syntax::Kind::Type:
  case Syntax::Kind::Arrow:
  case Syntax::Kind::Pi: return {classifier(node), TermStore::type()};
  case Syntax::Kind::Hole: {
    const Term *type = mostGeneral(node.shape, context(), node);
    return {hole(node, context(), type), type};
  }
  case Syntax::Kind::Lambda: {
    const Term *domain = classifier(node.first());
    bind(node, domain);
    const Typed body = infer(node.last());
    bindings_.pop_back();
    const Name name{node.payload};
    return {work_.store.lambda(body.term, name), work_.store.pi(name, domain, body.type, true)};
  }
  case Syntax::Kind::Ascription: {
    const Term *type = classifier(node.last());
    return {check(node.first(), type), type};
  }
  case Syntax::Kind::Shared:
    if (!node.term) {
      const Typed shared = infer(node.first());
      node.term = shared.term;
      node.type = shared.type;
    }
    return {node.term, node.type};
  case Syntax::Kind::Apply: return application(node.first(), node.children.drop_front());
  default: return application(node, {});
  }
}

const Term *Elaborator::check(Syntax &node, const Term *expected) {
  switch (node.kind) {
  case Syntax::Kind::Hole: return hole(node, context(), expected);
  case Syntax::Kind::Lambda: {
    const Term *pi = work_.reducer.exposePi(expected);
    const Term *domain = pi->domain();
    if (!node.first().is(Syntax::Kind::Hole)) {
      domain = classifier(node.first());
      require(pi->domain(), domain, node.first());
    }
    bind(node, domain);
    const Term *body = check(node.last(), pi->body());
    bindings_.pop_back();
    return work_.store.lambda(body, Name{node.payload});
  }
  case Syntax::Kind::Ascription: {
    const Term *type = classifier(node.last());
    require(expected, type, node);
    return check(node.first(), type);
  }
  default:
    const Typed found = infer(node);
    require(expected, found.type, node);
    return found.term;
  }
}

Typed Elaborator::application(Syntax &head, llvm::ArrayRef<Syntax *> arguments) {
  const bool isConstant = head.is(Syntax::Kind::Constant) || head.is(Syntax::Kind::Explicit);
  uint32_t implicitCount = 0;
  Typed function{};
  if (isConstant) {
    const Constant &constant = work_.signature[ConstId{head.payload}];
    function.type = constant.type;
    implicitCount = head.is(Syntax::Kind::Constant) ? constant.implicitCount : 0;
  } else if (head.is(Syntax::Kind::Bound)) {
    const Term *type = bindings_[bindings_.size() - 1 - head.payload]->type;
    function.type = work_.reducer.shift(type, head.payload + 1);
  } else if (head.is(Syntax::Kind::Free)) {
    function.type = typeOfFree(head);
    function.term = freeValues_[head.payload];
  } else {
    function = infer(head);
  }

  const TermSlots values = work_.store.slots(implicitCount + arguments.size());
  Telescope telescope(work_.reducer, function.type, values);
  for (uint32_t i = 0; i < implicitCount; ++i) {
    const Term *domain = telescope.openDomain();
    telescope.supply(unknowns_.fresh(context(), domain, telescope.values()));
  }
  for (Syntax *argument : arguments)
    telescope.supply(check(*argument, telescope.domain()));

  const Term *term = nullptr;
  if (isConstant)
    term = applyConstant(ConstId{head.payload}, values);
  else if (function.term)
    term = work_.reducer.apply(function.term, values);
  else if (head.is(Syntax::Kind::Free))
    term = work_.store.adopt(Term::Tag::Free, head.payload, values);
  else
    term = work_.store.bound(head.payload, values);
  const Term *type = telescope.rest();
  return {work_.reducer.etaExpand(term, type), type};
}

const Term *Elaborator::applyConstant(ConstId id, Terms arguments) {
  const Constant &constant = work_.signature[id];
  if (constant.isAbbreviation)
    return work_.reducer.apply(constant.body, arguments);
  const Term::Tag tag = constant.body ? Term::Tag::Def : Term::Tag::Const;
  return arguments.empty() ? work_.signature.store(tag, indexOf(id), {})
                           : work_.store.adopt(tag, indexOf(id), arguments);
}

const Term *Elaborator::typeOfFree(const Syntax &node) {
  const Term *&type = unknowns_.freeTypes[node.payload];
  if (type)
    return type;
  const size_t firstIndex = unknowns_.size();
  type = mostGeneral(shapes_.ofFreeVariable(node.payload), nullptr, node);
  if (variables_ == Variables::Flexible)
    freeValues_[node.payload] = unknowns_.fresh(nullptr, type);
  else
    for (uint32_t number = firstIndex; number < unknowns_.size(); ++number)
      unknowns_[number].isMentioned = true;
  return type;
}

const Term *Elaborator::hole(const Syntax &node, const Binding *context, const Term *type) {
  if (work_.signature.targetFamily(type) != ConstId::None)
    return unknowns_.fresh(context, type);
  if (type->is(Term::Tag::Type))
    return mostGeneral(node.term, context, node);
  return work_.store.lambda(
      hole(node, work_.bind(context, type->name(), type->domain()), type->body()), type->name());
}

/// Every arrow of the shape may be dependent, and every index is a new unknown.
const Term *Elaborator::mostGeneral(const Term *shape, const Binding *context,
                                    const Syntax &owner) {
  work_.budget.spend();
  shape = shapes_.resolve(shape);
  if (shape->is(Term::Tag::Type))
    return shape;
  if (shape->is(Term::Tag::Meta)) {
    const Name name =
        owner.is(Syntax::Kind::Free) ? tree_->variables[owner.payload].name : Name{owner.payload};
    throw Ambiguity{{owner.span, name == Name::None
                                     ? "nothing determines this type, or the type of this term"
                                     : fmt::format("nothing determines the type of '{}': write it",
                                                   work_.signature.text(name))}};
  }
  if (shape->is(Term::Tag::Pi)) {
    const Term *domain = mostGeneral(shape->domain(), context, owner);
    const Term *body = mostGeneral(shape->body(), work_.bind(context, Name::None, domain), owner);
    return work_.store.pi(Name::None, domain, body, true);
  }
  const Term *kind = work_.signature[shape->constant()].type;
  const TermSlots indices = work_.store.slots(work_.signature.arity(kind));
  for (size_t i = 0; i < indices.size(); ++i, kind = kind->body())
    indices[i] = unknowns_.fresh(context, kind->domain(), indices.take_front(i));
  return applyConstant(shape->constant(), indices);
}

void Elaborator::require(const Term *expected, const Term *found, const Syntax &node) {
  const Obstacle obstacle = unifier_.unify(expected, found, node.span);
  if (obstacle == Obstacle::None)
    return;
  const auto [expectedText, foundText] = describe(expected, found);
  std::string_view reason;
  if (obstacle == Obstacle::Occurs)
    reason = ": an index would have to contain itself";
  else if (obstacle == Obstacle::Scope)
    reason = ": an index would have to mention a bound variable outside its scope";
  fail(node.span, "type mismatch{}\n  expected: {}\n     found: {}", reason, expectedText,
       foundText);
}

std::pair<std::string, std::string> Elaborator::describe(const Term *left, const Term *right) {
  left = unknowns_.expand(left);
  right = unknowns_.expand(right);
  auto print = [&](bool showsImplicit) {
    TermPrinter printer(work_.signature, {.showsImplicit = showsImplicit, .isMessage = true});
    for (uint32_t number = 0; number < tree_->variables.size(); ++number)
      printer.nameVariable(freeValues_[number] ? unknowns_.expand(freeValues_[number])
                                               : work_.store.free(number),
                           tree_->variables[number].name);
    // A postponed equation has left its binders behind.
    for (size_t i = bindings_.size(); i < std::max(left->looseDepth, right->looseDepth); ++i)
      printer.bind(Name::None, nullptr);
    for (const Binding *binding : bindings_)
      printer.bind(binding->name, binding->type);
    std::string first = printer.print(left);
    return std::pair(std::move(first), printer.print(right));
  };
  const auto texts = print(false);
  return texts.first != texts.second ? texts : print(true);
}

} // namespace lfc::lf
