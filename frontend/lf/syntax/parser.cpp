// One function for each kind of statement.
#include "frontend/lf/syntax/parser.h"

#include <charconv>

#include <llvm/ADT/STLExtras.h>

#include "frontend/lf/fault.h"
#include "frontend/lf/syntax/claim_parser.h"
#include "frontend/lf/syntax/directives.h"

namespace lfc::lf {

Statement Parser::statement() {
  while (tokens_.current().text == "%trustme")
    trustme_ = tokens_.take().span;
  return tokens_.isAt(Token::Kind::Directive) ? directive()
                                              : Statement(declaration(Declaration::Role::Plain));
}

QueryDirective Parser::prompt() {
  QueryDirective result{{.kind = Query::Kind::Prompt}};
  goal(result);
  tokens_.takeIf(Token::Kind::Period);
  if (!tokens_.isAt(Token::Kind::End))
    tokens_.refuse("the end of the query");
  return result;
}

Statement Parser::directive() {
  const Token keyword = tokens_.take();
  const std::string_view word = keyword.text;
  if (supportFor(word) == Support::Unchecked) {
    std::optional<ClaimDirective> claim =
        readsClaims_ ? ClaimParser(signature_, scope_, tokens_, tree_).directive(word)
                     : std::nullopt;
    return claim ? Statement(std::move(*claim)) : unchecked(word);
  }
  if (word == "%abbrev")
    return declaration(Declaration::Role::Abbreviation);
  if (word == "%clause")
    return declaration(Declaration::Role::Clause);
  if (word == "%theorem")
    return theorem();
  if (word == "%query" || word == "%querytabled")
    return query(word == "%query" ? Query::Kind::Query : Query::Kind::Tabled);
  if (word == "%solve" || word == "%define")
    return solve(word == "%define");
  if (word == "%infix")
    return fixity(associativity());
  if (word == "%prefix" || word == "%postfix")
    return fixity(word == "%prefix" ? Fixity::Form::Prefix : Fixity::Form::Postfix);
  if (word == "%name")
    return namePreference();
  if (word == "%deterministic")
    return deterministic();
  if (word == "%fquery")
    fail(keyword.span, "%fquery is not supported: use %query");
  isHopeless_ = true;
  fail(keyword.span, "{} is not supported: lfc has no {}", word,
       word == "%use" ? "constraint domains" : "module system");
}

Name Parser::declaredName() {
  const Name name = tokens_.name();
  if (!tokens_.takeIf(Token::Kind::Underscore)) {
    tokens_.expect(Token::Kind::Name, "a name to declare");
    declared_.push_back(name);
  }
  return name;
}

Declaration Parser::declaration(Declaration::Role role) {
  Declaration result{role, declaredName()};
  if (tokens_.takeIf(Token::Kind::Colon))
    result.type = terms_.term();
  if (tokens_.takeIf(Token::Kind::Equals))
    result.body = terms_.term();
  else if (!result.type)
    tokens_.refuse("':' or '='");
  else if (result.name == Name::None)
    tokens_.refuse("'=', since only a definition can be named '_'");
  return result;
}

/// A theorem declares a family with one index for each of its quantified variables.
Declaration Parser::theorem() {
  Declaration result{Declaration::Role::Theorem, declaredName()};
  tokens_.expect(Token::Kind::Colon, "':'");
  if (tokens_.takeIf("forallG"))
    skipBracketed();
  std::vector<TermParser::Binder> binders;
  for (const std::string_view quantifier : {"forall*", "forall", "exists"}) {
    if (tokens_.takeIf(quantifier))
      while (tokens_.isAt(Token::Kind::LeftBrace)) {
        binders.push_back(terms_.open());
        result.mode.push_back({quantifier == "exists" ? Polarity::Output : Polarity::Input,
                               {binders.back().name, binders.back().span}});
      }
    if (quantifier == "forall*")
      result.hiddenBinders = binders.size();
  }
  result.type = tree_.add(Syntax::Kind::Type, tokens_.current().span);
  if (!tokens_.takeIf("true"))
    tokens_.refuse("'true'");
  for (const TermParser::Binder &binder : llvm::reverse(binders))
    result.type = terms_.close(Syntax::Kind::Pi, binder, result.type);
  return result;
}

QueryDirective Parser::query(Query::Kind kind) {
  QueryDirective result{{.kind = kind}};
  result.query.expected = bound();
  result.query.tries = bound();
  goal(result);
  return result;
}

void Parser::goal(QueryDirective &directive) {
  const Token first = tokens_.current();
  if (first.isCapitalised() && tokens_.isNext(Token::Kind::Colon)) {
    directive.query.proofName = tokens_.name();
    tokens_.take();
    tokens_.take();
  }
  directive.goal = terms_.term();
  for (const FreeVariable &variable : tree_.variables)
    if (variable.name == directive.query.proofName)
      fail(variable.span, "'{}' names the proof, and cannot also occur in the goal", first.text);
}

QueryDirective Parser::solve(bool startsWithDefine) {
  QueryDirective result{{.kind = Query::Kind::Solve, .tries = 1}};
  for (bool isDefine = startsWithDefine; isDefine; isDefine = !tokens_.takeIf("%solve")) {
    if (!result.definitions.empty() && !tokens_.takeIf("%define"))
      tokens_.refuse("%define or %solve");
    result.definitions.push_back(declaration(Declaration::Role::Plain));
    if (!result.definitions.back().body)
      tokens_.refuse("'='");
  }
  result.query.proofName = declaredName();
  tokens_.expect(Token::Kind::Colon, "':'");
  result.goal = terms_.term();
  return result;
}

uint64_t Parser::number(std::string_view what, uint64_t most) {
  const std::string_view digits = tokens_.current().text;
  uint64_t value = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value);
  if (end != digits.end() || error != std::errc() || value > most)
    tokens_.refuse(what);
  tokens_.take();
  return value;
}

std::optional<uint64_t> Parser::bound() {
  if (tokens_.takeIf("*"))
    return std::nullopt;
  return number("a number of solutions or '*'", UINT64_MAX);
}

ConstId Parser::constant() {
  const Name name = tokens_.name();
  return scope_.constant(tokens_.expect(Token::Kind::Name, "the name of a constant"), name);
}

Fixity::Form Parser::associativity() {
  if (tokens_.takeIf("left"))
    return Fixity::Form::InfixLeft;
  if (tokens_.takeIf("right"))
    return Fixity::Form::InfixRight;
  if (tokens_.takeIf("none"))
    return Fixity::Form::InfixNone;
  tokens_.refuse("'left', 'right' or 'none'");
}

FixityDirective Parser::fixity(Fixity::Form form) {
  const auto precedence = static_cast<int>(number("a precedence from 0 to 9999", Fixity::kHighest));
  return {constant(), {form, precedence}};
}

/// A name, or a list of names of which the first counts. None for an empty list.
Name Parser::preferredName(bool mustBeCapitalised) {
  auto takeName = [&] {
    if (mustBeCapitalised && !tokens_.current().isCapitalised())
      tokens_.refuse("a capitalised name");
    const Name name = tokens_.name();
    tokens_.expect(Token::Kind::Name, "a name");
    return name;
  };
  if (!tokens_.isAt(Token::Kind::LeftParen))
    return takeName();
  const Token opener = tokens_.take();
  const Name first = tokens_.name();
  while (tokens_.isAt(Token::Kind::Name))
    takeName();
  tokens_.close(opener);
  return first;
}

NameDirective Parser::namePreference() {
  NameDirective result{constant(), {preferredName(true)}};
  auto &[existential, universal] = result.preference;
  if (tokens_.isAt(Token::Kind::Name) || tokens_.isAt(Token::Kind::LeftParen))
    universal = preferredName(false);
  if (universal == Name::None && existential != Name::None) {
    std::string lower(signature_.text(existential));
    for (char &c : lower)
      c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
    universal = signature_.intern(lower);
  }
  return result;
}

DeterministicDirective Parser::deterministic() {
  DeterministicDirective result;
  while (tokens_.isAt(Token::Kind::Name))
    result.families.push_back(constant());
  return result;
}

/// Only the outline is checked, enough that a missing period cannot swallow a declaration.
UncheckedDirective Parser::unchecked(std::string_view keyword) {
  using enum Token::Kind;
  if (keyword == "%block") {
    tokens_.expect(Name, "the name of the block");
    if (!tokens_.takeIf(Equals))
      tokens_.expect(Colon, "':' or '='");
  }
  for (;;) {
    if (tokens_.current().nesting() > 0)
      skipBracketed();
    else if (!tokens_.takeIf(Name) && !tokens_.takeIf(Underscore) &&
             !(keyword == "%reduces" && tokens_.takeIf(Equals)))
      return {};
  }
}

void Parser::skipBracketed() {
  using enum Token::Kind;
  std::vector<Token> open;
  do {
    if (tokens_.current().nesting() > 0) {
      open.push_back(tokens_.take());
    } else if (open.empty()) {
      tokens_.refuse("'('");
    } else if (!tokens_.takeIf(Name) && !tokens_.takeIf(Underscore) && !tokens_.takeIf(Colon) &&
               !tokens_.takeIf(Arrow) && !tokens_.takeIf(BackArrow) && !tokens_.takeIf(Type)) {
      tokens_.close(open.back());
      open.pop_back();
    }
  } while (!open.empty());
}

} // namespace lfc::lf
