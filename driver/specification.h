// An LF specification that grows: declarations are added, queries are asked, and all can be taken
// back to an earlier point. A step costs what it adds and what its search runs.
//
//   Specification specification(options, files, diagnostics, listener);
//   if (specification.load({"nat.elf"}, Directives::Check))
//     specification.ask("plus X Y (s z)", 2);
#pragma once

#include "driver/listener.h"
#include "driver/options.h"
#include "driver/search/searcher.h"
#include "frontend/encode/folder.h"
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
  using Point = lf::Loader::Point;

  Specification(Options options, source::Files &files, source::Diagnostics &diagnostics,
                Listener &listener);

  /// Returns whether there was no error.
  bool load(const std::vector<std::string> &paths, Directives directives);
  /// Adds what `text` declares, and runs its directives. After an error it has added nothing.
  bool add(const std::string &text);

  /// Adds the files as Twelf loads them: the listener hears of each statement, each query runs in
  /// its turn, and only what stands before the first error stays. A failed query is such an error.
  /// Returns how many files came before the one that has it, or how many there are.
  size_t extend(llvm::ArrayRef<source::FileId> files);

  Point point() const { return loader_.point(); }
  /// Requires: there had been no error in a declaration by then, nor any taking back below it.
  void takeBack(Point point);

  /// Seeks so many solutions of the query in `text`, or all. To find none is an error.
  void ask(const std::string &text, std::optional<uint64_t> solutions);
  /// Seeks each further solution only if `wantsMore`. The listener hears of no heading and no end,
  /// but is told when the solutions run out.
  void askOnRequest(source::FileId text, llvm::function_ref<bool()> wantsMore);

  /// The program that exports all that was loaded, in LF's names, or nothing after an error. Throws
  /// ir::LimitError.
  std::optional<ir::Program> encodeAll();

  /// The declaration of the constant with that name and, for a family, its rules; in whole lines.
  /// Empty if there is no such constant.
  std::string describe(std::string_view name);
  /// The tries, successes and time of each family and rule, under Options::profile.
  std::string profileText() const { return profile_.table(); }

  const lf::Signature &signature() const { return signature_; }
  size_t uncheckedDirectives() const { return loader_.uncheckedDirectives(); }
  /// Null without Options::meta.
  meta::Theory *theory() const { return theory_.get(); }
  /// Says in a note what the meta-theory has taken on trust, if anything.
  void noteTrust();

  // These take effect with the next query.
  void setTrace(std::optional<Trace> trace) { options_.trace = std::move(trace); }
  void setFolding(bool folds) { options_.fold = folds; }
  void setVerbosity(lf::Verbosity verbosity) { options_.verbosity = verbosity; }
  lf::Verbosity verbosity() const override { return options_.verbosity; }
  const Options &options() const { return options_; }

private:
  using Task = Searcher::Task;

  void onQuery(const lf::Query &query) override;
  std::optional<lf::Answer> onSolve(const lf::Query &query) override;
  void onDefinition(const lf::Constant &definition) override;
  void onStatement(llvm::function_ref<std::string()> print) override;

  bool read(Directives directives, llvm::function_ref<void()> readTexts);
  void stopIfInterrupted() const;
  void runInTurn(const lf::Query &query);
  void runWaitingQueries();
  void runDirective(const lf::Query &query, llvm::ArrayRef<encode::Question> following);
  encode::Question questionOf(const lf::Query &query) const;
  uint64_t tellSolutions(const Task &task, Demand demand,
                         llvm::function_ref<bool()> wantsMore = {});
  std::string printAnswer(const lf::Query &query, const lf::Answer &answer);
  std::string whyNot(const lf::Query &query, bool isOnRequest = false);
  void verify(const lf::Query &query, const lf::Answer &answer);
  void attempt(const lf::Query &query, llvm::function_ref<void()> work);
  void report(const lf::Query &query);

  Options options_;
  source::Files &files_;
  source::Diagnostics &diagnostics_;
  Listener &listener_;
  lf::Signature signature_;
  std::unique_ptr<meta::Theory> theory_;
  lf::Loader loader_;
  RuleProfile profile_;

  // These know constants by their numbers, and so are made anew when some are taken back.
  std::optional<Searcher> searcher_;
  std::optional<encode::Folder> folder_;

  Directives directives_ = Directives::Check;
  std::optional<unsigned> errorsBeforeExtension_; // set during `extend`
  std::vector<lf::Query> exported_;
  /// Queries wait so that they can be compiled together, and so do the messages that follow them.
  std::vector<lf::Query> waiting_;
  std::string waitingMessages_;
  source::Diagnostics::Output sendMessage_; // where they go in the end
  lf::Query lastSolve_;
};

} // namespace lfc::driver
