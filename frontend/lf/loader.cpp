// What each statement does to the signature.
#include "frontend/lf/loader.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/lf/check/claims.h"
#include "frontend/lf/print.h"
#include "frontend/lf/syntax/config.h"
#include "frontend/lf/syntax/reader.h"

namespace lfc::lf {

class Loader::State {
public:
  State(source::Files &files, source::Diagnostics &diagnostics, Signature &signature,
        QueryHandler &handler, LoaderOptions options)
      : files_(files), diagnostics_(diagnostics), signature_(signature), handler_(handler),
        options_(options), reader_(signature, diagnostics, options.meta),
        checker_(signature, reader_.faults()) {}

  void loadPath(const std::string &path) {
    const auto sources = readSources(path, files_, diagnostics_);
    if (!sources)
      return reader_.giveUp();
    for (const source::FileId file : *sources)
      loadFile(file);
  }

  void loadFile(source::FileId file) {
    reader_.readFile(file, [&](const Statement &statement, const Parser &parser) {
      std::visit([&](const auto &form) { perform(form, parser); }, statement);
      if (!reader_.hasFailed())
        soundPoint = point();
    });
  }

  std::optional<Query> readQuery(source::FileId text) {
    std::optional<Query> query;
    reader_.readPrompt(text, [&](const Statement &statement, const Parser &parser) {
      query = reconstruct(std::get<QueryDirective>(statement), parser);
    });
    return query;
  }

  Point point() const {
    return {signature_.point(), uncheckedDirectives, options_.meta ? options_.meta->point() : 0};
  }

  void takeBack(Point point) {
    if (options_.meta)
      options_.meta->takeBack(point.meta);
    signature_.takeBack(point.signature);
    uncheckedDirectives = point.uncheckedDirectives;
    soundPoint = point;
    reader_.forgetFaults();
  }

  Checker &checker() { return checker_; }

  size_t uncheckedDirectives = 0;
  Point soundPoint;

private:
  void warnOfSingletons(const SyntaxTree &tree) {
    for (const FreeVariable &variable : tree.variables)
      if (const std::string_view name = signature_.text(variable.name);
          variable.occurrences == 1 && name[0] != '_')
        diagnostics_.warning(variable.span,
                             "the variable '{0}' occurs only once; write '_{0}' if that is meant",
                             name);
  }

  static MetaHandler::Origin originOf(const Parser &parser) {
    return {parser.span(), parser.trustme()};
  }

  /// None for a constant without a name, which is only checked.
  ConstId add(Constant constant, const Syntax *type, const Parser &parser) {
    if (constant.name == Name::None)
      return ConstId::None;
    const ConstId id = signature_.add(std::move(constant), now_);
    if (options_.meta)
      llvm::append_range(reader_.faults(), options_.meta->onConstant(id, type, originOf(parser)));
    return id;
  }

  void check(const Claim &claim, const Parser &parser) {
    llvm::append_range(reader_.faults(), options_.meta->onClaim(claim, originOf(parser)));
  }

  void echo(llvm::function_ref<std::string()> print) {
    if (reader_.faults().empty())
      handler_.onStatement(print);
  }

  /// On one line, and without comments.
  std::string asWritten(const Parser &parser) const {
    Lexer lexer(files_, parser.span().file);
    lexer.moveTo(parser.span().begin);
    std::string text;
    for (uint32_t end = parser.span().begin; end < parser.span().end;) {
      const Token token = lexer.next();
      text.append(token.span.begin > end ? " " : "").append(token.text);
      end = token.is(Token::Kind::End) ? parser.span().end : token.span.end;
    }
    return text + '.';
  }

  Query reconstruct(const QueryDirective &directive, const Parser &parser) {
    Query query = checker_.ask(directive, parser.tree(), parser.span());
    query.moment = now_;
    query.visibleCount = signature_.size();
    now_ = Moment{indexOf(now_) + 1};
    return query;
  }

  void perform(const Declaration &declaration, const Parser &parser) {
    Constant constant = checker_.declare(declaration, parser.tree(), parser.span());
    if (options_.warnSingletons && constant.isClause)
      warnOfSingletons(parser.tree());
    echo([&] { return printDeclaration(signature_, constant, {}, handler_.verbosity()); });
    const ConstId id = add(std::move(constant), declaration.type, parser);
    if (declaration.role != Declaration::Role::Theorem)
      return;
    if (!options_.meta)
      ++uncheckedDirectives;
    else if (id != ConstId::None)
      check(ModeClaim{ModeClaim::Kind::Mode, {{parser.span(), id, declaration.mode, true}}},
            parser);
  }

  void perform(const QueryDirective &directive, const Parser &parser) {
    const Query query = reconstruct(directive, parser);
    if (query.kind != Query::Kind::Solve)
      return reader_.hasFailed() ? void() : handler_.onQuery(query);
    const std::optional<Answer> answer =
        reader_.hasFailed() ? std::nullopt : handler_.onSolve(query);
    if (!answer)
      throw Fault{};
    for (Constant &constant : checker_.define(query, *answer)) {
      handler_.onDefinition(constant);
      add(std::move(constant), nullptr, parser);
    }
  }

  void perform(const FixityDirective &directive, const Parser &parser) {
    const Constant &constant = signature_[directive.constant];
    const uint32_t arguments = signature_.arity(constant.type) - constant.implicitCount;
    if (arguments < directive.fixity.operands())
      fail(parser.span(), "{}, but '{}' takes {}",
           directive.fixity.isInfix() ? "an infix operator needs two explicit arguments"
                                      : "an operator needs an explicit argument",
           signature_.text(constant.name), arguments == 0 ? "none" : "one");
    signature_.setFixity(directive.constant, directive.fixity, now_);
    echo([&] { return asWritten(parser); });
  }

  void perform(const NameDirective &directive, const Parser &parser) {
    const Constant &family = signature_[directive.family];
    if (!family.isFamily)
      fail(parser.span(), "%name needs a type family, but '{}' is an object",
           signature_.text(family.name));
    signature_.setNamePreference(directive.family, directive.preference, now_);
  }

  void perform(const DeterministicDirective &directive, const Parser &parser) {
    for (const ConstId id : directive.families)
      signature_.setDeterministic(id, now_);
    echo([&] { return asWritten(parser); });
  }

  void perform(const ClaimDirective &directive, const Parser &parser) {
    const Claim claim = lf::reconstruct(directive, parser.tree(), parser.span(), checker_);
    check(claim, parser);
    echo([&] {
      const std::string text = parser.trustme() ? "" : options_.meta->print(claim);
      return text.empty() ? asWritten(parser) : text;
    });
  }

  void perform(const UncheckedDirective &, const Parser &) { ++uncheckedDirectives; }

  source::Files &files_;
  source::Diagnostics &diagnostics_;
  Signature &signature_;
  QueryHandler &handler_;
  LoaderOptions options_;
  Reader reader_;
  Checker checker_;
  Moment now_{};
};

Loader::Loader(source::Files &files, source::Diagnostics &diagnostics, Signature &signature,
               QueryHandler &handler, LoaderOptions options)
    : state_(std::make_unique<State>(files, diagnostics, signature, handler, options)) {}

Loader::~Loader() = default;

void Loader::loadPath(const std::string &path) { state_->loadPath(path); }

void Loader::loadFile(source::FileId file) { state_->loadFile(file); }

std::optional<Query> Loader::readQuery(source::FileId text) { return state_->readQuery(text); }

std::optional<std::string> Loader::verify(const Query &query, const Answer &answer) {
  return state_->checker().verify(query, answer);
}

Loader::Point Loader::point() const { return state_->point(); }

Loader::Point Loader::lastSoundPoint() const { return state_->soundPoint; }

void Loader::takeBack(Point point) { state_->takeBack(point); }

size_t Loader::uncheckedDirectives() const { return state_->uncheckedDirectives; }

} // namespace lfc::lf
