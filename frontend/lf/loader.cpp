// The loop over statements, what each does to the signature, and the recovery after a mistake.
#include "frontend/lf/loader.h"

#include "frontend/lf/check/checker.h"
#include "frontend/lf/syntax/config.h"
#include "frontend/lf/syntax/parser.h"
#include "frontend/source/unicode.h"

namespace lfc::lf {

class Loader::State {
public:
  State(source::Files &files, source::Diagnostics &diagnostics, Signature &signature,
        QueryHandler &handler, LoaderOptions options)
      : checker(signature, diagnostics), files_(files), diagnostics_(diagnostics),
        signature_(signature), handler_(handler), options_(options),
        scope_(signature, diagnostics) {}

  void loadPath(const std::string &path) {
    const auto sources = readSources(path, files_, diagnostics_);
    if (!sources) {
      hasGivenUp_ = true;
      return;
    }
    for (const source::FileId file : *sources)
      loadFile(file);
  }

  void loadFile(source::FileId file) {
    Parser parser(signature_, scope_, diagnostics_, file);
    while (!hasGivenUp_ && !diagnostics_.isFull() && parser.start()) {
      const Outcome outcome = attempt(parser, [&] {
        std::visit([&](const auto &statement) { perform(statement, parser); },
                   parse([&] { return parser.statement(); }));
      });
      hasGivenUp_ = outcome == Outcome::PastLimit || parser.isHopeless();
      hasFailed_ |= outcome != Outcome::Done;
      for (const Name name : parser.declaredNames())
        scope_.setBroken(name, outcome != Outcome::Done);
      if (outcome != Outcome::Done && parser.lookalikeStart())
        scope_.setBroken(signature_.intern(parser.lookalikeStart()->text), true);
    }
  }

  std::optional<Query> readQuery(source::FileId text) {
    Parser parser(signature_, scope_, diagnostics_, text);
    parser.start();
    std::optional<Query> query;
    attempt(parser, [&] { query = reconstruct(parse([&] { return parser.prompt(); }), parser); });
    return query;
  }

  Checker checker;
  size_t uncheckedDirectives = 0;

private:
  enum class Outcome : uint8_t { Done, Refused, PastLimit };

  template <class Work> Outcome attempt(const Parser &parser, Work work) {
    const unsigned errors = diagnostics_.errorCount();
    try {
      work();
      return Outcome::Done;
    } catch (const Fault &fault) {
      if (!fault.message.empty())
        diagnostics_.report(source::Severity::Error, fault.span, fault.message);
      if (diagnostics_.errorCount() > errors)
        noteLikelyCause(parser);
      return Outcome::Refused;
    } catch (const LimitExceeded &limit) {
      diagnostics_.report(source::Severity::Error, parser.span(), limit.what());
      return Outcome::PastLimit;
    }
  }

  /// The parser reports every undeclared name of a statement, and only then is it dropped.
  template <class Read> std::invoke_result_t<Read> parse(Read read) {
    const unsigned errors = diagnostics_.errorCount();
    auto result = read();
    if (diagnostics_.errorCount() > errors)
      throw Fault{};
    return result;
  }

  /// Two slips leave text that still parses, and show only as some other error: a missing period,
  /// and a pasted symbol that joins two names, as in `A→B`.
  void noteLikelyCause(const Parser &parser) {
    if (const std::optional<Token> &start = parser.lookalikeStart())
      diagnostics_.note(start->span,
                        "if a new declaration starts here, the one before lacks its '.'");
    for (const FreeVariable &variable : parser.tree().variables)
      if (const auto found = source::findConfusable(signature_.text(variable.name))) {
        diagnostics_.note(variable.span, "'{}' is read as one variable; in it, {}",
                          signature_.text(variable.name), found->explanation);
        return;
      }
  }

  void warnOfSingletons(const SyntaxTree &tree) {
    for (const FreeVariable &variable : tree.variables)
      if (const std::string_view name = signature_.text(variable.name);
          variable.occurrences == 1 && name[0] != '_')
        diagnostics_.warning(variable.span,
                             "the variable '{0}' occurs only once; write '_{0}' if that is meant",
                             name);
  }

  void add(Constant constant) {
    if (constant.name != Name::None)
      signature_.add(std::move(constant), now_);
  }

  Query reconstruct(const QueryDirective &directive, const Parser &parser) {
    Query query = checker.ask(directive, parser.tree(), parser.span());
    query.moment = now_;
    query.visibleCount = signature_.size();
    now_ = Moment{indexOf(now_) + 1};
    return query;
  }

  void perform(const Declaration &declaration, const Parser &parser) {
    Constant constant = checker.declare(declaration, parser.tree(), parser.span());
    if (options_.warnSingletons && constant.isClause)
      warnOfSingletons(parser.tree());
    uncheckedDirectives += declaration.role == Declaration::Role::Theorem;
    add(std::move(constant));
  }

  void perform(const QueryDirective &directive, const Parser &parser) {
    const Query query = reconstruct(directive, parser);
    if (hasFailed_)
      throw Fault{};
    if (query.kind != Query::Kind::Solve)
      return handler_.onQuery(query);
    const std::optional<Answer> answer = handler_.onSolve(query);
    if (!answer)
      throw Fault{};
    for (Constant &constant : checker.define(query, *answer)) {
      handler_.onDefinition(constant);
      add(std::move(constant));
    }
  }

  void perform(const FixityDirective &directive, const Parser &parser) {
    Constant &constant = signature_[directive.constant];
    const uint32_t arguments = signature_.arity(constant.type) - constant.implicitCount;
    if (arguments < directive.fixity.operands())
      fail(parser.span(), "{}, but '{}' takes {}",
           directive.fixity.isInfix() ? "an infix operator needs two explicit arguments"
                                      : "an operator needs an explicit argument",
           signature_.text(constant.name), arguments == 0 ? "none" : "one");
    constant.fixities.emplace_back(now_, directive.fixity);
  }

  void perform(const NameDirective &directive, const Parser &parser) {
    Constant &family = signature_[directive.family];
    if (!family.isFamily)
      fail(parser.span(), "%name needs a type family, but '{}' is an object",
           signature_.text(family.name));
    family.namePreferences.emplace_back(now_, directive.preference);
  }

  void perform(const DeterministicDirective &directive, const Parser &) {
    for (const ConstId id : directive.families)
      signature_[id].deterministicFrom = std::min(signature_[id].deterministicFrom, now_);
  }

  void perform(const UncheckedDirective &, const Parser &) { ++uncheckedDirectives; }

  source::Files &files_;
  source::Diagnostics &diagnostics_;
  Signature &signature_;
  QueryHandler &handler_;
  LoaderOptions options_;
  Scope scope_;
  Moment now_{};
  bool hasFailed_ = false;  // so no query is run
  bool hasGivenUp_ = false; // so nothing more is read
};

Loader::Loader(source::Files &files, source::Diagnostics &diagnostics, Signature &signature,
               QueryHandler &handler, LoaderOptions options)
    : state_(std::make_unique<State>(files, diagnostics, signature, handler, options)) {}

Loader::~Loader() = default;

void Loader::loadPath(const std::string &path) { state_->loadPath(path); }

void Loader::loadFile(source::FileId file) { state_->loadFile(file); }

std::optional<Query> Loader::readQuery(source::FileId text) { return state_->readQuery(text); }

std::optional<std::string> Loader::verify(const Query &query, const Answer &answer) {
  return state_->checker.verify(query, answer);
}

size_t Loader::uncheckedDirectives() const { return state_->uncheckedDirectives; }

} // namespace lfc::lf
