// An LF specification that is being read, and the queries that are run on it.
#pragma once

#include "frontend/lf/loader.h"
#include "tools/lfc/solver.h"

namespace lfc::tools {

/// Reports faults and failed queries to the diagnostics.
class Specification final : private lf::QueryHandler {
public:
  Specification(const Settings &settings, source::Files &files, source::Diagnostics &diagnostics);

  /// Reads the files, and solves each %solve. Where the settings run directives, it prints what
  /// they and each %query find. Returns whether there was no error.
  bool load(const std::vector<std::string> &paths);

  /// The program that exports all that was loaded, in LF's names, or nothing after an error. Throws
  /// ir::LimitError.
  std::optional<ir::Program> encodeAll();

  /// Answers the query in `text` as -q does, or else as the prompt does.
  void answer(const std::string &text);
  void answerOnRequest(const std::string &text, llvm::function_ref<bool()> wantsMore);

  size_t declarationCount() const { return signature_.size(); }
  size_t uncheckedDirectives() const { return loader_.uncheckedDirectives(); }

private:
  void onQuery(const lf::Query &query) override;
  std::optional<lf::Answer> onSolve(const lf::Query &query) override;
  void onDefinition(const lf::Constant &definition) override;

  void runWaitingQueries();
  void runDirective(const lf::Query &query, Solver &solver);
  encode::Question questionOf(const lf::Query &query) const;
  uint64_t showSolutions(const lf::Query &query, Solver &solver, Demand demand,
                         llvm::function_ref<bool()> wantsMore = {});
  void verify(const lf::Query &query, const lf::Answer &answer);
  bool attempt(const lf::Query &query, llvm::function_ref<void()> work);

  const Settings &settings_;
  source::Files &files_;
  source::Diagnostics &diagnostics_;
  lf::Signature signature_;
  lf::Loader loader_;
  encode::Encoder encoder_;

  std::vector<lf::Query> queries_; // of a program that is to be exported
  /// Queries wait so that they can be compiled together, and so do the messages that follow them.
  std::vector<lf::Query> waiting_;
  std::string waitingMessages_;
  std::optional<Solver> lastSolve_; // owns the answer that onSolve has returned
};

} // namespace lfc::tools
