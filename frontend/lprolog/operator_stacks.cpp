#include "frontend/lprolog/operator_stacks.h"

namespace lfc::lprolog {
namespace {

/// Above every operator.
constexpr Operator kJuxtaposition{nullptr, ir::Fixity::InfixLeft, 257};

} // namespace

void OperatorStacks::pushOperand(Sequence &sequence, Expr *operand) {
  if (!sequence.wantsOperand)
    pushAfterOperand(sequence, kJuxtaposition, operand->span);
  operands_.push_back(operand);
  sequence.wantsOperand = false;
}

void OperatorStacks::pushOperator(Sequence &sequence, const Operator &next) {
  const Span span = next.constant->span;
  if (!isPrefix(next.fixity)) {
    if (sequence.wantsOperand)
      abandon(diagnostics_, span, "the operator '{}' has no left operand", nameOf(next));
    pushAfterOperand(sequence, next, span);
    return;
  }
  if (!sequence.wantsOperand) {
    pushAfterOperand(sequence, kJuxtaposition, span);
  } else if (operators_.size() > sequence.firstOperator) {
    const Operator &last = operators_.back();
    if (next.precedence < last.precedence + (last.groupsRight() ? 0 : 1))
      reportConflict(last, next, span);
  }
  operators_.push_back(next);
}

void OperatorStacks::pushAfterOperand(Sequence &sequence, const Operator &next, Span span) {
  while (operators_.size() > sequence.firstOperator) {
    const Operator &last = operators_.back();
    const bool ties = next.precedence == last.precedence;
    if (next.precedence < last.precedence || (ties && next.groupsLeft() && !last.groupsRight()))
      reduce();
    else if (isPostfix(last.fixity) || (ties && (next.groupsLeft() || !last.groupsRight())))
      reportConflict(last, next, span);
    else
      break;
  }
  operators_.push_back(next);
  sequence.wantsOperand = !isPostfix(next.fixity);
}

Expr *OperatorStacks::finish(const Sequence &sequence) {
  requireOperand(sequence);
  while (operators_.size() > sequence.firstOperator)
    reduce();
  return popOperand();
}

void OperatorStacks::reduce() {
  const Operator last = operators_.back();
  operators_.pop_back();
  Expr *right = popOperand();
  Expr *function = last.constant;
  if (isInfix(last.fixity))
    function = function != nullptr ? apply(function, popOperand()) : popOperand();
  operands_.push_back(apply(function, right));
}

Expr *OperatorStacks::popOperand() {
  Expr *operand = operands_.back();
  operands_.pop_back();
  return operand;
}

Expr *OperatorStacks::apply(Expr *function, Expr *argument) {
  return phrase_.add({.tag = Expr::Tag::Apply,
                      .span = function->span,
                      .depth = std::max(function->depth, argument->depth) + 1,
                      .left = function,
                      .right = argument},
                     diagnostics_);
}

std::string_view OperatorStacks::nameOf(const Operator &op) const {
  return diagnostics_.files().text(op.constant->span);
}

void OperatorStacks::requireOperand(const Sequence &sequence) const {
  if (!sequence.wantsOperand)
    return;
  if (operators_.size() == sequence.firstOperator || tokens_.peek().tag >= Token::Tag::BadCharacter)
    tokens_.unexpected("a term");
  const Operator &last = operators_.back();
  abandon(diagnostics_, last.constant->span, "the operator '{}' has no right operand",
          nameOf(last));
}

void OperatorStacks::reportConflict(const Operator &last, const Operator &next, Span span) const {
  beforeConflict_();
  const auto describe = [&](const Operator &op) {
    if (op.constant == nullptr)
      return std::string("an application");
    return fmt::format("'{}' ({} {})", nameOf(op), keywordOf(op.fixity), op.precedence);
  };
  abandon(diagnostics_, span, "{} cannot follow {} without parentheses", describe(next),
          describe(last));
}

} // namespace lfc::lprolog
