#include "frontend/lf/syntax/claim_parser.h"

#include <llvm/ADT/STLExtras.h>

namespace lfc::lf {
namespace {

/// Orders are compared part by part, by recursion that no budget watches.
constexpr uint32_t kMaxOrderNesting = 100;

/// Takes the mark of a polarity from the front of `text`.
std::optional<Polarity> takePolarity(std::string_view &text) {
  static constexpr std::pair<std::string_view, Polarity> kMarks[] = {{"+", Polarity::Input},
                                                                     {"-1", Polarity::UniqueOutput},
                                                                     {"-", Polarity::Output},
                                                                     {"*", Polarity::Any}};
  for (const auto &[mark, polarity] : kMarks)
    if (text.starts_with(mark)) {
      text.remove_prefix(mark.size());
      return polarity;
    }
  return std::nullopt;
}

} // namespace

std::optional<ClaimDirective> ClaimParser::directive(std::string_view keyword) {
  std::optional<Claim> read = claim(keyword);
  if (!read)
    return std::nullopt;
  return ClaimDirective{std::move(*read), std::move(types_)};
}

std::optional<Claim> ClaimParser::claim(std::string_view keyword) {
  if (keyword == "%mode")
    return modes(ModeClaim::Kind::Mode);
  if (keyword == "%covers")
    return modes(ModeClaim::Kind::Covers);
  if (keyword == "%unique")
    return modes(ModeClaim::Kind::Unique);
  if (keyword == "%block")
    return block();
  if (keyword == "%worlds")
    return worlds();
  if (keyword == "%terminates" || keyword == "%total")
    return termination(keyword == "%total");
  if (keyword == "%reduces")
    return reduction();
  if (keyword == "%subord")
    return subordination(SubordinationClaim::Kind::Subord);
  if (keyword == "%freeze")
    return subordination(SubordinationClaim::Kind::Freeze);
  if (keyword == "%thaw")
    return subordination(SubordinationClaim::Kind::Thaw);
  if (keyword == "%assert")
    return ProverClaim{true, calls()};
  if (keyword == "%prove" || keyword == "%establish") {
    word("a bound on the search");
    return ProverClaim{false, termination(false).calls};
  }
  while (tokens_.isAt(Token::Kind::Name))
    mention();
  return std::nullopt;
}

ModeClaim ClaimParser::modes(ModeClaim::Kind kind) {
  ModeClaim result{kind};
  do {
    if (tokens_.isAt(Token::Kind::LeftParen)) {
      const Token opener = tokens_.take();
      result.patterns.push_back(shortMode());
      tokens_.close(opener);
    } else {
      result.patterns.push_back(tokens_.isNext(Token::Kind::LeftBrace) ? fullMode() : shortMode());
    }
  } while (tokens_.isAt(Token::Kind::LeftParen) || tokens_.isAt(Token::Kind::Name));
  return result;
}

ModePattern ClaimParser::shortMode() {
  const Mention family = mention();
  ModePattern result{family.span, family.constant};
  while (tokens_.isAt(Token::Kind::Name)) {
    Token name = tokens_.current();
    const std::optional<Polarity> polarity = takePolarity(name.text);
    if (!polarity || name.text.empty() || !name.isCapitalised())
      tokens_.refuse("+, - or * joined to a capitalised name");
    result.arguments.push_back({*polarity, {signature_.intern(name.text), name.span}});
    result.span = result.span.to(tokens_.take().span);
  }
  return result;
}

ModePattern ClaimParser::fullMode() {
  ModePattern result{.span = tokens_.current().span, .family = ConstId::None, .isFull = true};
  std::vector<TermParser::Binder> binders;
  while (tokens_.isAt(Token::Kind::Name) && tokens_.isNext(Token::Kind::LeftBrace)) {
    std::string_view mark = tokens_.current().text;
    const std::optional<Polarity> polarity = takePolarity(mark);
    if (!polarity || !mark.empty())
      tokens_.refuse("+, - or *");
    const source::Span span = tokens_.take().span;
    binders.push_back(terms_.open());
    result.arguments.push_back(
        {*polarity, {binders.back().name, span.to(binders.back().type->span)}});
  }
  // Another pattern may follow one in parentheses.
  const std::optional<Token> opener =
      tokens_.isAt(Token::Kind::LeftParen) ? std::optional(tokens_.take()) : std::nullopt;
  Syntax *atom = terms_.term();
  result.span = result.span.to(opener ? tokens_.close(*opener).span : atom->span);
  closeBinders(binders, atom);
  return result;
}

Claim ClaimParser::block() {
  const Name name = word("the name of the block").name;
  if (tokens_.takeIf(Token::Kind::Equals))
    return BlockUnion{name, blockNames()};
  tokens_.expect(Token::Kind::Colon, "':' or '='");
  std::vector<TermParser::Binder> binders;
  const auto takeBinders = [&] {
    if (!tokens_.isAt(Token::Kind::LeftBrace))
      tokens_.refuse("'{'");
    while (tokens_.isAt(Token::Kind::LeftBrace))
      binders.push_back(terms_.open());
  };
  const bool hasSome = tokens_.takeIf("some");
  if (hasSome)
    takeBinders();
  const auto someCount = static_cast<uint32_t>(binders.size());
  const source::Span keyword = tokens_.current().span;
  if (!tokens_.takeIf("block"))
    tokens_.refuse(hasSome ? "'block'" : "'some' or 'block'");
  takeBinders();
  closeBinders(binders, tree_.add(Syntax::Kind::Type, keyword.to(tokens_.statementSpan())));
  return BlockDeclaration{name, someCount};
}

std::vector<Word> ClaimParser::blockNames() {
  const Token opener = tokens_.expect(Token::Kind::LeftParen, "'(' and the names of blocks");
  std::vector<Word> names;
  while (tokens_.isAt(Token::Kind::Name)) {
    names.push_back(word("the name of a block"));
    if (!tokens_.takeIf("|") && tokens_.isAt(Token::Kind::Name))
      tokens_.refuse("'|' or ')'");
  }
  tokens_.close(opener);
  return names;
}

WorldsClaim ClaimParser::worlds() { return {blockNames(), calls()}; }

TerminationClaim ClaimParser::termination(bool isTotal) { return {isTotal, order(), calls()}; }

ReductionClaim ClaimParser::reduction() {
  ReductionClaim result{order()};
  if (tokens_.takeIf("<"))
    result.relation = Relation::Less;
  else if (tokens_.takeIf("<="))
    result.relation = Relation::AtMost;
  else if (tokens_.takeIf(Token::Kind::Equals))
    result.relation = Relation::Equal;
  else
    tokens_.refuse("'<', '<=' or '='");
  result.larger = order();
  result.calls = calls();
  return result;
}

SubordinationClaim ClaimParser::subordination(SubordinationClaim::Kind kind) {
  SubordinationClaim result{kind};
  if (kind != SubordinationClaim::Kind::Subord)
    while (tokens_.isAt(Token::Kind::Name))
      result.families.push_back(mention());
  else
    while (tokens_.isAt(Token::Kind::LeftParen)) {
      const Token opener = tokens_.take();
      result.families.push_back(mention());
      result.families.push_back(mention());
      tokens_.close(opener);
    }
  return result;
}

OrderPattern ClaimParser::order(uint32_t depth) {
  const Token first = tokens_.current();
  if (first.isCapitalised())
    return {OrderPattern::Kind::Argument, first.span, {variable()}};
  if (first.nesting() <= 0)
    tokens_.refuse("an order: a capitalised name, or '(', '{' or '['");
  if (depth == kMaxOrderNesting)
    fail(first.span, "an order nests deeper than the limit of {} levels", kMaxOrderNesting);
  tokens_.take();
  OrderPattern result{first.is(Token::Kind::LeftParen)   ? OrderPattern::Kind::Argument
                      : first.is(Token::Kind::LeftBrace) ? OrderPattern::Kind::Lexicographic
                                                         : OrderPattern::Kind::Simultaneous};
  while (tokens_.current().startsTerm())
    if (first.is(Token::Kind::LeftParen))
      result.names.push_back(variable());
    else
      result.parts.push_back(order(depth + 1));
  result.span = first.span.to(tokens_.close(first).span);
  return result;
}

std::vector<CallPattern> ClaimParser::calls() {
  std::vector<CallPattern> result;
  while (tokens_.isAt(Token::Kind::LeftParen)) {
    const Token opener = tokens_.take();
    CallPattern call{.family = mention().constant};
    while (tokens_.isAt(Token::Kind::Name) || tokens_.isAt(Token::Kind::Underscore))
      call.arguments.push_back(tokens_.isAt(Token::Kind::Underscore)
                                   ? Word{Name::None, tokens_.take().span}
                                   : variable());
    call.span = opener.span.to(tokens_.close(opener).span);
    result.push_back(std::move(call));
  }
  return result;
}

Word ClaimParser::word(std::string_view what) {
  const Name name = tokens_.name();
  return {name, tokens_.expect(Token::Kind::Name, what).span};
}

Word ClaimParser::variable() {
  if (!tokens_.current().isCapitalised())
    tokens_.refuse("a capitalised name");
  return word("a name");
}

Mention ClaimParser::mention() {
  const Name name = tokens_.name();
  const Token token = tokens_.expect(Token::Kind::Name, "the name of a type family");
  return {scope_.constant(token, name), token.span};
}

void ClaimParser::closeBinders(llvm::ArrayRef<TermParser::Binder> binders, Syntax *body) {
  for (const TermParser::Binder &binder : llvm::reverse(binders))
    body = terms_.close(Syntax::Kind::Pi, binder, body);
  types_.push_back(body);
}

} // namespace lfc::lf
