// Operators are resolved with two stacks, so only brackets and binders cost recursion.
// Juxtaposition is an operator above all others, and the comma of a list is one below them.
#include "frontend/lprolog/term_parser.h"

#include <charconv>
#include <cmath>

#include "frontend/lprolog/token_stream.h"
#include "frontend/source/spelling.h"

namespace lfc::lprolog {
namespace {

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

constexpr Operator kJuxtaposition{nullptr, ir::Fixity::InfixLeft, 257};
constexpr int kListCommaPrecedence = -1;

class TermParser {
public:
  TermParser(const Context &context, source::FileId file, uint32_t offset, PhraseKind kind)
      : context_(context), diagnostics_(context.diagnostics), tokens_(diagnostics_, file, offset),
        kind_(kind) {}

  Phrase parse() {
    phrase_.start = tokens_.peek().span;
    phrase_.root = parseTerm();
    if (kind_ == PhraseKind::Answer)
      tokens_.expect(Tag::EndOfText, "the end of the term");
    else
      tokens_.expect(Tag::Period, "'.'");
    reportUndeclared();
    if (hasStandIn_)
      throw Abandoned();
    return std::move(phrase_);
  }

private:
  using Tag = Token::Tag;

  /// The part of the two stacks that one term is using.
  struct Sequence {
    size_t firstOperator;
    bool wantsOperand = true;
  };

  struct TypeVariable {
    const ir::Term *type;
    bool claimsName; // no term variable may have it
  };

  Expr *parseTerm() {
    Sequence sequence{operators_.size()};
    parseItems(sequence, false);
    return finish(sequence);
  }

  void parseItems(Sequence &sequence, bool inList) {
    const Nesting nesting(depth_);
    checkDepth(depth_, diagnostics_, tokens_.peek().span);
    while (true) {
      if (inList && tokens_.peek().is(Tag::Comma)) {
        pushListComma(sequence, tokens_.take().span);
        continue;
      }
      const bool isName = tokens_.peek().tag <= Tag::Reserved || tokens_.peek().is(Tag::Comma);
      Expr *item = isName ? parseName() : parseCompound();
      if (item == nullptr)
        return;
      const ir::Constant *constant =
          isName && item->is(Expr::Tag::Constant) ? &context_.signature[item->symbol->id] : nullptr;
      if (constant != nullptr && constant->fixity != ir::Fixity::None)
        pushOperator(sequence, {item, constant->fixity, static_cast<int>(constant->precedence)});
      else
        pushOperand(sequence, item);
    }
  }

  /// Null if no term starts here.
  Expr *parseCompound() {
    switch (tokens_.peek().tag) {
    case Tag::OpenParen: return parseParenthesized();
    case Tag::OpenBracket: return parseList();
    case Tag::Integer:
    case Tag::Real:
    case Tag::String: return parseLiteral();
    default: return nullptr;
    }
  }

  Expr *parseParenthesized() {
    const bool isBinder = atParenthesizedBinder();
    const Token opening = tokens_.take();
    if (isBinder) {
      const Token name = tokens_.take();
      const ir::Term *annotation = parseAnnotation(true);
      tokens_.close(opening);
      return parseLambda(name, annotation);
    }
    Expr *inner = parseTerm();
    tokens_.close(opening);
    return inner;
  }

  /// Looks for `(x : type)\`.
  bool atParenthesizedBinder() const {
    Lexer lexer = tokens_.lookahead();
    if (lexer.next().tag > Tag::Capital || !lexer.next().is(Tag::Colon))
      return false;
    for (uint32_t open = 1; open > 0;) {
      const Token token = lexer.next();
      if (token.is(Tag::OpenParen))
        ++open;
      else if (token.is(Tag::CloseParen))
        --open;
      else if (!token.isIdentifier() && !token.is(Tag::Arrow))
        return false;
    }
    return lexer.next().is(Tag::Backslash);
  }

  Expr *parseList() {
    const Token opening = tokens_.take();
    if (tokens_.accept(Tag::CloseBracket))
      return constant("nil", opening.span);
    Sequence sequence{operators_.size()};
    parseItems(sequence, true);
    if (sequence.wantsOperand)
      reportMissingOperand(sequence);
    const Span end = tokens_.peek().span;
    pushListComma(sequence, end);
    pushOperand(sequence, tokens_.accept(Tag::Bar) ? parseTerm() : constant("nil", end));
    tokens_.close(opening);
    return finish(sequence);
  }

  Expr *parseLiteral() {
    const Token token = tokens_.take();
    ir::TermPool &terms = context_.signature.terms;
    Expr *literal = add({Expr::Tag::Literal, token.span});
    if (token.is(Tag::String)) {
      literal->literal = terms.string(stringValue(token));
    } else if (token.is(Tag::Real)) {
      const float value = std::strtof(std::string(token.text).c_str(), nullptr);
      if (std::isinf(value))
        abandon(diagnostics_, token.span, "this number is too large for a 32-bit real");
      literal->literal = terms.real(value);
    } else {
      int32_t value = 0;
      const char *end = token.text.data() + token.text.size();
      if (std::from_chars(token.text.data(), end, value).ec != std::errc())
        abandon(diagnostics_, token.span, "an integer is at most {}", INT32_MAX);
      literal->literal = terms.integer(value);
    }
    return literal;
  }

  Expr *parseName() {
    const Token name = tokens_.take();
    const bool isNew = !name.is(Tag::Name) && name.isIdentifier() && !free_.contains(name.text) &&
                       !bound_.contains(name.text);
    const ir::Term *annotation = parseAnnotation(isNew);
    if (name.tag <= Tag::Capital && tokens_.peek().is(Tag::Backslash))
      return parseLambda(name, annotation);
    Expr *meaning = lookUp(name);
    meaning->annotation = annotation;
    return meaning;
  }

  Expr *parseLambda(const Token &name, const ir::Term *annotation) {
    tokens_.take();
    if (context_.scope.damage != nullptr)
      context_.scope.damage->noteBinder(name.text);
    const auto [entry, isNew] = bound_.try_emplace(name.text);
    const uint32_t shadowed = std::exchange(entry->second, ++binders_);
    Expr *body = parseTerm();
    --binders_;
    if (isNew)
      bound_.erase(name.text);
    else
      bound_[name.text] = shadowed;
    return add({.tag = Expr::Tag::Lambda,
                .span = name.span,
                .depth = body->depth + 1,
                .right = body,
                .annotation = annotation});
  }

  [[gnu::noinline]] const ir::Term *parseAnnotation(bool claimsNames) {
    if (!tokens_.accept(Tag::Colon))
      return nullptr;
    const auto fresh = [&] {
      return context_.signature.terms.variable(ir::VarId{phrase_.typeVariableCount++});
    };
    const auto variable = [&](const Name &name) {
      if (name.text == "_")
        return fresh();
      if (free_.contains(name.text) || bound_.contains(name.text))
        reportTwoUses(name);
      const auto [entry, isNew] = typeVariables_.try_emplace(name.text);
      if (isNew)
        entry->second = {fresh(), claimsNames};
      return entry->second.type;
    };
    return resolveType(tokens_.parseType(), context_.scope, context_.signature, diagnostics_,
                       variable);
  }

  [[noreturn]] void reportTwoUses(const Name &name) const {
    abandon(diagnostics_, name.span, "'{}' names both a term variable and a type variable",
            name.text);
  }

  [[gnu::noinline]] Expr *lookUp(const Token &name) {
    if (const auto binder = bound_.find(name.text); binder != bound_.end())
      return add({Expr::Tag::Bound, name.span, binders_ - binder->second});
    if (context_.scope.isLost(name.text))
      return standIn(name);
    if (name.isIdentifier() && !name.is(Tag::Name))
      return variable(name);
    const auto symbol = context_.scope.constants.find(name.text == "=<" ? "<=" : name.text);
    if (symbol != context_.scope.constants.end())
      return add({.tag = Expr::Tag::Constant, .span = name.span, .symbol = &symbol->second});
    if (kind_ == PhraseKind::Answer)
      return variable(name);
    if (!free_.contains(name.text))
      undeclared_.push_back(name);
    return standIn(name);
  }

  Expr *standIn(const Token &name) {
    hasStandIn_ = true;
    return variable(name);
  }

  /// Waits for the end of the phrase, since a syntax error may be the cause.
  void reportUndeclared() const {
    for (const Token &name : undeclared_) {
      if (diagnostics_.isFull() || !context_.scope.isNewlyUndeclared(name.text))
        continue;
      source::NearestName nearest(name.text);
      for (const auto &entry : context_.scope.constants)
        nearest.consider(entry.first);
      diagnostics_.error(name.span, "undeclared constant '{}'{}", name.text, nearest.suggestion());
    }
  }

  Expr *variable(const Token &name) {
    if (const auto type = typeVariables_.find(name.text);
        type != typeVariables_.end() && type->second.claimsName)
      reportTwoUses({name.text, name.span});
    uint32_t number = phrase_.variables.size();
    if (!name.is(Tag::Anonymous))
      number = free_.try_emplace(name.text, number).first->second;
    if (number == phrase_.variables.size())
      phrase_.variables.push_back(name.text);
    return add({Expr::Tag::Variable, name.span, number});
  }

  Expr *constant(std::string_view pervasive, Span span) {
    return lookUp({Tag::Reserved, pervasive, span});
  }

  void pushListComma(Sequence &sequence, Span span) {
    if (sequence.wantsOperand)
      reportMissingOperand(sequence);
    pushOperator(sequence, {constant("::", span), ir::Fixity::InfixRight, kListCommaPrecedence});
  }

  void pushOperand(Sequence &sequence, Expr *operand) {
    if (!sequence.wantsOperand)
      pushAfterOperand(sequence, kJuxtaposition, operand->span);
    operands_.push_back(operand);
    sequence.wantsOperand = false;
  }

  void pushOperator(Sequence &sequence, const Operator &next) {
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

  /// First applies the operators that hold the operand more tightly than `next` does.
  void pushAfterOperand(Sequence &sequence, const Operator &next, Span span) {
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

  Expr *finish(const Sequence &sequence) {
    if (sequence.wantsOperand)
      reportMissingOperand(sequence);
    while (operators_.size() > sequence.firstOperator)
      reduce();
    return popOperand();
  }

  void reduce() {
    const Operator last = operators_.back();
    operators_.pop_back();
    Expr *right = popOperand();
    Expr *function = last.constant;
    if (isInfix(last.fixity))
      function = function != nullptr ? apply(function, popOperand()) : popOperand();
    operands_.push_back(apply(function, right));
  }

  Expr *popOperand() {
    Expr *operand = operands_.back();
    operands_.pop_back();
    return operand;
  }

  Expr *apply(Expr *function, Expr *argument) {
    return add({.tag = Expr::Tag::Apply,
                .span = function->span,
                .depth = std::max(function->depth, argument->depth) + 1,
                .left = function,
                .right = argument});
  }

  Expr *add(const Expr &node) {
    checkDepth(node.depth, diagnostics_, phrase_.start);
    return &phrase_.nodes.emplace_back(node);
  }

  std::string_view nameOf(const Operator &op) const {
    return diagnostics_.files().text(op.constant->span);
  }

  [[noreturn]] void reportMissingOperand(const Sequence &sequence) const {
    if (operators_.size() == sequence.firstOperator || tokens_.peek().tag >= Tag::BadCharacter)
      tokens_.unexpected("a term");
    const Operator &last = operators_.back();
    abandon(diagnostics_, last.constant->span, "the operator '{}' has no right operand",
            nameOf(last));
  }

  [[noreturn]] void reportConflict(const Operator &last, const Operator &next, Span span) const {
    if (hasStandIn_) { // it may be for an operator that keeps the two apart
      reportUndeclared();
      throw Abandoned();
    }
    const auto describe = [&](const Operator &op) {
      if (op.constant == nullptr)
        return std::string("an application");
      return fmt::format("'{}' ({} {})", nameOf(op), keywordOf(op.fixity), op.precedence);
    };
    abandon(diagnostics_, span, "{} cannot follow {} without parentheses", describe(next),
            describe(last));
  }

  const Context &context_;
  Diagnostics &diagnostics_;
  TokenStream tokens_;
  PhraseKind kind_;
  Phrase phrase_;
  std::vector<Expr *> operands_;
  std::vector<Operator> operators_;
  std::unordered_map<std::string_view, uint32_t> bound_; // to the depth of the binder, from 1
  std::unordered_map<std::string_view, uint32_t> free_;
  std::unordered_map<std::string_view, TypeVariable> typeVariables_;
  uint32_t binders_ = 0;
  uint32_t depth_ = 0;
  std::vector<Token> undeclared_;
  bool hasStandIn_ = false; // for a name that is undeclared or lost
};

} // namespace

Phrase parsePhrase(const Context &context, source::FileId file, uint32_t offset, PhraseKind kind) {
  return TermParser(context, file, offset, kind).parse();
}

} // namespace lfc::lprolog
