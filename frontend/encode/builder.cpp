#include "frontend/encode/builder.h"

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "frontend/encode/definitions.h"

namespace lfc::encode {

void Encoder::Builder::exportFamilies() {
  const std::vector<lf::ConstId> declared = visibleFirst(
      constantsWhere([&](const lf::Constant &constant) { return hasSymbol(constant, options_); }));
  for (const lf::ConstId id : declared)
    if (signature_[id].isFamily && !signature_[id].body)
      symbols_.proofType(id);
  for (const lf::ConstId id : declared)
    locateLimits(signature_[id].span, [&] {
      if (signature_[id].isFamily)
        views_.predicateOf(id);
      if (!signature_[id].isFamily || options_.usesHastype())
        symbols_.constant(id);
    });
  doTasks();
}

void Encoder::Builder::exportQueries(llvm::ArrayRef<lf::Query> queries) {
  std::vector<std::pair<const lf::Query *, ir::ConstId>> exported;
  size_t queryCount = 0;
  size_t solveCount = 0;
  for (const lf::Query &query : queries) {
    if (query.kind == lf::Query::Kind::Tabled)
      continue;
    std::string name = query.kind == lf::Query::Kind::Solve ? fmt::format("solve{}", ++solveCount)
                                                            : fmt::format("query{}", ++queryCount);
    const auto parameters = typesOf(query, query.shown, options_.hasProofs());
    exported.emplace_back(&query,
                          symbols_.declare(std::move(name), parameters, symbols_.proposition()));
  }
  for (const auto &entry : llvm::reverse(exported))
    addQuery(*entry.first, [&] { return rules_.exportedQuery(*entry.first, entry.second); });
  addSharedFacts();
}

void Encoder::Builder::exportDefinitions() {
  const std::vector<lf::ConstId> defined = constantsWhere([](const lf::Constant &constant) {
    return constant.body && !constant.isFamily && constant.name != lf::Name::None;
  });
  for (const lf::ConstId id : visibleFirst(defined))
    locateLimits(signature_[id].span, [&] { symbols_.valuePredicate(id); });
  DefinitionEncoder definitions(signature_, symbols_, program_.signature);
  for (const lf::ConstId id : defined)
    addRule(signature_[id].span, signature_.nameOf(id), [&] { return definitions.encode(id); });
}

void Encoder::Builder::pose(llvm::ArrayRef<Question> questions) {
  const ir::Term *answer = answerType();
  std::vector<ir::ConstId> &entries = program_.entries.emplace(questions.size());
  for (size_t at = questions.size(); at-- > 0;) {
    const lf::Query &query = *questions[at].query;
    const bool wantsProof = questions[at].wantsProof;
    entries[at] =
        symbols_.declare(fmt::format("question{}", at + 1), answer, symbols_.proposition());
    const ir::ConstId tuple =
        symbols_.declare("answer", typesOf(query, query.variables, wantsProof), answer);
    addQuery(query, [&] { return rules_.posedQuery(query, entries[at], tuple, wantsProof); });
  }
  addSharedFacts();
}

void Encoder::Builder::startFragment(const lf::Query &query, FragmentContext &context) {
  views_.moveTo(query);
  rules_.addFragmentGoals(fragmentGoals_.emplace(context, symbols_));
  roles_ = {{fragmentGoals_->sharedPredicate(), Role::Shared},
            {fragmentGoals_->probePredicate(), Role::Probe}};
}

void Encoder::Builder::addToFragment(lf::ConstId family, llvm::ArrayRef<lf::ConstId> clauses) {
  ir::ConstId predicate{};
  locateLimits(signature_[family].span, [&] { predicate = views_.predicateOf(family); });
  addClauses(clauses, predicate, views_.isDeterministic(family));
}

void Encoder::Builder::addToFragment(const lf::Query &query) {
  const ir::Term *answer = answerType();
  const bool wantsProof = options_.hasProofs();
  const ir::ConstId entry = symbols_.declare("question", answer, symbols_.proposition());
  const ir::ConstId tuple =
      symbols_.declare("answer", typesOf(query, query.variables, wantsProof), answer);
  roles_.insert(roles_.end(), {{entry, Role::Question}, {tuple, Role::Tuple}});
  addRule(query.span, {}, [&] { return rules_.posedQuery(query, entry, tuple, wantsProof); });
}

std::vector<Fragment::Meaning> Encoder::Builder::meanings() const {
  std::vector<Fragment::Meaning> all(program_.signature.constants.size());
  for (size_t id = 0; id < symbols_.objects().size(); ++id)
    all[id].constant = symbols_.objects()[id].id;
  for (const auto &[family, predicate] : symbols_.predicates())
    all[ir::indexOf(predicate)] = {Role::Family, family};
  for (const auto &[constant, role] : roles_)
    all[ir::indexOf(constant)].kind = role;
  return all;
}

const ir::Term *Encoder::Builder::answerType() {
  return program_.signature.terms.sort(program_.signature.add(ir::Kind{"answer"}));
}

std::vector<lf::ConstId>
Encoder::Builder::constantsWhere(llvm::function_ref<bool(const lf::Constant &)> holds) {
  std::vector<lf::ConstId> constants;
  for (uint32_t index = 0; index < signature_.size(); ++index)
    if (holds(signature_[lf::ConstId{index}]))
      constants.push_back(lf::ConstId{index});
  return constants;
}

std::vector<lf::ConstId> Encoder::Builder::visibleFirst(std::vector<lf::ConstId> constants) const {
  std::stable_partition(constants.begin(), constants.end(),
                        [&](lf::ConstId id) { return !signature_[id].isShadowed(); });
  return constants;
}

ir::Origin Encoder::Builder::originOf(source::Span span, std::string_view label) const {
  if (!span.isValid())
    return {.label = std::string(label)};
  const auto [line, column] = encoder_.files_.position(span);
  return {encoder_.files_.name(span.file), line, column, std::string(label)};
}

void Encoder::Builder::locateLimits(source::Span span, llvm::function_ref<void()> work) const {
  try {
    work();
  } catch (const lf::LimitExceeded &limit) {
    throw ir::LimitError(originOf(span), limit.what());
  }
}

void Encoder::Builder::addRule(source::Span span, std::string_view label,
                               llvm::function_ref<ir::Rule()> encode) {
  locateLimits(span, [&] { program_.rules.push_back(encode()); });
  program_.rules.back().origin = originOf(span, label);
}

void Encoder::Builder::addQuery(const lf::Query &query, llvm::function_ref<ir::Rule()> encode) {
  views_.moveTo(query);
  addRule(query.span, {}, encode);
  doTasks();
  if (copiedClauses_ > kMaxCopiedClauses)
    throw ir::LimitError(
        originOf(query.span),
        fmt::format("queries that stand among the clauses they use need more than the limit of "
                    "{} copies of clauses; move them below those clauses",
                    kMaxCopiedClauses));
}

void Encoder::Builder::addClauses(llvm::ArrayRef<lf::ConstId> clauses, ir::ConstId predicate,
                                  bool commits) {
  for (const lf::ConstId id : clauses)
    addRule(signature_[id].span, signature_.nameOf(id),
            [&] { return rules_.declaration(id, predicate, commits); });
}

void Encoder::Builder::addDelegation(lf::ConstId family, ir::ConstId predicate, ir::ConstId callee,
                                     bool commits) {
  addRule(signature_[family].span, {},
          [&] { return rules_.delegation(family, predicate, callee, commits); });
}

void Encoder::Builder::doTasks() {
  while (const std::optional<Views::Task> task = views_.nextTask()) {
    llvm::ArrayRef<lf::ConstId> clauses =
        encoder_.clausesOf(task->family, views_.visibleCount(), options_);
    const bool commits = views_.isDeterministic(task->family);
    const bool isCopy = program_.signature[task->predicate].scope == ir::Scope::Hidden;
    const size_t factCount = isCopy ? std::min(leadingFacts(task->family), clauses.size()) : 0;
    if (factCount >= kLeastSharedFacts) {
      const auto [entry, isNew] = sharedFacts_.try_emplace({task->family, factCount});
      if (isNew)
        entry->second = symbols_.hiddenPredicate(task->family);
      addDelegation(task->family, task->predicate, entry->second, commits);
      clauses = clauses.drop_front(factCount);
    }
    copiedClauses_ += isCopy ? clauses.size() : 0;
    addClauses(clauses, task->predicate, commits);
  }
}

size_t Encoder::Builder::leadingFacts(lf::ConstId family) {
  const auto isFact = [&](lf::ConstId clause) {
    const lf::Term *type = signature_[clause].type;
    while (type->is(lf::Term::Tag::Pi) && type->isDependent && !options_.hasTypingGoals())
      type = type->body();
    return type->is(lf::Term::Tag::Const); // a definition might hide premises
  };
  const llvm::ArrayRef<lf::ConstId> clauses =
      encoder_.clausesOf(family, signature_.size(), options_);
  const auto [entry, isNew] = leadingFacts_.try_emplace(family);
  if (isNew)
    entry->second = llvm::find_if_not(clauses, isFact) - clauses.begin();
  return entry->second;
}

void Encoder::Builder::addSharedFacts() {
  for (auto run = sharedFacts_.begin(); run != sharedFacts_.end(); ++run) {
    const auto [family, count] = run->first;
    llvm::ArrayRef<lf::ConstId> facts =
        encoder_.clausesOf(family, signature_.size(), options_).take_front(count);
    if (run != sharedFacts_.begin() && std::prev(run)->first.first == family) {
      addDelegation(family, run->second, std::prev(run)->second, false);
      facts = facts.drop_front(std::prev(run)->first.second);
    }
    addClauses(facts, run->second, false);
  }
}

} // namespace lfc::encode
