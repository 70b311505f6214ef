// Reads the statements of a file, and sees to it that one slip gets one message.
//
// The faults of a statement are held back until it is clear what the slip was. If the text suggests
// a cause, such as a missing period, the statement is read again with that put right, so that it
// and its neighbour still count. What is lost all the same gets no message where it is used.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>

#include "frontend/lf/meta_handler.h"
#include "frontend/lf/syntax/parser.h"
#include "frontend/lf/syntax/recovery.h"
#include "frontend/source/diagnostics.h"

namespace lfc::lf {

class Reader {
public:
  /// Checks a statement and acts on it. It refuses one by throwing a Fault, with no other effect
  /// than to add to faults().
  using Performer = llvm::function_ref<void(const Statement &, const Parser &)>;

  /// The directives of the meta-theory are read in full only if there is someone to check them.
  Reader(Signature &signature, source::Diagnostics &diagnostics, MetaHandler *meta)
      : signature_(signature), diagnostics_(diagnostics), meta_(meta), scope_(signature) {}

  void readFile(source::FileId file, Performer perform);
  /// Reads a text that is one query. Its slips have no bearing on later ones.
  void readPrompt(source::FileId text, Performer perform);

  /// Of the statement that is being read.
  std::vector<Fault> &faults() { return faults_; }
  /// Whether that statement, or one before it in a file, has had a fault.
  bool hasFailed() const { return hasFailed_ || !faults_.empty(); }
  /// Nothing more is read.
  void giveUp() { hasGivenUp_ = true; }
  /// Goes on as if there had been no slip.
  void forgetFaults();

private:
  /// One try at a statement.
  struct Reading {
    enum class Outcome : uint8_t { Unreadable, Refused, Done, Hopeless };

    Outcome outcome = Outcome::Unreadable;
    Token first;
    uint32_t stop = 0; // where the next statement starts or, if Unreadable, the reading stopped
    std::vector<Name> declared;
    std::vector<Fault> faults;
    std::optional<Fault> note;
  };

  Reading attempt(Lexer &lexer, uint32_t start, uint32_t limit, bool isPrompt, Performer perform);
  void listFaults(Reading &reading, const Tokens &tokens, const Fault &fault);
  Reading recover(Lexer &lexer, uint32_t start, Reading reading, Performer perform);
  void skip(const Recovery &recovery, Reading &reading);
  void explainStart(Reading &reading) const;
  bool usesReservedName(Lexer lexer, const Reading &reading) const;
  void tellOfLoss(Lexer lexer, const Reading &reading);
  void report(const Reading &reading);

  Signature &signature_;
  source::Diagnostics &diagnostics_;
  MetaHandler *meta_;
  Scope scope_;
  SyntaxTree tree_;
  std::vector<Fault> faults_;
  Reading previous_;
  std::vector<std::string_view> oddNames_;      // declared, although they hold punctuation
  std::vector<std::string_view> reservedNames_; // declared, although they are tokens
  bool hasFailed_ = false;
  bool hasGivenUp_ = false;
};

} // namespace lfc::lf
