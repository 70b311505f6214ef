#include "frontend/lf/syntax/reader.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/lf/syntax/directives.h"
#include "frontend/source/unicode.h"

namespace lfc::lf {
namespace {

/// The directive with which a statement starts, or was meant to; or "".
std::string directiveMeant(const Token &first) {
  if (first.is(Token::Kind::Stray))
    return std::string(nearestDirective(first.text));
  const std::string word = (first.is(Token::Kind::Name) ? "%" : "") + std::string(first.text);
  return supportFor(word) ? word : "";
}

bool continuesTerm(const Token &token) {
  return token.is(Token::Kind::Arrow) || token.is(Token::Kind::BackArrow) ||
         token.is(Token::Kind::Equals);
}

/// A pasted symbol that joins two names, as in `A→B`, shows only as some other error.
std::optional<Fault> noteOnPastedSymbol(const SyntaxTree &tree, const Signature &signature) {
  for (const FreeVariable &variable : tree.variables)
    if (const auto found = source::findConfusable(signature.text(variable.name)))
      return Fault{variable.span, fmt::format("'{}' is read as one variable; in it, {}",
                                              signature.text(variable.name), found->explanation)};
  return std::nullopt;
}

} // namespace

void Reader::readFile(source::FileId file, Performer perform) {
  Lexer lexer(diagnostics_.files(), file, oddNames_);
  previous_ = {};
  for (uint32_t start = 0; !hasGivenUp_ && !diagnostics_.isFull();) {
    Reading reading = attempt(lexer, start, Tokens::kNoLimit, false, perform);
    if (reading.first.is(Token::Kind::End))
      break;
    if (reading.outcome < Reading::Outcome::Done)
      reading = recover(lexer, start, std::move(reading), perform);
    report(reading);
    const bool isLost = reading.outcome != Reading::Outcome::Done;
    for (const Name name : reading.declared)
      scope_.setLost(name, isLost);
    if (isLost && meta_)
      tellOfLoss(lexer, reading);
    hasFailed_ |= isLost || !reading.faults.empty();
    hasGivenUp_ = reading.outcome == Reading::Outcome::Hopeless;
    start = reading.stop;
    previous_ = std::move(reading);
  }
  if (lexer.hiddenEnd().isValid())
    diagnostics_.warning(lexer.hiddenEnd(),
                         "'%.' ends the file even in a comment: nothing below is read");
}

void Reader::readPrompt(source::FileId text, Performer perform) {
  Lexer lexer(diagnostics_.files(), text, oddNames_);
  report(attempt(lexer, 0, Tokens::kNoLimit, true, perform));
}

void Reader::forgetFaults() {
  if (hasFailed_)
    scope_.forgetLosses();
  oddNames_.clear();
  reservedNames_.clear();
  hasFailed_ = hasGivenUp_ = false;
}

Reader::Reading Reader::attempt(Lexer &lexer, uint32_t start, uint32_t limit, bool isPrompt,
                                Performer perform) {
  lexer.moveTo(start);
  scope_.startStatement();
  tree_.clear();
  Tokens tokens(signature_, lexer, limit, faults_);
  Reading reading{.first = tokens.first()};
  if (tokens.isAt(Token::Kind::End) && !isPrompt)
    return reading;
  Parser parser(signature_, scope_, tokens, tree_, meta_ != nullptr);
  try {
    const Statement statement = isPrompt ? parser.prompt() : parser.statement();
    reading.stop = isPrompt ? 0 : tokens.finish();
    reading.outcome = Reading::Outcome::Refused;
    if (scope_.hasStandIn() || tokens.isGarbled() || (isPrompt && !faults_.empty()))
      throw Fault{};
    perform(statement, parser);
    reading.outcome = Reading::Outcome::Done;
  } catch (const Fault &fault) {
    if (reading.outcome == Reading::Outcome::Unreadable)
      reading.stop = tokens.current().span.begin;
    listFaults(reading, tokens, fault);
    if (parser.isHopeless() || tokens.isAt(Token::Kind::Unclosed))
      reading.outcome = Reading::Outcome::Hopeless;
  } catch (const LimitExceeded &exceeded) {
    faults_.push_back({parser.span(), exceeded.what()});
    reading.outcome = Reading::Outcome::Hopeless;
  }
  reading.declared = parser.takeDeclaredNames();
  reading.faults = std::exchange(faults_, {});
  return reading;
}

void Reader::listFaults(Reading &reading, const Tokens &tokens, const Fault &fault) {
  if (tokens.isGarbled()) {
    faults_.resize(1);
    return;
  }
  // With a syntax error, a name may be undeclared only because a bracket is missing.
  for (const Scope::Undeclared &undeclared : scope_.undeclared()) {
    const source::Span span = undeclared.fault.span;
    const std::string_view after = diagnostics_.files().text(span.file).substr(span.end, 1);
    if (fault.message.empty() || (!undeclared.meant.empty() && after.find_first_of(":]}") != 0))
      faults_.push_back(undeclared.fault);
  }
  if (!fault.message.empty())
    faults_.push_back(fault);
  reading.note = noteOnPastedSymbol(tree_, signature_);
}

Reader::Reading Reader::recover(Lexer &lexer, uint32_t start, Reading reading, Performer perform) {
  const Recovery recovery(lexer, reading.first);
  if (const std::optional<Recovery::BadName> bad = recovery.badName();
      bad && !llvm::is_contained(oddNames_, bad->spelling)) {
    scope_.addGarbled(bad->spelling);
    (bad->isToken ? reservedNames_ : oddNames_).push_back(bad->spelling);
    if (!bad->isToken) {
      faults_ = {bad->fault};
      reading = attempt(lexer, start, Tokens::kNoLimit, false, perform);
      return reading.outcome < Reading::Outcome::Done ? recover(lexer, start, reading, perform)
                                                      : reading;
    }
    reading.faults = {bad->fault};
    skip(recovery, reading);
    return reading;
  }

  if (!recovery.hasHead()) {
    if (const std::optional<source::Span> closer = recovery.unopenedComment()) {
      const Fault fault{reading.first.span,
                        fmt::format("no '%{{' starts the comment that the '}}%' on line {} ends",
                                    diagnostics_.files().position(*closer).line)};
      return {Reading::Outcome::Refused, reading.first, closer->end, {}, {fault}};
    }
    if (!reading.faults.empty())
      explainStart(reading);
  } else if (const std::optional<Recovery::Lookalike> next = recovery.lookalike();
             next && (next->isCertain || !reading.faults.empty())) {
    Reading shorter = attempt(lexer, start, next->offset, false, perform);
    if (next->isCertain || shorter.outcome >= Reading::Outcome::Done ||
        (shorter.outcome == Reading::Outcome::Refused && shorter.faults.size() == 1)) {
      scope_.loseUndeclared();
      shorter.stop = next->offset;
      return shorter;
    }
    reading = attempt(lexer, start, Tokens::kNoLimit, false, perform);
  }
  scope_.loseUndeclared();
  skip(recovery, reading);
  if (usesReservedName(lexer, reading))
    reading.faults.clear();
  return reading;
}

/// Finds where the next statement starts, and what is lost on the way.
void Reader::skip(const Recovery &recovery, Reading &reading) {
  const Recovery::Skipped skipped = recovery.skip(reading.stop);
  if (reading.outcome == Reading::Outcome::Unreadable)
    reading.stop = skipped.next;
  if (!skipped.garbled.empty())
    scope_.addGarbled(skipped.garbled);
  for (const std::string_view text : skipped.declared)
    if (signature_.find(text) == ConstId::None && (text[0] < 'A' || text[0] > 'Z'))
      reading.declared.push_back(signature_.intern(text));

  // An operator without its fixity would be misread at each use.
  if (!directiveMeant(reading.first).ends_with("fix") ||
      (reading.first.is(Token::Kind::Name) && recovery.hasHead()))
    return;
  const std::string_view name =
      scope_.undeclared().empty() ? skipped.lastName : scope_.undeclared()[0].meant;
  if (signature_.find(name) != ConstId::None)
    reading.declared.push_back(signature_.intern(name));
  else
    llvm::append_range(reading.declared, previous_.declared);
}

/// Says why a statement does not start with a name and a colon, where that can be told.
void Reader::explainStart(Reading &reading) const {
  if (continuesTerm(reading.first) && previous_.first.span.isValid()) {
    llvm::append_range(reading.declared, previous_.declared);
    if (previous_.outcome == Reading::Outcome::Unreadable)
      reading.faults.clear();
    else
      reading.faults.back().message += "; is there a '.' too many before it?";
  } else if (const std::string meant = directiveMeant(reading.first);
             reading.first.is(Token::Kind::Name) && !meant.empty()) {
    reading.faults.back().message += fmt::format("; did you mean '{}'?", meant);
  }
}

/// A use of, say, `=` as a name cannot be told from a slip.
bool Reader::usesReservedName(Lexer lexer, const Reading &reading) const {
  if (reservedNames_.empty())
    return false;
  lexer.moveTo(reading.first.span.end);
  if (reading.first.is(Token::Kind::Name))
    lexer.next();
  for (Token token = lexer.next(); token.span.begin < reading.stop && !token.is(Token::Kind::End);
       token = lexer.next())
    if (llvm::is_contained(reservedNames_, token.text))
      return true;
  return false;
}

void Reader::tellOfLoss(Lexer lexer, const Reading &reading) {
  // What could not be read may have swallowed statements of either kind.
  const bool isRead = reading.outcome == Reading::Outcome::Refused;
  const bool isClaim =
      reading.first.text == "%trustme" || supportFor(reading.first.text) == Support::Unchecked;
  lexer.moveTo(reading.first.span.begin);
  for (Token token = lexer.next(); token.span.begin < reading.stop && !token.is(Token::Kind::End);
       token = lexer.next()) {
    if (token.is(Token::Kind::Name) && (isClaim || !isRead))
      meta_->onLoss(MetaHandler::Loss::Directive, signature_.intern(token.text));
    if (token.is(Token::Kind::Name) && (!isClaim || !isRead))
      meta_->onLoss(MetaHandler::Loss::Declaration, signature_.intern(token.text));
  }
}

void Reader::report(const Reading &reading) {
  for (const Fault &fault : reading.faults)
    diagnostics_.report(source::Severity::Error, fault.span, fault.message);
  if (reading.note && !reading.faults.empty())
    diagnostics_.report(source::Severity::Note, reading.note->span, reading.note->message);
}

} // namespace lfc::lf
