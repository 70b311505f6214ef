#include "driver/search/quick_code.h"

#include <fmt/format.h>

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "frontend/lf/memo.h"
#include "ir/limits.h"

namespace lfc::driver {
namespace {

/// Often enough that a search with large terms is not left alone for long.
constexpr uint32_t kCallsBetweenChecks = 61;
/// A fragment must fit the bytecode format, and is compiled whole when it grows.
constexpr size_t kMostClausesInFragment = 2048;

// About what they take in this code, in nanoseconds.
constexpr uint64_t kWorkOfCall = 100;
constexpr uint64_t kWorkOfNode = 5;

/// Only these two look no further than one procedure, and take no time to speak of.
ir::Options localPasses(const ir::Options &chosen) {
  ir::Options options{.optimize = chosen.optimize, .disabled = chosen.disabled};
  for (const ir::PassInfo &pass : ir::listPasses())
    if (pass.name != "index" && pass.name != "last-call")
      options.disabled.emplace_back(pass.name);
  return options;
}

} // namespace

QuickCode::QuickCode(encode::Encoder &encoder, const Options &options, Form form,
                     const lf::Query &first)
    : encoder_(encoder), signature_(encoder.signature()),
      passes_(localPasses(options.optimizer)), context_{form.hasProofs,
                                                        form.hasProbes,
                                                        {},
                                                        std::bind_front(&QuickCode::share, this)},
      deterministicCount_(signature_.deterministicCount(first.moment)),
      machine_({.imports = {{}}}, optionsOfMachine(options.memoryLimit)),
      question_(growth().addPredicate(1)), tuple_(growth().addConstant()),
      seen_(first.visibleCount) {}

runtime::Options QuickCode::optionsOfMachine(uint64_t memoryLimit) {
  runtime::Options options = machineOptions(memoryLimit);
  options.supplier = this;
  options.prober = this;
  options.callsBetweenReports = kCallsBetweenChecks;
  options.onProgress = [this](const runtime::Progress &progress) {
    reportProgress(machine_, progress, *watch_);
    if (attendants_.mayGoOn && !attendants_.mayGoOn(work()))
      stop();
  };
  return options;
}

/// A family's cut is also in the code of all that assume a clause of it.
bool QuickCode::suits(const lf::Query &query) const {
  return signature_.deterministicCount(query.moment) == deterministicCount_;
}

uint64_t QuickCode::work() const {
  const runtime::Progress progress = machine_.progress();
  return progress.calls * kWorkOfCall + progress.nodes * kWorkOfNode;
}

runtime::Outcome QuickCode::solve(const lf::Query &query, Demand demand, Watch &watch,
                                  Attendants attendants, Engine::Receiver receive) {
  query_ = &query;
  watch_ = &watch;
  attendants_ = attendants;
  catchUp(query);
  const runtime::Growth::Clauses code =
      load(encoder_.encodeQuery(codegen::prelude(), query, context_));
  growth().define(question_, {&code, 1});
  return deliverSolutions(machine_, question_, demand, watch, receive);
}

void QuickCode::catchUp(const lf::Query &query) {
  for (; seen_ < query.visibleCount; ++seen_)
    if (const lf::Constant &constant = signature_[lf::ConstId(seen_)]; constant.isClause)
      if (const auto family = families_.find(encode::searchedFamily(signature_, constant.type, {}));
          family != families_.end())
        growth().undefine(family->second.predicate);
}

/// The new clauses take in each part before them that is no larger. So a family has few parts, and
/// a clause is compiled again only when its part at least doubles.
void QuickCode::supply(uint32_t predicate) {
  const lf::ConstId id = familyOf_.at(predicate);
  Family &family = families_.at(id);
  std::vector<size_t> &ends = family.ends;
  const llvm::ArrayRef<lf::ConstId> clauses = encoder_.clausesOf(id, query_->visibleCount);
  const auto startOf = [&](size_t part) { return part == 0 ? 0 : ends[part - 1]; };
  while (!ends.empty() && clauses.size() - startOf(ends.size() - 1) <= kMostClausesInFragment &&
         ends.back() - startOf(ends.size() - 1) <= clauses.size() - ends.back()) {
    ends.pop_back();
    family.parts.pop_back();
  }
  for (size_t start = 0; (start = startOf(ends.size())) < clauses.size();) {
    const llvm::ArrayRef<lf::ConstId> part =
        clauses.drop_front(start).take_front(kMostClausesInFragment);
    family.parts.push_back(
        load(encoder_.encodeClauses(codegen::prelude(), id, part, *query_, context_)));
    ends.push_back(start + part.size());
  }
  growth().define(predicate, family.parts);
}

runtime::Growth::Clauses QuickCode::load(encode::Fragment fragment) {
  std::vector<uint32_t> numbers;
  numbers.reserve(fragment.meanings.size());
  for (const encode::Fragment::Meaning &meaning : fragment.meanings)
    numbers.push_back(numberOf(meaning));
  return growth().addCode(codegen::compile(std::move(fragment.program), passes_), numbers);
}

uint32_t QuickCode::numberOf(const encode::Fragment::Meaning &meaning) {
  using enum encode::Fragment::Meaning::Kind;
  switch (meaning.kind) {
  case Family: return predicateOf(meaning.constant);
  case Question: return question_;
  case Tuple: return tuple_;
  case Shared: return growth().sharedPredicate();
  case Probe: return growth().probePredicate();
  default: return numberOfObject(meaning.constant);
  }
}

uint32_t QuickCode::numberOfObject(lf::ConstId object) {
  if (const auto known = numbers_.find(object); known != numbers_.end())
    return known->second;
  const uint32_t number = numbers_[object] = growth().addConstant();
  objects_.resize(number);
  objects_.push_back({object});
  return number;
}

uint32_t QuickCode::predicateOf(lf::ConstId family) {
  if (const auto known = families_.find(family); known != families_.end())
    return known->second.predicate;
  const uint32_t arity = signature_.arity(signature_[family].type) + (context_.hasProofs ? 1 : 0);
  if (arity > ir::kMaxArguments)
    throw ir::LimitError(
        {}, fmt::format("'{}' has more than {} arguments, which only --code=whole can pass",
                        signature_.nameOf(family), ir::kMaxArguments));
  const uint32_t predicate = growth().addPredicate(arity);
  familyOf_[predicate] = family;
  families_[family] = {predicate};
  return predicate;
}

/// Writes an object as encode::ObjectEncoder does.
uint32_t QuickCode::share(const lf::Term *object) {
  using Kind = runtime::TermGraph::Kind;
  if (const auto known = shared_.find(object); known != shared_.end())
    return known->second;
  uint32_t number = 0;
  if (const std::optional<uint32_t> index = lf::asVariable(object)) {
    number = growth().share(Kind::Bound, *index + 1, {});
  } else if (object->is(lf::Term::Tag::Lam)) {
    uint32_t binders = 0;
    const lf::Term *body = object;
    for (; body->is(lf::Term::Tag::Lam); body = body->body())
      ++binders;
    const uint32_t child = share(body);
    number = growth().share(Kind::Lambda, binders, {&child, 1});
  } else {
    std::vector<uint32_t> parts = {
        object->is(lf::Term::Tag::Bound)
            ? growth().share(Kind::Bound, object->index() + 1, {})
            : growth().share(Kind::Constant, numberOfObject(object->constant()), {})};
    for (const lf::Term *arg : object->args())
      parts.push_back(share(arg));
    number = parts.size() == 1 ? parts[0] : growth().share(Kind::Apply, 0, parts);
  }
  if (lf::isLarge(object))
    shared_[object] = number;
  return number;
}

} // namespace lfc::driver
