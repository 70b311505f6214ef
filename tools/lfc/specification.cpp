#include "tools/lfc/specification.h"

#include "codegen/signature.h"
#include "frontend/encode/symbols.h"
#include "frontend/lf/print.h"
#include "teyjus_abi/pervasives.h"
#include "tools/common/console.h"
#include "tools/common/errors.h"
#include "tools/lfc/limit_errors.h"

namespace lfc::tools {
namespace {

/// Each query takes some of the constants that a module can have.
constexpr size_t kMostWaitingQueries = 2000;

constexpr std::string_view kEndOfQuery = "____________________________________________\n";

void show(std::string_view text) {
  writeStdout(text);
  flushStdout();
}

bool isSearched(const lf::Query &query) {
  return query.kind != lf::Query::Kind::Tabled && query.tries != 0;
}

std::string countText(std::optional<uint64_t> count) {
  return count ? std::to_string(*count) : "infinitely many";
}

} // namespace

Specification::Specification(const Settings &settings, source::Files &files,
                             source::Diagnostics &diagnostics)
    : settings_(settings), files_(files), diagnostics_(diagnostics),
      loader_(files, diagnostics, signature_, *this, {.warnSingletons = settings.warnAll}),
      encoder_(signature_, files) {}

bool Specification::load(const std::vector<std::string> &paths) {
  if (settings_.runsDirectives())
    diagnostics_.setOutput([this](std::string_view message) {
      if (waiting_.empty())
        writeStderr(message);
      else
        waitingMessages_ += message;
    });
  for (const std::string &path : paths)
    loader_.loadPath(path);
  runWaitingQueries();
  diagnostics_.setOutput(writeStderr);
  return !diagnostics_.hasErrors();
}

std::optional<ir::Program> Specification::encodeAll() {
  // The code generator would refuse too, but only after all the work.
  size_t count = abi::kPervasiveConstantCount;
  for (uint32_t index = 0; index < signature_.size(); ++index) {
    const lf::Constant &constant = signature_[lf::ConstId{index}];
    if (encode::hasSymbol(constant, settings_.encoding) && ++count > abi::kMaxConstants) {
      diagnostics_.error(constant.span,
                         "a module cannot have more than {} constants, with the built-in ones; "
                         "--run compiles only what queries reach",
                         abi::kMaxConstants);
      return std::nullopt;
    }
  }
  return encoder_.encodeAll(codegen::prelude(), queries_, settings_.encoding);
}

void Specification::onQuery(const lf::Query &query) {
  if (settings_.mode == Mode::Compile)
    queries_.push_back(query);
  if (!settings_.runsDirectives())
    return;
  waiting_.push_back(query);
  if (waiting_.size() == kMostWaitingQueries)
    runWaitingQueries();
}

std::optional<lf::Answer> Specification::onSolve(const lf::Query &query) {
  if (settings_.mode == Mode::Compile)
    queries_.push_back(query);
  runWaitingQueries();

  // What is reported of the optimiser is about the output or the run that was asked for.
  Settings settings = settings_;
  if (settings_.runsDirectives()) {
    show(lf::printHeading(signature_, query) + '\n');
  } else {
    settings.optimizer.explain = false;
    settings.optimizer.printAfter.clear();
  }

  std::optional<lf::Answer> first;
  const bool ended = attempt(query, [&] {
    lastSolve_.emplace(encoder_, encode::Question{&query, true}, settings);
    lastSolve_->solve(query, {.limit = 1}, [&](const lf::Answer &answer) {
      verify(query, answer);
      first = answer;
      return false;
    });
  });
  if (ended && !first)
    diagnostics_.error(query.span, "this %solve has no solution");
  return first;
}

void Specification::onDefinition(const lf::Constant &definition) {
  if (settings_.runsDirectives())
    show(lf::printDeclaration(signature_, definition) + '\n');
}

void Specification::runWaitingQueries() {
  if (waiting_.empty())
    return;
  const std::vector<lf::Query> queries = std::exchange(waiting_, {});
  std::vector<encode::Question> questions;
  for (const lf::Query &query : queries)
    if (isSearched(query))
      questions.push_back(questionOf(query));

  attempt(queries[0], [&] {
    Solver solver(encoder_, questions, settings_);
    for (const lf::Query &query : queries)
      attempt(query, [&] { runDirective(query, solver); });
  });
  writeStderr(std::exchange(waitingMessages_, {}));
}

void Specification::runDirective(const lf::Query &query, Solver &solver) {
  if (query.kind == lf::Query::Kind::Tabled)
    return diagnostics_.error(query.span,
                              "%querytabled is not supported: lfc has no tabled search");
  show(lf::printHeading(signature_, query) + '\n');
  if (!isSearched(query))
    return show(kEndOfQuery);
  const uint64_t found = showSolutions(query, solver, {.limit = query.tries});
  show(kEndOfQuery);

  // As in Twelf, `*` is larger than any number.
  std::optional<uint64_t> due = query.expected ? query.expected : query.tries;
  if (query.expected && query.tries)
    due = std::min(query.expected, query.tries);
  if (found != due)
    diagnostics_.error(query.span, "wrong number of solutions: expected {}, found {}",
                       countText(due), found);
}

void Specification::answer(const std::string &text) {
  std::optional<lf::Query> query = loader_.readQuery(files_.add("<query>", text));
  if (!query)
    return;
  query->tries = settings_.solutions;
  attempt(*query, [&] {
    Solver solver(encoder_, questionOf(*query), settings_);
    show(lf::printHeading(signature_, *query) + '\n');
    const uint64_t found = showSolutions(*query, solver, {.limit = query->tries});
    show(kEndOfQuery);
    if (found == 0)
      diagnostics_.error(query->span, "this query has no solution");
  });
}

void Specification::answerOnRequest(const std::string &text, llvm::function_ref<bool()> wantsMore) {
  const std::optional<lf::Query> query = loader_.readQuery(files_.add("<prompt>", text));
  if (!query)
    return;
  attempt(*query, [&] {
    Solver solver(encoder_, questionOf(*query), settings_);
    bool isWanted = true;
    const uint64_t found = showSolutions(*query, solver, {.isOnRequest = true},
                                         [&] { return isWanted = wantsMore(); });
    if (isWanted)
      show(found == 0 ? "No solution.\n" : "No more solutions.\n");
  });
}

encode::Question Specification::questionOf(const lf::Query &query) const {
  const bool isObserved = settings_.verify || query.proofName != lf::Name::None;
  return {.query = &query,
          .wantsProof = settings_.encoding.hasProofs() && isObserved,
          .isOnlyPrinted = !settings_.verify};
}

uint64_t Specification::showSolutions(const lf::Query &query, Solver &solver, Demand demand,
                                      llvm::function_ref<bool()> wantsMore) {
  uint64_t found = 0;
  solver.solve(query, demand, [&](const lf::Answer &answer) {
    show(fmt::format("---------- Solution {} ----------\n{}", ++found,
                     lf::printAnswer(signature_, query, answer)));
    verify(query, answer);
    return !wantsMore || wantsMore();
  });
  return found;
}

void Specification::verify(const lf::Query &query, const lf::Answer &answer) {
  if (!settings_.verify)
    return;
  if (const std::optional<std::string> fault = loader_.verify(query, answer))
    throw Failure(fmt::format(
        "this answer is not well-typed{}: {}",
        answer.constraints.empty() ? "" : ", or its constraints have no solution", *fault));
}

/// Reports at `query` whatever stops `work`, and returns whether nothing did.
bool Specification::attempt(const lf::Query &query, llvm::function_ref<void()> work) {
  try {
    work();
    return true;
  } catch (const ir::LimitError &limit) {
    reportLimit(limit, diagnostics_, query.span);
  } catch (const std::runtime_error &error) {
    if (std::ferror(stdout))
      throw; // not the query's fault, and the end of the run
    diagnostics_.error(query.span, "{}", error.what());
  }
  return false;
}

} // namespace lfc::tools
