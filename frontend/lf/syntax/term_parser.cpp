// An operator takes the operand on its left unless the operator before that binds tighter.
#include "frontend/lf/syntax/term_parser.h"

#include "frontend/lf/fault.h"

namespace lfc::lf {

Fixity TermParser::currentFixity() const {
  switch (tokens_.current().kind) {
  case Token::Kind::Name: return scope_.fixity(tokens_.name());
  case Token::Kind::Arrow: return {Fixity::Form::InfixRight, Fixity::kArrow};
  case Token::Kind::BackArrow: return {Fixity::Form::InfixLeft, Fixity::kArrow};
  case Token::Kind::Colon: return {Fixity::Form::InfixLeft, Fixity::kAscription};
  default: return {};
  }
}

bool TermParser::bindsTighter(const Operator &op, const Operator &outer) const {
  if (op.fixity.precedence != outer.fixity.precedence)
    return op.fixity.precedence > outer.fixity.precedence;
  // A stand-in may be for an operator that keeps the two apart.
  if ((op.fixity.form != outer.fixity.form || op.fixity.form == Fixity::Form::InfixNone) &&
      !scope_.hasStandIn())
    fail(op.token.span,
         "'{}' after '{}' needs parentheses: they have the same precedence and do not associate",
         op.token.text, outer.token.text);
  return op.fixity.form == Fixity::Form::InfixRight;
}

Syntax *TermParser::expression(const Operator *outer) {
  if (++depth_ > kMaxNesting)
    refuseNesting();
  Syntax *left = operand();
  for (;;) {
    left = application(left);
    const Operator op{tokens_.current(), currentFixity()};
    if (op.fixity.form == Fixity::Form::Nonfix || (outer && !bindsTighter(op, *outer)))
      break;
    left = combine(left, op);
  }
  --depth_;
  return left;
}

Syntax *TermParser::application(Syntax *head) {
  auto isAtOperand = [&] {
    const Fixity::Form form = currentFixity().form;
    return tokens_.current().startsTerm() &&
           (form == Fixity::Form::Nonfix || form == Fixity::Form::Prefix);
  };
  if (!isAtOperand())
    return head;
  const size_t base = spines_.size();
  spines_.push_back(head);
  do {
    Syntax *argument = operand();
    spines_.push_back(argument);
  } while (isAtOperand());
  Syntax *result = tree_.add(Syntax::Kind::Apply, head->span.to(spines_.back()->span), 0,
                             llvm::ArrayRef(spines_).drop_front(base));
  spines_.resize(base);
  return result;
}

Syntax *TermParser::combine(Syntax *left, const Operator &op) {
  Syntax *function = op.token.is(Token::Kind::Name) ? name() : (tokens_.take(), nullptr);
  if (op.fixity.form == Fixity::Form::Postfix)
    return tree_.add(Syntax::Kind::Apply, left->span.to(op.token.span), 0, {function, left});
  Syntax *right = expression(&op);
  const source::Span span = left->span.to(right->span);
  switch (op.token.kind) {
  case Token::Kind::Arrow: return tree_.add(Syntax::Kind::Arrow, span, 0, {left, right});
  case Token::Kind::BackArrow: return tree_.add(Syntax::Kind::Arrow, span, 0, {right, left});
  case Token::Kind::Colon: return tree_.add(Syntax::Kind::Ascription, span, 0, {left, right});
  default: return tree_.add(Syntax::Kind::Apply, span, 0, {function, left, right});
  }
}

Syntax *TermParser::name() {
  Syntax *node = scope_.resolve(tokens_.current(), tokens_.name(), tree_);
  tokens_.take();
  return node;
}

Syntax *TermParser::operand() {
  const Operator first{tokens_.current(), currentFixity()};
  switch (first.token.kind) {
  case Token::Kind::Name: {
    if (first.fixity.form == Fixity::Form::Nonfix)
      return name();
    if (first.fixity.form != Fixity::Form::Prefix)
      fail(first.token.span, "the operator '{}' needs an operand on its left", first.token.text);
    Syntax *function = name();
    Syntax *argument = expression(&first);
    return tree_.add(Syntax::Kind::Apply, function->span.to(argument->span), 0,
                     {function, argument});
  }
  case Token::Kind::Underscore: return tree_.add(Syntax::Kind::Hole, tokens_.take().span);
  case Token::Kind::Type: return tree_.add(Syntax::Kind::Type, tokens_.take().span);
  case Token::Kind::LeftParen: {
    tokens_.take();
    Syntax *inner = term();
    inner->span = first.token.span.to(tokens_.close(first.token).span);
    return inner;
  }
  case Token::Kind::LeftBrace:
  case Token::Kind::LeftBracket: {
    const Binder binder = open();
    const bool isPi = first.token.is(Token::Kind::LeftBrace);
    return close(isPi ? Syntax::Kind::Pi : Syntax::Kind::Lambda, binder, term());
  }
  default: tokens_.refuse("a term");
  }
}

TermParser::Binder TermParser::open() {
  const Token opener = tokens_.take();
  const Name bound = tokens_.name();
  const Token variable = tokens_.current();
  if (!tokens_.takeIf(Token::Kind::Underscore))
    tokens_.expect(Token::Kind::Name, "the name of a variable");
  if (scope_.fixity(bound).form != Fixity::Form::Nonfix)
    fail(variable.span, "'{}' is an operator, and cannot name a variable", variable.text);
  Syntax *type = tokens_.takeIf(Token::Kind::Colon)
                     ? term()
                     : tree_.add(Syntax::Kind::Hole, variable.span, indexOf(bound));
  tokens_.close(opener);
  scope_.bind(bound);
  return {opener.span, bound, type};
}

Syntax *TermParser::close(Syntax::Kind kind, const Binder &binder, Syntax *body) {
  scope_.unbind();
  return tree_.add(kind, binder.span.to(body->span), indexOf(binder.name), {binder.type, body});
}

} // namespace lfc::lf
