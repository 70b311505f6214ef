// What slips have done to the files of one run, so that each slip gets one message.
#pragma once

#include <map>
#include <unordered_set>

#include "frontend/lprolog/errors.h"
#include "frontend/lprolog/lexer.h"
#include "frontend/lprolog/suspects.h"

namespace lfc::lprolog {

/// While it lives, an error in a file that it watches gives way to the suspect that covers it.
class Damage {
public:
  explicit Damage(Diagnostics &diagnostics);
  Damage(const Damage &) = delete;
  ~Damage() { diagnostics_.setScreen(nullptr); }

  void watch(source::FileId file) { files_.try_emplace(file); }

  /// A declaration of `name` was refused, so nothing that uses it can be checked.
  void lose(std::string_view name) { lost_.insert(name); }
  /// The same for the words that follow `keyword` as names, whatever tokens they make.
  void loseDeclaredNames(const Token &keyword);
  bool isLost(std::string_view name) const { return !lost_.empty() && lost_.contains(name); }
  bool hasLoss() const { return !lost_.empty(); }

  /// Text that was refused may have been meant to declare any name in it.
  void excuseNamesIn(Span span);
  /// Whether it is news that `name` is undeclared. It is so only once, unless the name is bound
  /// elsewhere, and so seems to lack a binder.
  bool isNewlyUndeclared(std::string_view name);
  void noteBinder(std::string_view name) { binders_.insert(name); }

  /// A comment that is never closed is a warning, or the error if it hides what is needed.
  void noteUnclosedComment(Span opener) { unclosed_.push_back(opener); }
  /// Reports the comment in `file` as an error, if there is one.
  bool blameUnclosedComment(source::FileId file);
  void warnOfUnclosedComments();

private:
  bool explain(Span error, std::string_view message);
  bool blameSuspect(Span error, std::string_view message);
  bool isBesideBadName(Span error) const;

  Diagnostics &diagnostics_;
  std::map<source::FileId, std::optional<std::vector<Suspect>>> files_; // searched on demand
  std::unordered_set<std::string_view> lost_;
  std::unordered_set<std::string_view> excused_;
  std::unordered_set<std::string_view> binders_;
  std::vector<std::string_view> badNames_; // declared, although they cannot be names
  std::vector<Span> unclosed_;
  bool isTotal_ = false; // no further error can be trusted
};

/// Reports a sentence that starts with `word` in place of the keyword `meant`.
void reportMisspeltKeyword(const Token &word, std::string_view meant, Diagnostics &diagnostics);

} // namespace lfc::lprolog
