// Loads an LF specification, and answers queries on it.
//
//   Specification specification(options, files, diagnostics, listener);
//   if (specification.load({"nat.elf"}, Directives::Check))
//     specification.ask("plus X Y (s z)", 2);
#pragma once

#include "driver/listener.h"
#include "driver/options.h"
#include "driver/search/solver.h"
#include "frontend/lf/loader.h"

namespace lfc::driver {

/// What becomes of the queries in a file. A %solve is solved in any case, since later declarations
/// may use what it finds.
enum class Directives : uint8_t {
  Check,
  Run,    // and tell the listener
  Export, // as predicates of `encodeAll`
};

/// Reports faults and failed queries to the diagnostics.
class Specification final : private lf::QueryHandler {
public:
  Specification(Options options, source::Files &files, source::Diagnostics &diagnostics,
                Listener &listener);

  /// Returns whether there was no error.
  bool load(const std::vector<std::string> &paths, Directives directives);

  /// Seeks so many solutions of the query in `text`, or all. To find none is an error.
  void ask(const std::string &text, std::optional<uint64_t> solutions);
  /// Seeks each further solution only if `wantsMore`. Returns their number if they ran out. The
  /// listener hears of nothing but the solutions.
  std::optional<uint64_t> askOnRequest(const std::string &text,
                                       llvm::function_ref<bool()> wantsMore);

  /// The program that exports all that was loaded, in LF's names, or nothing after an error. Throws
  /// ir::LimitError.
  std::optional<ir::Program> encodeAll();

  size_t declarationCount() const { return signature_.size(); }
  size_t uncheckedDirectives() const { return loader_.uncheckedDirectives(); }

private:
  void onQuery(const lf::Query &query) override;
  std::optional<lf::Answer> onSolve(const lf::Query &query) override;
  void onDefinition(const lf::Constant &definition) override;

  void runWaitingQueries();
  void runDirective(const lf::Query &query, Solver &solver);
  encode::Question questionOf(const lf::Query &query) const;
  uint64_t tellSolutions(const lf::Query &query, Solver &solver, Demand demand,
                         llvm::function_ref<bool()> wantsMore = {});
  void verify(const lf::Query &query, const lf::Answer &answer);
  bool attempt(const lf::Query &query, llvm::function_ref<void()> work);

  Options options_;
  source::Files &files_;
  source::Diagnostics &diagnostics_;
  Listener &listener_;
  lf::Signature signature_;
  lf::Loader loader_;
  encode::Encoder encoder_;

  Directives directives_ = Directives::Check;
  std::vector<lf::Query> exported_;
  /// Queries wait so that they can be compiled together, and so do the messages that follow them.
  std::vector<lf::Query> waiting_;
  std::string waitingMessages_;
  source::Diagnostics::Output sendMessage_; // where they go in the end
  std::optional<Solver> lastSolve_;         // owns the answer that onSolve has returned
};

} // namespace lfc::driver
