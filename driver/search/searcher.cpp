#include "driver/search/searcher.h"

#include <llvm/ADT/ScopeExit.h>

#include "driver/explain/tracer.h"
#include "driver/explain/why_not.h"

namespace lfc::driver {
namespace {

/// Below this, in about nanoseconds, it is not worth finding out what compiling would cost.
constexpr uint64_t kLeastWork = 200'000;

size_t placeOf(QuickCode::Form form) { return (form.hasProofs ? 2 : 0) + (form.hasProbes ? 1 : 0); }

} // namespace

bool Searcher::isObserved(const Task &task) const {
  return task.isShown && (options_.trace || options_.profile);
}

bool Searcher::needsWholeCode(const Task &task) const {
  // Whoever steers the passes or the encoding wants to see them at work.
  const ir::Options &passes = options_.optimizer;
  const bool isSteered = !passes.optimize || !passes.disabled.empty() ||
                         options_.encoding.proofs == encode::Proofs::Compact ||
                         (task.isShown && (passes.explain || !passes.printAfter.empty()));
  return !isObserved(task) && (options_.code == Code::Whole || !options_.allowsQuickCode() ||
                               (options_.code == Code::Auto && isSteered));
}

bool Searcher::hasWholeCode(const Task &task) const {
  return whole_ && whole_->has(*task.question.query);
}

void Searcher::prepare(const Task &task) {
  if (needsWholeCode(task) && !hasWholeCode(task))
    compileWhole(task);
}

/// A program has a copy of a family for each set of its clauses that some query sees. Only when
/// there is no quick code is that worth it, and only so far.
void Searcher::compileWhole(const Task &task) {
  Options options = options_;
  if (!task.isShown)
    options.optimizer = {.optimize = options.optimizer.optimize,
                         .disabled = options.optimizer.disabled};
  const auto seesTheSame = [&](const encode::Question &other) {
    return other.query->visibleCount == task.question.query->visibleCount;
  };
  const bool takesAll = needsWholeCode(task) && !hasTooManyViews_;
  for (auto others = takesAll ? task.following : task.following.take_while(seesTheSame);;) {
    std::vector<encode::Question> questions = {task.question};
    questions.insert(questions.end(), others.begin(), others.end());
    try {
      whole_.emplace(encoder_, questions, options);
      debt_ = 0;
      return;
    } catch (const ir::LimitError &) {
      if (others.empty())
        throw;
      const size_t fewer = others.take_while(seesTheSame).size();
      hasTooManyViews_ |= fewer < others.size();
      others = others.take_front(fewer < others.size() ? fewer : 0);
    }
  }
}

void Searcher::solve(const Task &task, Demand demand, Watch &watch, Receiver receive) {
  if (isObserved(task))
    return solveObserved(task, demand, watch, receive);
  prepare(task);

  // Both sorts of code give the same solutions, so the second passes over those of the first.
  if (!hasWholeCode(task)) {
    const auto count = [&](const lf::Answer &answer) {
      ++demand.skipped;
      return receive(answer);
    };
    if (solveQuickly(task, demand, watch, count))
      return;
    if (!hasWholeCode(task))
      compileWhole(task);
  }
  if (runtime::Machine::wouldBeCapped(machineOptions(options_.memoryLimit)))
    quick_ = {};
  whole_->solve(task.question, demand, watch, [&](const encode::Solution &solution) {
    return deliver(solution, task, whole_->objects(task.question), watch, receive);
  });
}

/// Returns false if the rest is better left to whole code.
bool Searcher::solveQuickly(const Task &task, Demand demand, Watch &watch, Receiver receive) {
  const lf::Query &query = *task.question.query;
  const QuickCode::Form form{task.question.wantsProof, false};
  if (options_.code == Code::Quick) {
    run(task, form, demand, watch, {}, receive);
    return true;
  }

  uint64_t nextLook = kLeastWork;
  const auto mayGoOn = [&](uint64_t work) {
    const uint64_t spent = debt_ + work;
    if (spent < nextLook)
      return true;
    nextLook = compileCost_.of(query, 2 * spent);
    if (spent < nextLook)
      return true;
    nextLook = UINT64_MAX;
    return !tryWhole(task);
  };
  bool isReceiving = false; // what is thrown then is no fault of this code
  try {
    const runtime::Outcome outcome =
        run(task, form, demand, watch, {.mayGoOn = mayGoOn}, [&](const lf::Answer &answer) {
          isReceiving = true;
          const bool goesOn = receive(answer);
          isReceiving = false;
          return goesOn;
        });
    debt_ = task.following.empty() ? 0 : debt_ + quick_[placeOf(form)]->work();
    return outcome != runtime::Outcome::Interrupted;
  } catch (const Interrupted &) {
    throw;
  } catch (const std::runtime_error &) {
    if (isReceiving || nextLook == UINT64_MAX)
      throw;
    return false; // whole code has other limits, and needs less memory
  }
}

/// Quick code carries on where one program cannot hold all that a query reaches.
bool Searcher::tryWhole(const Task &task) {
  try {
    compileWhole(task);
    return true;
  } catch (const ir::LimitError &) {
    return false;
  }
}

void Searcher::solveObserved(const Task &task, Demand demand, Watch &watch, Receiver receive) {
  const lf::Query &query = *task.question.query;
  const QuickCode::Form form{task.question.wantsProof, true};
  QuickCode &code = quickCode(form, query);
  SearchLog log(code.sites());
  if (options_.profile)
    profile_.begin(log);
  const auto keepCounts = llvm::make_scope_exit([&] { profile_.end(); });
  NoteReader notes(encoder_.signature(), query, code, log);
  std::optional<Tracer> tracer;
  if (options_.trace) {
    log.add(notes);
    log.add(tracer.emplace(encoder_.signature(), *options_.trace, log, notes, listener_, watch));
  }
  const runtime::Outcome outcome =
      run(task, form, demand, watch, {&log}, [&](const lf::Answer &answer) {
        const bool goesOn = receive(answer);
        profile_.resume();
        return goesOn;
      });
  if (outcome == runtime::Outcome::Exhausted)
    log.exhaust();
}

runtime::Outcome Searcher::run(const Task &task, QuickCode::Form form, Demand demand, Watch &watch,
                               QuickCode::Attendants attendants, Receiver receive) {
  QuickCode &code = quickCode(form, *task.question.query);
  auto discard = llvm::make_scope_exit([&] { quick_[placeOf(form)].reset(); });
  const runtime::Outcome outcome = code.solve(
      *task.question.query, demand, watch, attendants, [&](const encode::Solution &solution) {
        return deliver(solution, task, code.objects(), watch, receive);
      });
  discard.release();
  return outcome;
}

bool Searcher::deliver(const encode::Solution &solution, const Task &task,
                       llvm::ArrayRef<encode::Object> objects, Watch &watch, Receiver receive) {
  watch.pause();
  answerTerms_.clear();
  return receive(
      encode::decodeAnswer(solution, task.question, objects, encoder_.signature(), answerTerms_));
}

QuickCode &Searcher::quickCode(QuickCode::Form form, const lf::Query &query) {
  std::unique_ptr<QuickCode> &code = quick_[placeOf(form)];
  if (code && code->suits(query))
    return *code;
  code.reset();
  // Under `ulimit` there are addresses for one machine only.
  if (runtime::Machine::wouldBeCapped(machineOptions(options_.memoryLimit))) {
    quick_ = {};
    whole_.reset();
  }
  code = std::make_unique<QuickCode>(encoder_, options_, form, query);
  return *code;
}

std::string Searcher::explainFailure(const lf::Query &query, Watch &watch) {
  if (options_.encoding.hasTypingGoals()) // their search is not the one that the author wrote
    return "";
  const QuickCode::Form form{false, true};
  try {
    return driver::explainFailure(encoder_, files_, quickCode(form, query), query, watch);
  } catch (const Interrupted &) {
    throw;
  } catch (const std::runtime_error &) {
    quick_[placeOf(form)].reset();
    return "";
  }
}

} // namespace lfc::driver
