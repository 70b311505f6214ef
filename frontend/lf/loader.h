// Reads a specification: parses, reconstructs and checks each declaration, adds it to a signature,
// and hands each query to whoever can run it.
#pragma once

#include <memory>
#include <string>

#include <llvm/ADT/STLFunctionalExtras.h>

#include "frontend/lf/meta_handler.h"
#include "frontend/lf/print.h"
#include "frontend/source/diagnostics.h"

namespace lfc::lf {

/// Called in the order of the source, and not after an error in a declaration. A LimitExceeded
/// that leaves a handler is reported at the statement, and ends the reading. An empty Fault makes
/// the statement count as failed, where the handler has reported why.
class QueryHandler {
public:
  virtual ~QueryHandler() = default;

  /// A %query, even one that is to be skipped, or a %querytabled.
  virtual void onQuery(const Query &query) = 0;
  /// A %solve. Returns its first answer, with a proof, in terms that live until the next call; or
  /// reports why there is none and returns nothing.
  virtual std::optional<Answer> onSolve(const Query &query) = 0;
  /// Follows onSolve for each %define and then for the %solve, even if the name is `_`.
  virtual void onDefinition(const Constant &definition) = 0;
  /// Any other statement has been accepted. `print` gives it as reconstructed, without a line end.
  virtual void onStatement(llvm::function_ref<std::string()> /*print*/) {}
  /// Of the declarations that `print` gives.
  virtual Verbosity verbosity() const { return {}; }
};

struct LoaderOptions {
  bool warnSingletons = false; // -Wall: a variable that occurs once in a clause
  MetaHandler *meta = nullptr; // without one, the directives of the meta-theory are only counted
};

/// Faults in the input go to the diagnostics, and reading goes on with the next declaration.
class Loader {
public:
  Loader(source::Files &files, source::Diagnostics &diagnostics, Signature &signature,
         QueryHandler &handler, LoaderOptions options = {});
  ~Loader();

  /// Reads a file of declarations or, if the name ends in ".cfg", the files that it lists.
  void loadPath(const std::string &path);
  void loadFile(source::FileId file);

  /// Reads `A` or `D : A`, with or without a final period, as a query below all declarations.
  std::optional<Query> readQuery(source::FileId text);

  /// Fills the holes of an answer and type-checks it: each value against its variable's type, and
  /// the proof, if there is one, against the goal. Returns what is wrong, or nothing. A handler may
  /// call it.
  std::optional<std::string> verify(const Query &query, const Answer &answer);

  struct Point {
    Signature::Point signature;
    size_t uncheckedDirectives = 0;
    size_t meta = 0;
  };
  Point point() const;
  /// The point before the first statement with a fault, or the present one if none has had any.
  Point lastSoundPoint() const;
  /// Goes on as if nothing had been read since. Requires: there had been no fault by then.
  void takeBack(Point point);

  /// How many directives of the meta-theory (%mode, %worlds, %total, ...) were read and not
  /// checked.
  size_t uncheckedDirectives() const;

private:
  class State;
  std::unique_ptr<State> state_;
};

} // namespace lfc::lf
