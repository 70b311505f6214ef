#include "frontend/lprolog/damage.h"

#include <utility>

#include <llvm/ADT/STLExtras.h>

namespace lfc::lprolog {
namespace {

constexpr std::string_view kNeverClosed = "this comment is never closed";

bool hasWord(std::string_view text, std::string_view word) {
  for (size_t at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
    const size_t end = at + word.size();
    if ((at == 0 || !isInWord(text[at - 1]) || !isInWord(word.front())) &&
        (end == text.size() || !isInWord(text[end]) || !isInWord(word.back())))
      return true;
  }
  return false;
}

std::string_view textAfter(const source::Files &files, Span span) {
  return files.text(span.file).substr(span.end);
}

/// Without those, anything may seem wrong.
bool hidesOperatorsOrFiles(const source::Files &files, Span comment) {
  Lexer lexer(comment.file, files.text(comment.file), comment.end);
  for (Token token = lexer.next(); !token.is(Token::Tag::EndOfText); token = lexer.next())
    if (token.is(Token::Tag::Keyword) &&
        (namesOtherFiles(token.text) || declaresOperators(token.text)))
      return true;
  return false;
}

} // namespace

Damage::Damage(Diagnostics &diagnostics) : diagnostics_(diagnostics) {
  diagnostics.setScreen(
      [this](Span error, std::string_view message) { return explain(error, message); });
}

bool Damage::explain(Span error, std::string_view message) {
  if (!files_.contains(error.file))
    return false;
  for (const Span opener : std::vector(unclosed_))
    if (hidesOperatorsOrFiles(diagnostics_.files(), opener))
      blameUnclosedComment(opener.file);
  return isTotal_ || isBesideBadName(error) || blameSuspect(error, message);
}

bool Damage::isBesideBadName(Span error) const {
  const std::string_view line = diagnostics_.files().text(diagnostics_.files().lineOf(error));
  return llvm::any_of(badNames_, [&](std::string_view name) { return hasWord(line, name); });
}

bool Damage::blameSuspect(Span error, std::string_view message) {
  const auto file = files_.find(error.file);
  if (!file->second)
    file->second = findSuspects(diagnostics_.files(), error.file);
  std::vector<Suspect> &suspects = *file->second;
  const auto suspect = llvm::partition_point(
      suspects, [&](const Suspect &one) { return one.reach.end <= error.begin; });
  if (suspect == suspects.end() || suspect->reach.begin > error.begin)
    return false;
  if (!suspect->message.empty()) {
    const std::string cause = std::exchange(suspect->message, {});
    if (suspect->place.isValid())
      diagnostics_.error(suspect->place, "{}", cause);
    else
      diagnostics_.error(error, "{}\n\tas it stands: {}", cause, message);
    excuseNamesIn(suspect->reach);
  }
  return true;
}

void Damage::loseDeclaredNames(const Token &keyword) {
  constexpr std::string_view kBlanks = " \t\n";
  std::string_view rest = textAfter(diagnostics_.files(), keyword.span);
  rest = rest.substr(0, std::min(rest.find(".\n"), rest.find(". ")));
  const bool takesAll =
      declaresOperators(keyword.is(Token::Tag::Keyword) ? keyword.text : keywordMeant(keyword));
  for (bool isNameNext = true; isNameNext;) {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t\n,("), rest.size()));
    const std::string_view word = rest.substr(0, rest.find_first_of(" \t\n,)"));
    if (word.empty())
      return;
    lose(word);
    lose(word.substr(0, word.find(':')));
    if (!isConstantName(word) && (word[0] < '0' || word[0] > '9'))
      badNames_.push_back(word);
    rest.remove_prefix(word.size());
    isNameNext = takesAll || rest.find(',') == rest.find_first_not_of(kBlanks);
  }
}

void Damage::excuseNamesIn(Span span) {
  const std::string_view text = diagnostics_.files().text(span);
  for (const auto *word = text.begin(); word != text.end();) {
    const auto *end = std::find_if_not(word, text.end(), isInWord);
    const std::string_view name(word, end);
    excused_.insert({name, name.substr(0, name.find("/*"))});
    word = std::find_if(end, text.end(), isInWord);
  }
}

bool Damage::isNewlyUndeclared(std::string_view name) {
  for (const Span opener : std::vector(unclosed_))
    if (hasWord(textAfter(diagnostics_.files(), opener), name))
      blameUnclosedComment(opener.file);
  const bool isNew =
      binders_.contains(name) ? !excused_.contains(name) : excused_.insert(name).second;
  return isNew || !diagnostics_.hasErrors(); // the error that excuses it may never be reached
}

bool Damage::blameUnclosedComment(source::FileId file) {
  const auto opener = llvm::find_if(unclosed_, [&](Span span) { return span.file == file; });
  if (opener == unclosed_.end())
    return false;
  const Span comment = *opener;
  unclosed_.erase(opener);
  diagnostics_.report(source::Severity::Error, comment, kNeverClosed);
  excuseNamesIn({file, comment.end, static_cast<uint32_t>(diagnostics_.files().text(file).size())});
  isTotal_ |= hidesOperatorsOrFiles(diagnostics_.files(), comment);
  return true;
}

void Damage::warnOfUnclosedComments() {
  for (const Span opener : std::exchange(unclosed_, {}))
    diagnostics_.report(source::Severity::Warning, opener, kNeverClosed);
}

void reportMisspeltKeyword(const Token &word, std::string_view meant, Diagnostics &diagnostics) {
  diagnostics.error(word.span, "undeclared constant '{}'; did you mean the keyword '{}'?",
                    word.text, meant);
}

} // namespace lfc::lprolog
