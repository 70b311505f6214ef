// Builds a term from its operands and operators as they come, by precedence. It uses two stacks, so
// only brackets and binders cost recursion.
#pragma once

#include <functional>

#include "frontend/lprolog/term_parser.h"
#include "frontend/lprolog/token_stream.h"

namespace lfc::lprolog {

struct Operator {
  Expr *constant; // null for juxtaposition
  ir::Fixity fixity;
  int precedence;

  bool groupsLeft() const {
    return fixity == ir::Fixity::InfixLeft || fixity == ir::Fixity::PostfixLeft;
  }
  bool groupsRight() const {
    return fixity == ir::Fixity::InfixRight || fixity == ir::Fixity::PrefixRight;
  }
};

/// Any member may throw Abandoned after an error.
class OperatorStacks {
public:
  /// The part of the two stacks that one term is using.
  struct Sequence {
    size_t firstOperator;
    bool wantsOperand = true;
  };

  /// `beforeConflict` may know a likelier cause, such as an undeclared operator between the two.
  OperatorStacks(Phrase &phrase, const TokenStream &tokens, Diagnostics &diagnostics,
                 std::function<void()> beforeConflict)
      : phrase_(phrase), tokens_(tokens), diagnostics_(diagnostics),
        beforeConflict_(std::move(beforeConflict)) {}

  Sequence start() const { return {operators_.size()}; }
  void pushOperand(Sequence &sequence, Expr *operand);
  void pushOperator(Sequence &sequence, const Operator &next);
  /// Reports it if the sequence does not end in one.
  void requireOperand(const Sequence &sequence) const;
  Expr *finish(const Sequence &sequence);

private:
  /// First applies the operators that hold the operand more tightly than `next` does.
  void pushAfterOperand(Sequence &sequence, const Operator &next, Span span);
  void reduce();
  Expr *popOperand();
  Expr *apply(Expr *function, Expr *argument);
  std::string_view nameOf(const Operator &op) const;
  [[noreturn]] void reportConflict(const Operator &last, const Operator &next, Span span) const;

  Phrase &phrase_;
  const TokenStream &tokens_;
  Diagnostics &diagnostics_;
  std::function<void()> beforeConflict_;
  std::vector<Expr *> operands_;
  std::vector<Operator> operators_;
};

} // namespace lfc::lprolog
