// Finds the answers to queries on a specification that grows, and chooses the code for each.
//
// A search starts on quick code. Once it has worked for about as long as it would take to compile
// all that it reaches as one program, that is done, and it starts again on the result. So it never
// takes much longer than the better of the two would have.
#pragma once

#include "driver/explain/rule_profile.h"
#include "driver/search/compile_cost.h"
#include "driver/search/quick_code.h"
#include "driver/search/whole_code.h"

namespace lfc::driver {

/// Queries come in the order of the source. The signature may grow between calls, but not shrink.
class Searcher {
public:
  /// Gets an answer, which lives until the next one is found. Says whether to go on.
  using Receiver = llvm::function_ref<bool(const lf::Answer &)>;

  struct Task {
    encode::Question question;
    llvm::ArrayRef<encode::Question> following; // they may share its program
    bool isShown = true;                        // otherwise nothing is traced, counted or explained
  };

  /// It goes on looking at `options`, which may change between calls in what they trace and count.
  Searcher(const lf::Signature &signature, const source::Files &files, const Options &options,
           Listener &listener, RuleProfile &profile)
      : files_(files), options_(options), listener_(listener), profile_(profile),
        encoder_(signature, files) {}

  /// Compiles now what the task is certain to need, so that reports on it come before its answers.
  void prepare(const Task &task);

  /// Throws ir::LimitError, Interrupted, or another std::runtime_error if the search cannot go on.
  void solve(const Task &task, Demand demand, Watch &watch, Receiver receive);

  /// See why_not.h. Nothing if that cannot be told. Throws Interrupted.
  std::string explainFailure(const lf::Query &query, Watch &watch);

  encode::Encoder &encoder() { return encoder_; }

private:
  bool isObserved(const Task &task) const;
  bool needsWholeCode(const Task &task) const;
  bool hasWholeCode(const Task &task) const;
  void compileWhole(const Task &task);
  bool tryWhole(const Task &task);
  QuickCode &quickCode(QuickCode::Form form, const lf::Query &query);

  bool solveQuickly(const Task &task, Demand demand, Watch &watch, Receiver receive);
  void solveObserved(const Task &task, Demand demand, Watch &watch, Receiver receive);
  runtime::Outcome run(const Task &task, QuickCode::Form form, Demand demand, Watch &watch,
                       QuickCode::Attendants attendants, Receiver receive);
  bool deliver(const encode::Solution &solution, const Task &task,
               llvm::ArrayRef<encode::Object> objects, Watch &watch, Receiver receive);

  const source::Files &files_;
  const Options &options_;
  Listener &listener_;
  RuleProfile &profile_;
  encode::Encoder encoder_;
  CompileCost compileCost_{encoder_};

  std::array<std::unique_ptr<QuickCode>, 4> quick_; // by their form
  std::optional<WholeCode> whole_;
  uint64_t debt_ = 0;            // the work of earlier queries that could have shared a program
  bool hasTooManyViews_ = false; // to be in one program
  lf::TermStore answerTerms_;
};

} // namespace lfc::driver
