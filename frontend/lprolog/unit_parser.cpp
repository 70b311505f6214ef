#include "frontend/lprolog/unit_parser.h"

#include <algorithm>
#include <charconv>

#include "frontend/lprolog/token_stream.h"

namespace lfc::lprolog {
namespace {

constexpr uint32_t kMaxPrecedence = 255;

struct DeclarationForm {
  std::string_view keyword;
  Declaration::Tag tag;
  bool onlyInModules = false;
};

constexpr DeclarationForm kDeclarationForms[] = {
    {"type", Declaration::Tag::Type},
    {"kind", Declaration::Tag::Kind},
    {"exportdef", Declaration::Tag::ExportDef},
    {"useonly", Declaration::Tag::UseOnly},
    {"typeabbrev", Declaration::Tag::Abbreviation},
    {"local", Declaration::Tag::Local, true},
    {"localkind", Declaration::Tag::LocalKind, true},
    {"closed", Declaration::Tag::Closed, true},
};

class UnitParser {
public:
  UnitParser(source::FileId file, UnitKind kind, Diagnostics &diagnostics)
      : tokens_(diagnostics, file), diagnostics_(diagnostics),
        isModule_(kind == UnitKind::Module), unit_{file} {}

  Unit parse(std::string_view name) {
    if (!attempt([&] { parseHeader(name); }))
      return std::move(unit_);
    while (!tokens_.peek().is(Tag::EndOfText) && !tokens_.peek().isKeyword("end") &&
           !diagnostics_.isFull()) {
      if (!attempt([&] { parseSentence(); }))
        skipSentence();
    }
    if (const Span comment = tokens_.lookahead().unclosedComment(); comment.isValid())
      diagnostics_.warning(comment, "this comment is never closed");
    return std::move(unit_);
  }

private:
  using Tag = Token::Tag;

  void parseHeader(std::string_view name) {
    const std::string_view keyword = isModule_ ? "module" : "sig";
    if (!tokens_.peek().isKeyword(keyword))
      tokens_.unexpected(fmt::format("the header '{} {}.'", keyword, name));
    tokens_.take();
    unit_.name = parseIdentifier();
    if (unit_.name.text != name)
      diagnostics_.error(unit_.name.span, "the header names '{}', but the file is named '{}'",
                         unit_.name.text, name);
    tokens_.expect(Tag::Period, "'.'");
  }

  void parseSentence() {
    const Token first = tokens_.peek();
    if (std::vector<Name> *list = preambleList(first)) {
      if (!unit_.declarations.empty() || !unit_.clauses.empty())
        abandon(diagnostics_, first.span, "'{}' must come before all declarations and clauses",
                first.text);
      tokens_.take();
      do
        list->push_back(parseIdentifier());
      while (tokens_.accept(Tag::Comma));
    } else if (first.is(Tag::Keyword) || !isModule_) {
      unit_.declarations.push_back(parseDeclaration());
    } else {
      unit_.clauses.push_back(first.span.begin);
      skipClause();
    }
    if (tokens_.peek().is(Tag::EndOfText))
      abandon(diagnostics_, first.span, "the file ends before the period that ends this");
    tokens_.expect(Tag::Period, "'.'");
  }

  std::vector<Name> *preambleList(const Token &token) {
    if (token.isKeyword("accum_sig"))
      return &unit_.accumulatedSignatures;
    if (token.isKeyword("use_sig"))
      return &unit_.usedSignatures;
    if (isModule_ && token.isKeyword("accumulate"))
      return &unit_.accumulated;
    return isModule_ && token.isKeyword("import") ? &unit_.imported : nullptr;
  }

  Declaration parseDeclaration() {
    using Form = Declaration::Tag;
    Declaration declaration = parseKeyword();
    if (declaration.tag == Form::Abbreviation) {
      const bool hasParameters = tokens_.accept(Tag::OpenParen);
      do
        declaration.names.push_back(parseIdentifier());
      while (hasParameters && !tokens_.accept(Tag::CloseParen));
      declaration.type = tokens_.parseType();
      return declaration;
    }

    do {
      const Token name = tokens_.expect(Tag::Name, "a name that can be declared");
      declaration.names.push_back({name.text, name.span});
    } while (tokens_.accept(Tag::Comma));

    const bool ends = tokens_.peek().is(Tag::Period) || tokens_.peek().is(Tag::EndOfText);
    switch (declaration.tag) {
    case Form::Fixity: declaration.precedence = parsePrecedence(); break;
    case Form::Kind:
    case Form::LocalKind:
      if (declaration.tag == Form::Kind || !ends)
        declaration.arity = tokens_.parseArity();
      break;
    default:
      if (declaration.tag == Form::Type || !ends)
        declaration.type = tokens_.parseType();
    }
    return declaration;
  }

  Declaration parseKeyword() {
    for (const DeclarationForm &form : kDeclarationForms) {
      if (tokens_.peek().isKeyword(form.keyword) && (isModule_ || !form.onlyInModules)) {
        tokens_.take();
        return {form.tag};
      }
    }
    for (size_t fixity = 0; fixity < std::size(kFixityKeywords); ++fixity) {
      if (tokens_.peek().isKeyword(kFixityKeywords[fixity])) {
        tokens_.take();
        return {.tag = Declaration::Tag::Fixity, .fixity = static_cast<ir::Fixity>(fixity)};
      }
    }
    tokens_.unexpected(isModule_ ? "a declaration or a clause" : "a declaration for a signature");
  }

  uint32_t parsePrecedence() {
    const Token number = tokens_.expect(Tag::Integer, "a precedence");
    uint32_t precedence = kMaxPrecedence + 1;
    std::from_chars(number.text.data(), number.text.data() + number.text.size(), precedence);
    if (precedence > kMaxPrecedence)
      abandon(diagnostics_, number.span, "a precedence is at most {}", kMaxPrecedence);
    return precedence;
  }

  Name parseIdentifier() {
    if (!tokens_.peek().isIdentifier())
      tokens_.unexpected("a name");
    const Token name = tokens_.take();
    return {name.text, name.span};
  }

  /// Stops at the first token that cannot be in a clause, and checks the brackets on the way.
  void skipClause() {
    std::vector<Token> open;
    while (true) {
      switch (tokens_.peek().tag) {
      case Tag::OpenParen:
      case Tag::OpenBracket: open.push_back(tokens_.take()); break;
      case Tag::CloseParen:
      case Tag::CloseBracket:
      case Tag::Keyword:
      case Tag::Period:
      case Tag::EndOfText:
      case Tag::BadCharacter:
      case Tag::BadString:
        if (open.empty())
          return;
        tokens_.close(open.back());
        open.pop_back();
        break;
      default: tokens_.take();
      }
    }
  }

  void skipSentence() {
    while (!tokens_.peek().is(Tag::EndOfText) && !tokens_.take().is(Tag::Period)) {
    }
  }

  TokenStream tokens_;
  Diagnostics &diagnostics_;
  bool isModule_;
  Unit unit_;
};

} // namespace

Unit parseUnit(source::FileId file, UnitKind kind, std::string_view name,
               Diagnostics &diagnostics) {
  return UnitParser(file, kind, diagnostics).parse(name);
}

} // namespace lfc::lprolog
