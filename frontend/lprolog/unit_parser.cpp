#include "frontend/lprolog/unit_parser.h"

#include <algorithm>
#include <charconv>

#include "frontend/lprolog/token_stream.h"

namespace lfc::lprolog {
namespace {

/// The format has one byte for it.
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
  UnitParser(source::FileId file, UnitKind kind, Diagnostics &diagnostics, Damage &damage)
      : tokens_(diagnostics, file), diagnostics_(diagnostics), damage_(damage),
        text_(diagnostics.files().text(file)), isModule_(kind == UnitKind::Module), unit_{file} {}

  std::optional<Unit> parse(std::string_view name) {
    if (!attempt([&] { parseHeader(name); }))
      return std::nullopt;
    bool knowsOtherFiles = true;
    while (!tokens_.peek().is(Tag::EndOfText) && !tokens_.peek().isKeyword("end")) {
      const Token first = tokens_.peek();
      if (!attempt([&] { parseSentence(); })) {
        knowsOtherFiles &=
            !namesOtherFiles(first.is(Tag::Keyword) ? first.text : keywordMeant(first));
        skipSentence(first);
      }
      if (diagnostics_.isFull())
        return std::nullopt;
    }
    noteUnclosedComment();
    return knowsOtherFiles ? std::optional(std::move(unit_)) : std::nullopt;
  }

private:
  using Tag = Token::Tag;

  void parseHeader(std::string_view name) {
    const std::string_view keyword = isModule_ ? "module" : "sig";
    if (!tokens_.peek().isKeyword(keyword))
      tokens_.unexpected(fmt::format("the header '{} {}.'", keyword, name));
    tokens_.take();
    unit_.name = parseIdentifier();
    unit_.isDamaged = unit_.name.text != name;
    if (unit_.isDamaged)
      diagnostics_.error(unit_.name.span, "the header names '{}', but the file is named '{}'{}",
                         unit_.name.text, name,
                         isModuleName(name) ? "" : ", which cannot be the name of a module");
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
      skipClause();
      if (!tokens_.peek().is(Tag::EndOfText)) {
        unit_.clauses.push_back(first.span.begin);
        if (!isAtDeclaration())
          tokens_.take();
        return;
      }
    }
    if (tokens_.peek().is(Tag::EndOfText)) {
      noteUnclosedComment();
      if (damage_.blameUnclosedComment(unit_.file))
        throw Abandoned();
      abandon(diagnostics_, first.span, "the file ends before the period that ends this");
    }
    if (!isAtDeclaration()) {
      tokens_.expect(Tag::Period, "'.'");
      return;
    }
    unit_.isDamaged = true;
    diagnostics_.error(tokens_.peek().span, "expected '.' to end the declaration before this one");
  }

  bool isAtDeclaration() const {
    return tokens_.peek().is(Tag::Keyword) && startsLine(text_, tokens_.peek().span.begin);
  }

  void noteUnclosedComment() {
    const Span comment = tokens_.lookahead().unclosedComment();
    if (comment.isValid() && !std::exchange(hasUnclosedComment_, true))
      damage_.noteUnclosedComment(comment);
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
      if (const std::string_view after = text_.substr(name.span.end);
          after.starts_with(':') ||
          (after.starts_with('.') && isInWord(after.data()[1]) && declaration.tag == Form::Type))
        abandon(diagnostics_, tokens_.peek().span, "a name cannot hold '{}'", after[0]);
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
    refuseIfMisspelt(tokens_.peek());
    tokens_.unexpected(isModule_ ? "a declaration or a clause" : "a declaration for a signature");
  }

  void refuseIfMisspelt(const Token &word) const {
    if (const std::string_view meant = keywordMeant(word); !meant.empty()) {
      reportMisspeltKeyword(word, meant, diagnostics_);
      throw Abandoned();
    }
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

  /// Its syntax is checked later. It is refused only if it has the look of a declaration.
  void skipClause() {
    const Token first = tokens_.peek();
    for (bool hasType = false; !isAtEndOfSentence(); tokens_.take()) {
      hasType |= tokens_.peek().is(Tag::Colon);
      if (tokens_.peek().is(Tag::Keyword))
        damage_.excuseNamesIn(diagnostics_.files().lineOf(tokens_.peek().span));
      if (hasType || !tokens_.peek().is(Tag::Arrow))
        continue;
      refuseIfMisspelt(first);
      abandon(diagnostics_, tokens_.peek().span,
              "'->' can stand only in a type: a declaration starts with 'type', and an implication "
              "is written '=>'");
    }
  }

  bool isAtEndOfSentence() const {
    const Token &next = tokens_.peek();
    return next.is(Tag::Period) || next.is(Tag::EndOfText) || isAtDeclaration() ||
           (next.is(Tag::BadString) && next.text.ends_with('.'));
  }

  /// A period before an arrow, or with no blank after it, is more likely to be the slip than the
  /// end.
  void skipSentence(const Token &first) {
    if (tokens_.peek().span.begin == first.span.begin)
      tokens_.take();
    while (!tokens_.peek().is(Tag::EndOfText) && !isAtDeclaration()) {
      const Token token = tokens_.take();
      if (token.is(Tag::Period) &&
          (tokens_.peek().is(Tag::Keyword) || (isModule_ && !tokens_.peek().is(Tag::Arrow) &&
                                               tokens_.peek().span.begin > token.span.end)))
        break;
    }
    const Span sentence = first.span.to(tokens_.endOfLast());
    unit_.isDamaged = true;
    damage_.excuseNamesIn(sentence);
    if (first.is(Tag::Keyword) || !keywordMeant(first).empty())
      damage_.loseDeclaredNames(first);
    else if (first.is(Tag::Arrow) && !unit_.declarations.empty()) // after a period too many
      for (const Name &name : unit_.declarations.back().names)
        damage_.lose(name.text);
  }

  TokenStream tokens_;
  Diagnostics &diagnostics_;
  Damage &damage_;
  std::string_view text_;
  bool isModule_;
  bool hasUnclosedComment_ = false;
  Unit unit_;
};

} // namespace

std::optional<Unit> parseUnit(source::FileId file, UnitKind kind, std::string_view name,
                              Diagnostics &diagnostics, Damage &damage) {
  return UnitParser(file, kind, diagnostics, damage).parse(name);
}

} // namespace lfc::lprolog
