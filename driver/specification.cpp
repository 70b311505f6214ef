#include "driver/specification.h"

#include <llvm/ADT/ScopeExit.h>

#include "codegen/signature.h"
#include "driver/modules/limit_errors.h"
#include "frontend/encode/symbols.h"
#include "frontend/lf/print.h"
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
      loader_(files, diagnostics, signature_, *this, {options_.warnOfSingletons}),
      encoder_(signature_, files) {}

bool Specification::load(const std::vector<std::string> &paths, Directives directives) {
  directives_ = directives;
  sendMessage_ = diagnostics_.setOutput([this](std::string_view message) {
    if (waiting_.empty())
      sendMessage_(message);
    else
      waitingMessages_ += message;
  });
  const auto restore = llvm::make_scope_exit([&] { diagnostics_.setOutput(sendMessage_); });
  for (const std::string &path : paths)
    loader_.loadPath(path);
  runWaitingQueries();
  return !diagnostics_.hasErrors();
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
  return encoder_.encodeAll(codegen::prelude(), exported_, options_.encoding);
}

void Specification::onQuery(const lf::Query &query) {
  if (directives_ == Directives::Export)
    exported_.push_back(query);
  if (directives_ != Directives::Run)
    return;
  waiting_.push_back(query);
  if (waiting_.size() == kMostWaitingQueries)
    runWaitingQueries();
}

std::optional<lf::Answer> Specification::onSolve(const lf::Query &query) {
  if (directives_ == Directives::Export)
    exported_.push_back(query);
  runWaitingQueries();

  // What is reported of the optimiser is about the output or the run that was asked for.
  Options options = options_;
  if (directives_ == Directives::Run) {
    listener_.onQuery(lf::printHeading(signature_, query));
  } else {
    options.optimizer.explain = false;
    options.optimizer.printAfter.clear();
  }

  std::optional<lf::Answer> first;
  const bool ended = attempt(query, [&] {
    lastSolve_.emplace(encoder_, encode::Question{&query, true}, options);
    lastSolve_->solve(query, {.limit = 1}, *listener_.watchSearch(false),
                      [&](const lf::Answer &answer) {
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
  if (directives_ == Directives::Run)
    listener_.onDefinition(lf::printDeclaration(signature_, definition));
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
    Solver solver(encoder_, questions, options_);
    for (const lf::Query &query : queries)
      attempt(query, [&] { runDirective(query, solver); });
  });
  sendMessage_(std::exchange(waitingMessages_, {}));
}

void Specification::runDirective(const lf::Query &query, Solver &solver) {
  if (query.kind == lf::Query::Kind::Tabled)
    return diagnostics_.error(query.span,
                              "%querytabled is not supported: lfc has no tabled search");
  listener_.onQuery(lf::printHeading(signature_, query));
  if (!isSearched(query))
    return listener_.onEndOfQuery();
  const uint64_t found = tellSolutions(query, solver, {.limit = query.tries});
  listener_.onEndOfQuery();

  // As in Twelf, `*` is larger than any number.
  std::optional<uint64_t> due = query.expected ? query.expected : query.tries;
  if (query.expected && query.tries)
    due = std::min(query.expected, query.tries);
  if (found != due)
    diagnostics_.error(query.span, "wrong number of solutions: expected {}, found {}",
                       countText(due), found);
}

void Specification::ask(const std::string &text, std::optional<uint64_t> solutions) {
  std::optional<lf::Query> query = loader_.readQuery(files_.add("<query>", text));
  if (!query)
    return;
  query->tries = solutions;
  attempt(*query, [&] {
    Solver solver(encoder_, questionOf(*query), options_);
    listener_.onQuery(lf::printHeading(signature_, *query));
    const uint64_t found = tellSolutions(*query, solver, {.limit = query->tries});
    listener_.onEndOfQuery();
    if (found == 0)
      diagnostics_.error(query->span, "this query has no solution");
  });
}

std::optional<uint64_t> Specification::askOnRequest(const std::string &text,
                                                    llvm::function_ref<bool()> wantsMore) {
  const std::optional<lf::Query> query = loader_.readQuery(files_.add("<prompt>", text));
  if (!query)
    return std::nullopt;
  std::optional<uint64_t> total;
  attempt(*query, [&] {
    Solver solver(encoder_, questionOf(*query), options_);
    bool isWanted = true;
    const uint64_t found = tellSolutions(*query, solver, {.isOnRequest = true},
                                         [&] { return isWanted = wantsMore(); });
    if (isWanted)
      total = found;
  });
  return total;
}

encode::Question Specification::questionOf(const lf::Query &query) const {
  const bool isObserved = options_.verify || query.proofName != lf::Name::None;
  return {.query = &query,
          .wantsProof = options_.encoding.hasProofs() && isObserved,
          .isOnlyPrinted = !options_.verify};
}

uint64_t Specification::tellSolutions(const lf::Query &query, Solver &solver, Demand demand,
                                      llvm::function_ref<bool()> wantsMore) {
  uint64_t found = 0;
  const std::unique_ptr<Watch> watch = listener_.watchSearch(demand.isOnRequest);
  solver.solve(query, demand, *watch, [&](const lf::Answer &answer) {
    listener_.onSolution(++found, lf::printAnswer(signature_, query, answer));
    verify(query, answer);
    return !wantsMore || wantsMore();
  });
  return found;
}

void Specification::verify(const lf::Query &query, const lf::Answer &answer) {
  if (!options_.verify)
    return;
  if (const std::optional<std::string> fault = loader_.verify(query, answer))
    throw os::Failure(fmt::format(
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
  } catch (const os::BrokenOutput &) {
    throw; // not the query's fault, and the end of the run
  } catch (const std::runtime_error &error) {
    diagnostics_.error(query.span, "{}", error.what());
  }
  return false;
}

} // namespace lfc::driver
