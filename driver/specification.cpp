#include "driver/specification.h"

#include <llvm/ADT/ScopeExit.h>

#include "codegen/signature.h"
#include "driver/modules/limit_errors.h"
#include "frontend/encode/symbols.h"
#include "frontend/lf/fault.h"
#include "frontend/lf/restore.h"
#include "os/errors.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::driver {
namespace {

/// Each query takes some of the constants that a module can have.
constexpr size_t kMostWaitingQueries = 2000;

bool isSearched(const lf::Query &query) {
  return query.kind != lf::Query::Kind::Tabled && query.tries != 0;
}

std::string countText(std::optional<uint64_t> count) {
  return count ? std::to_string(*count) : "infinitely many";
}

} // namespace

Specification::Specification(Options options, source::Files &files,
                             source::Diagnostics &diagnostics, Listener &listener)
    : options_(std::move(options)), files_(files), diagnostics_(diagnostics), listener_(listener),
      theory_(options_.meta
                  ? std::make_unique<meta::Theory>(signature_, diagnostics, *options_.meta)
                  : nullptr),
      loader_(files, diagnostics, signature_, *this, {options_.warnOfSingletons, theory_.get()}),
      profile_(signature_, files) {
  takeBack(point());
}

void Specification::takeBack(Point point) {
  loader_.takeBack(point);
  searcher_.emplace(signature_, files_, options_, listener_, profile_);
  folder_.emplace(signature_);
}

bool Specification::load(const std::vector<std::string> &paths, Directives directives) {
  return read(directives, [&] {
    for (const std::string &path : paths)
      loader_.loadPath(path);
  });
}

bool Specification::add(const std::string &text) {
  const Point before = point();
  const bool isSound =
      read(Directives::Run, [&] { loader_.loadFile(files_.add("<prompt>", text)); });
  if (!isSound)
    takeBack(before);
  return isSound;
}

size_t Specification::extend(llvm::ArrayRef<source::FileId> files) {
  errorsBeforeExtension_ = diagnostics_.errorCount();
  const auto end = llvm::make_scope_exit([&] { errorsBeforeExtension_.reset(); });
  size_t soundFiles = 0;
  for (bool isSound = true; isSound && soundFiles < files.size(); soundFiles += isSound ? 1 : 0) {
    const source::FileId file = files[soundFiles];
    listener_.onFile(files_.name(file));
    isSound = read(Directives::Run, [&] { loader_.loadFile(file); });
    listener_.onEndOfFile(files_.name(file));
  }
  if (soundFiles == files.size())
    return soundFiles;
  for (const source::FileId file : files.drop_front(soundFiles + 1))
    loader_.loadFile(file); // for its errors
  takeBack(loader_.lastSoundPoint());
  return soundFiles;
}

bool Specification::read(Directives directives, llvm::function_ref<void()> readTexts) {
  const unsigned errors = diagnostics_.errorCount();
  directives_ = directives;
  sendMessage_ = diagnostics_.setOutput([this](std::string_view message) {
    if (waiting_.empty())
      sendMessage_(message);
    else
      waitingMessages_ += message;
  });
  const auto restore = llvm::make_scope_exit([&] { diagnostics_.setOutput(sendMessage_); });
  readTexts();
  runWaitingQueries();
  return diagnostics_.errorCount() == errors;
}

void Specification::noteTrust() {
  if (const std::string trusted = theory_ ? theory_->trusted() : ""; !trusted.empty())
    diagnostics_.note({}, "{}", trusted);
}

std::optional<ir::Program> Specification::encodeAll() {
  // The code generator would refuse too, but only after all the work.
  size_t count = abi::kPervasiveConstantCount;
  for (uint32_t index = 0; index < signature_.size(); ++index) {
    const lf::Constant &constant = signature_[lf::ConstId{index}];
    if (encode::hasSymbol(constant, options_.encoding) && ++count > abi::kMaxConstants) {
      diagnostics_.error(constant.span,
                         "a module cannot have more than {} constants, with the built-in ones; "
                         "--run compiles only what queries reach",
                         abi::kMaxConstants);
      return std::nullopt;
    }
  }
  return searcher_->encoder().encodeAll(codegen::prelude(), exported_, options_.encoding);
}

void Specification::onQuery(const lf::Query &query) {
  if (directives_ == Directives::Export)
    exported_.push_back(query);
  if (directives_ != Directives::Run)
    return;
  if (errorsBeforeExtension_)
    return runInTurn(query);
  waiting_.push_back(query);
  if (waiting_.size() == kMostWaitingQueries)
    runWaitingQueries();
}

std::optional<lf::Answer> Specification::onSolve(const lf::Query &query) {
  if (directives_ == Directives::Export)
    exported_.push_back(query);
  runWaitingQueries();

  const bool isShown = directives_ == Directives::Run;
  if (isShown)
    listener_.onQuery(lf::printHeading(signature_, query));
  lastSolve_ = query;
  std::optional<lf::Answer> first;
  attempt(query, [&] {
    searcher_->solve({.question = {&query, true}, .isShown = isShown}, {.limit = 1},
                     *listener_.watchSearch(false), [&](const lf::Answer &answer) {
                       verify(query, answer);
                       first = answer;
                       return false;
                     });
    if (!first)
      diagnostics_.error(query.span, "this %solve has no solution{}", whyNot(query));
  });
  return first;
}

void Specification::onDefinition(const lf::Constant &definition) {
  if (directives_ != Directives::Run)
    return;
  const auto fold = [&](const lf::Term *term, lf::TermStore &store) {
    return folder_->fold(term, lastSolve_, store);
  };
  listener_.onDefinition(lf::printDeclaration(signature_, definition,
                                              options_.fold ? fold : lf::Rewrite(), verbosity()));
}

void Specification::onStatement(llvm::function_ref<std::string()> print) {
  if (!errorsBeforeExtension_)
    return;
  stopIfInterrupted();
  if (diagnostics_.errorCount() == *errorsBeforeExtension_)
    listener_.onStatement(print);
}

/// The loader reports a limit at its statement, and then reads no more.
void Specification::stopIfInterrupted() const {
  if (listener_.wasInterrupted())
    throw lf::LimitExceeded("loading was interrupted here");
}

void Specification::runInTurn(const lf::Query &query) {
  stopIfInterrupted();
  const unsigned errors = diagnostics_.errorCount();
  attempt(query, [&] { runDirective(query, {}); });
  if (diagnostics_.errorCount() > errors)
    throw lf::Fault{}; // so that the last sound point stays above it
}

void Specification::runWaitingQueries() {
  if (waiting_.empty())
    return;
  const std::vector<lf::Query> queries = std::exchange(waiting_, {});
  std::vector<encode::Question> questions;
  for (const lf::Query &query : queries)
    if (isSearched(query))
      questions.push_back(questionOf(query));

  llvm::ArrayRef<encode::Question> following = questions;
  for (const lf::Query &query : queries) {
    following = following.drop_front(isSearched(query) ? 1 : 0);
    attempt(query, [&] { runDirective(query, following); });
  }
  sendMessage_(std::exchange(waitingMessages_, {}));
}

void Specification::runDirective(const lf::Query &query,
                                 llvm::ArrayRef<encode::Question> following) {
  if (query.kind == lf::Query::Kind::Tabled)
    return diagnostics_.error(query.span,
                              "%querytabled is not supported: lfc has no tabled search");
  const Task task{questionOf(query), following};
  if (isSearched(query))
    searcher_->prepare(task);
  listener_.onQuery(lf::printHeading(signature_, query));
  if (!isSearched(query))
    return listener_.onEndOfQuery();
  const uint64_t found = tellSolutions(task, {.limit = query.tries});
  listener_.onEndOfQuery();

  // As in Twelf, `*` is larger than any number.
  std::optional<uint64_t> due = query.expected ? query.expected : query.tries;
  if (query.expected && query.tries)
    due = std::min(query.expected, query.tries);
  if (found != due)
    diagnostics_.error(query.span, "wrong number of solutions: expected {}, found {}{}",
                       countText(due), found,
                       found < due.value_or(UINT64_MAX) ? whyNot(query) : "");
}

void Specification::ask(const std::string &text, std::optional<uint64_t> solutions) {
  std::optional<lf::Query> query = loader_.readQuery(files_.add("<query>", text));
  if (!query)
    return;
  query->tries = solutions;
  attempt(*query, [&] {
    const Task task{questionOf(*query)};
    searcher_->prepare(task);
    listener_.onQuery(lf::printHeading(signature_, *query));
    const uint64_t found = tellSolutions(task, {.limit = query->tries});
    listener_.onEndOfQuery();
    if (found == 0)
      diagnostics_.error(query->span, "this query has no solution{}", whyNot(*query));
  });
}

void Specification::askOnRequest(source::FileId text, llvm::function_ref<bool()> wantsMore) {
  const std::optional<lf::Query> query = loader_.readQuery(text);
  if (!query)
    return;
  listener_.onRequest();
  try {
    bool isWanted = true;
    const uint64_t found = tellSolutions({questionOf(*query)}, {.isOnRequest = true},
                                         [&] { return isWanted = wantsMore(); });
    if (isWanted)
      listener_.onExhaustion(found);
    if (const std::string reasons = found == 0 ? whyNot(*query, true) : ""; !reasons.empty())
      diagnostics_.note({}, "why not{}", reasons);
  } catch (const std::runtime_error &) {
    report(*query);
  }
}

std::string Specification::describe(std::string_view name) {
  const lf::ConstId id = signature_.find(name);
  if (id == lf::ConstId::None)
    return "";
  const auto lineOf = [&](const lf::Constant &constant) {
    const lf::Verbosity verbosity{.showsImplicitBinders = constant.body != nullptr};
    return lf::printDeclaration(signature_, constant, {}, verbosity) + '\n';
  };
  std::string text =
      fmt::format("% {}\n{}", files_.describe(signature_[id].span), lineOf(signature_[id]));
  for (const lf::ConstId rule : searcher_->encoder().clausesOf(id, signature_.size()))
    text += lineOf(signature_[rule]);
  return text;
}

encode::Question Specification::questionOf(const lf::Query &query) const {
  const bool isObserved = options_.verify || query.proofName != lf::Name::None;
  return {.query = &query,
          .wantsProof = options_.encoding.hasProofs() && isObserved,
          .isOnlyPrinted = !options_.verify && !options_.fold && !verbosity().showsImplicit};
}

uint64_t Specification::tellSolutions(const Task &task, Demand demand,
                                      llvm::function_ref<bool()> wantsMore) {
  const lf::Query &query = *task.question.query;
  uint64_t found = 0;
  const std::unique_ptr<Watch> watch = listener_.watchSearch(demand.isOnRequest);
  searcher_->solve(task, demand, *watch, [&](const lf::Answer &answer) {
    if (watch->wasInterrupted()) // the machine looks only after many calls, not after long answers
      throw Interrupted();
    listener_.onSolution(++found, printAnswer(query, answer));
    verify(query, answer);
    return !wantsMore || wantsMore();
  });
  return found;
}

std::string Specification::printAnswer(const lf::Query &query, const lf::Answer &answer) {
  if (!options_.fold && !verbosity().showsImplicit)
    return lf::printAnswer(signature_, query, answer);
  const auto fold = [&](const lf::Term *term, lf::TermStore &store) {
    return folder_->fold(term, query, store);
  };
  lf::TermStore restored;
  return lf::printAnswer(
      signature_, query,
      answer.hasHoles() ? lf::restoreImplicit(signature_, query, answer, restored) : answer,
      options_.fold ? fold : lf::Rewrite(), verbosity());
}

std::string Specification::whyNot(const lf::Query &query, bool isOnRequest) {
  return diagnostics_.isFull()
             ? ""
             : searcher_->explainFailure(query, *listener_.watchSearch(isOnRequest));
}

void Specification::verify(const lf::Query &query, const lf::Answer &answer) {
  if (!options_.verify)
    return;
  if (const std::optional<std::string> fault = loader_.verify(query, answer))
    throw os::Failure(fmt::format(
        "this answer is not well-typed{}: {}",
        answer.constraints.empty() ? "" : ", or its constraints have no solution", *fault));
}

void Specification::attempt(const lf::Query &query, llvm::function_ref<void()> work) {
  try {
    work();
  } catch (const Interrupted &) {
    report(query);
    listener_.onInterruption();
  } catch (const std::runtime_error &) {
    report(query);
  }
}

/// Reports, at `query`, the exception that has been caught.
void Specification::report(const lf::Query &query) {
  try {
    throw;
  } catch (const ir::LimitError &limit) {
    reportLimit(limit, diagnostics_, query.span);
  } catch (const os::BrokenOutput &) {
    throw; // not the query's fault, and the end of the run
  } catch (const std::runtime_error &error) {
    diagnostics_.error(query.span, "{}", error.what());
  }
}

} // namespace lfc::driver
