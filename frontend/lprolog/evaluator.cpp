#include "frontend/lprolog/evaluator.h"

namespace lfc::lprolog {
namespace {

// A phrase without redexes needs a few steps for each node. The rest is for those with some.
constexpr uint64_t kStepsPerNode = 16;
constexpr uint64_t kSpareSteps = 10'000'000;

uint32_t sizeOf(const Environment *environment) {
  return environment != nullptr ? environment->size : 0;
}

Value valueOfBound(const Environment *environment, uint32_t index) {
  const uint32_t size = environment->size - index;
  while (environment->size != size)
    environment =
        sizeOf(environment->shortcut) >= size ? environment->shortcut : environment->parent;
  return environment->value;
}

} // namespace

Evaluator::Evaluator(const Context &context, const Phrase &phrase, Atoms atoms)
    : context_(context), start_(phrase.start), atoms_(std::move(atoms)),
      stepsLeft_(kStepsPerNode * phrase.nodes.size() + kSpareSteps) {}

Spine Evaluator::spineOf(Value value) {
  const size_t first = arguments_.size();
  const Expr *head = reduce(value, first).expr;
  Spine spine{head, {arguments_.rbegin(), arguments_.rend() - first}};
  arguments_.resize(first);
  return spine;
}

Value Evaluator::open(Value function, uint32_t variable) {
  const Span span = function.expr->span;
  Expr *callee = &nodes_.emplace_back(Expr{Expr::Tag::Bound, span, 0});
  Expr *argument = &nodes_.emplace_back(Expr{Expr::Tag::Variable, span, variable});
  const Expr application{.tag = Expr::Tag::Apply, .span = span, .left = callee, .right = argument};
  return {&nodes_.emplace_back(application), extend(nullptr, function)};
}

const ir::Term *Evaluator::quote(Value value) {
  const Nesting nesting(depth_);
  checkDepth(depth_, context_.diagnostics, start_);
  ir::TermPool &terms = context_.signature.terms;
  const size_t firstArgument = arguments_.size();
  const Value head = reduce(value, firstArgument);

  if (head.expr->is(Expr::Tag::Lambda)) {
    const Expr *level = &nodes_.emplace_back(Expr{Expr::Tag::Level, {}, binders_});
    const Nesting underBinder(binders_);
    return terms.lambda(1, quote({head.expr->right, extend(head.environment, {level})}));
  }

  const ir::Term *function = quoteAtom(*head.expr);
  const size_t firstQuoted = quoted_.size();
  while (arguments_.size() > firstArgument) {
    const Value argument = arguments_.back();
    arguments_.pop_back();
    quoted_.push_back(quote(argument));
  }
  const ir::Term *result = terms.apply(function, ir::Terms(quoted_).drop_front(firstQuoted));
  quoted_.resize(firstQuoted);
  return result;
}

const ir::Term *Evaluator::quoteAtom(const Expr &atom) {
  if (atom.is(Expr::Tag::Level))
    return context_.signature.terms.bound(binders_ - atom.number);
  return atom.is(Expr::Tag::Literal) ? atom.literal : atoms_(atom);
}

/// Returns an atom, with its arguments pushed above `firstArgument`, or a Lambda with none.
Value Evaluator::reduce(Value value, size_t firstArgument) {
  while (true) {
    if (stepsLeft_-- == 0)
      abandon(context_.diagnostics, start_,
              "writing this out in normal form takes more than the limit of {} steps", kSpareSteps);
    const Expr &expr = *value.expr;
    if (expr.is(Expr::Tag::Apply)) {
      arguments_.push_back({expr.right, value.environment});
      value.expr = expr.left;
    } else if (expr.is(Expr::Tag::Bound)) {
      value = valueOfBound(value.environment, expr.number);
    } else if (expr.is(Expr::Tag::Lambda) && arguments_.size() > firstArgument) {
      value = {expr.right, extend(value.environment, arguments_.back())};
      arguments_.pop_back();
    } else {
      return value;
    }
  }
}

/// The shortcuts are those of Myers's random-access stacks: two of equal length join into one.
const Environment *Evaluator::extend(const Environment *parent, Value value) {
  const Environment *shortcut = parent;
  if (parent != nullptr && parent->shortcut != nullptr) {
    const Environment *next = parent->shortcut;
    if (parent->size - next->size == next->size - sizeOf(next->shortcut))
      shortcut = next->shortcut;
  }
  return &environments_.emplace_back(Environment{value, parent, shortcut, sizeOf(parent) + 1});
}

} // namespace lfc::lprolog
