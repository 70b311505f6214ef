#include "frontend/lprolog/term_parser.h"

#include <charconv>
#include <cmath>

#include "frontend/lprolog/operator_stacks.h"
#include "frontend/source/spelling.h"

namespace lfc::lprolog {
namespace {

/// Below every operator.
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
    giveUpIfUnsure();
    return std::move(phrase_);
  }

private:
  using Sequence = OperatorStacks::Sequence;
  using Tag = Token::Tag;

  struct TypeVariable {
    const ir::Term *type;
    bool claimsName; // no term variable may have it
  };

  Expr *parseTerm() {
    Sequence sequence = stacks_.start();
    parseItems(sequence, false);
    return stacks_.finish(sequence);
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
        stacks_.pushOperator(sequence,
                             {item, constant->fixity, static_cast<int>(constant->precedence)});
      else
        stacks_.pushOperand(sequence, item);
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
    Sequence sequence = stacks_.start();
    parseItems(sequence, true);
    stacks_.requireOperand(sequence);
    const Span end = tokens_.peek().span;
    pushListComma(sequence, end);
    stacks_.pushOperand(sequence, tokens_.accept(Tag::Bar) ? parseTerm() : constant("nil", end));
    tokens_.close(opening);
    return stacks_.finish(sequence);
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

  void giveUpIfUnsure() const {
    reportUndeclared();
    if (hasStandIn_)
      throw Abandoned();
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
    stacks_.requireOperand(sequence);
    stacks_.pushOperator(sequence,
                         {constant("::", span), ir::Fixity::InfixRight, kListCommaPrecedence});
  }

  Expr *add(const Expr &node) { return phrase_.add(node, diagnostics_); }

  const Context &context_;
  Diagnostics &diagnostics_;
  TokenStream tokens_;
  PhraseKind kind_;
  Phrase phrase_;
  OperatorStacks stacks_{phrase_, tokens_, diagnostics_, [this] { giveUpIfUnsure(); }};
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
