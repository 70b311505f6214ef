// Guesses, from the text of a statement that was refused, what slip was made and where the next
// statement starts. Nothing here runs on input that is right.
#pragma once

#include "frontend/lf/fault.h"
#include "frontend/lf/syntax/lexer.h"

namespace lfc::lf {

class Recovery {
public:
  /// Something that the statement seems to declare, and that cannot be a name.
  struct BadName {
    std::string_view spelling;
    bool isToken; // such as `=`, which has other uses
    Fault fault;
  };
  /// A `name :` or `name =` within the statement, at which another may start.
  struct Lookalike {
    uint32_t offset;
    bool isCertain; // it is laid out as a declaration
  };
  /// What is passed over on the way to the next statement.
  struct Skipped {
    uint32_t next;
    std::vector<std::string_view> declared; // the names that it seems to declare
    std::string_view garbled;               // a word that may hold one
    std::string_view lastName;
  };

  /// `first` is the statement's first token.
  Recovery(Lexer lexer, const Token &first);

  /// Whether it starts as a statement does, and is not prose or the rest of something else.
  bool hasHead() const;
  std::optional<BadName> badName() const;
  std::optional<Lookalike> lookalike() const;
  /// The `}%` of a comment whose `%{` is missing, if the statement stands in one.
  std::optional<source::Span> unopenedComment() const;
  /// The reading stopped at the offset `stop`.
  Skipped skip(uint32_t stop) const;

private:
  Lexer lexerAt(uint32_t offset) const;
  std::string_view wordAt(uint32_t offset) const;
  size_t columnOf(const Token &token) const;
  bool startsLine(const Token &token) const;
  bool isLaidOutAsStatement(const Token &token) const;
  bool isComment() const;

  Lexer lexer_;
  std::string_view text_;
  Token first_;
};

} // namespace lfc::lf
