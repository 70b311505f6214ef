// Drives the encoding: takes the places of the specification from the last to the first, and at
// each encodes the families that have no predicate in its view.
#include "frontend/encode/encoder.h"

#include <map>

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "frontend/encode/definitions.h"
#include "frontend/encode/names.h"
#include "frontend/encode/rules.h"

namespace lfc::encode {

class Encoder::Builder {
public:
  Builder(Encoder &encoder, ir::Program &program, const Options &options,
          const Omissions &omissions)
      : encoder_(encoder), signature_(encoder.signature_), program_(program), options_(options),
        symbols_(signature_, program.signature, options, omissions),
        views_(signature_, symbols_, options),
        rules_(signature_, encoder.unfolder_, symbols_, views_, options) {}

  void exportFamilies() {
    const std::vector<lf::ConstId> declared = visibleFirst(constantsWhere(
        [&](const lf::Constant &constant) { return hasSymbol(constant, options_); }));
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

  void exportQueries(llvm::ArrayRef<lf::Query> queries) {
    std::vector<std::pair<const lf::Query *, ir::ConstId>> exported;
    size_t queryCount = 0;
    size_t solveCount = 0;
    for (const lf::Query &query : queries) {
      if (query.kind == lf::Query::Kind::Tabled)
        continue;
      std::string name = query.kind == lf::Query::Kind::Solve
                             ? fmt::format("solve{}", ++solveCount)
                             : fmt::format("query{}", ++queryCount);
      const auto parameters = typesOf(query, query.shown, options_.hasProofs());
      exported.emplace_back(&query,
                            symbols_.declare(std::move(name), parameters, symbols_.proposition()));
    }
    for (const auto &entry : llvm::reverse(exported))
      addQuery(*entry.first, [&] { return rules_.exportedQuery(*entry.first, entry.second); });
    addSharedFacts();
  }

  void exportDefinitions() {
    const std::vector<lf::ConstId> defined = constantsWhere([](const lf::Constant &constant) {
      return constant.body && !constant.isFamily && constant.name != lf::Name::None;
    });
    for (const lf::ConstId id : visibleFirst(defined))
      locateLimits(signature_[id].span, [&] { symbols_.valuePredicate(id); });
    DefinitionEncoder definitions(signature_, symbols_, program_.signature);
    for (const lf::ConstId id : defined)
      addRule(signature_[id].span, signature_.nameOf(id), [&] { return definitions.encode(id); });
  }

  void pose(llvm::ArrayRef<Question> questions) {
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

  void startFragment(const lf::Query &query, FragmentContext &context) {
    views_.moveTo(query);
    rules_.addFragmentGoals(fragmentGoals_.emplace(context, symbols_));
    roles_ = {{fragmentGoals_->sharedPredicate(), Role::Shared},
              {fragmentGoals_->probePredicate(), Role::Probe}};
  }

  void addToFragment(lf::ConstId family, llvm::ArrayRef<lf::ConstId> clauses) {
    ir::ConstId predicate{};
    locateLimits(signature_[family].span, [&] { predicate = views_.predicateOf(family); });
    addClauses(clauses, predicate, views_.isDeterministic(family));
  }

  void addToFragment(const lf::Query &query) {
    const ir::Term *answer = answerType();
    const bool wantsProof = options_.hasProofs();
    const ir::ConstId entry = symbols_.declare("question", answer, symbols_.proposition());
    const ir::ConstId tuple =
        symbols_.declare("answer", typesOf(query, query.variables, wantsProof), answer);
    roles_.insert(roles_.end(), {{entry, Role::Question}, {tuple, Role::Tuple}});
    addRule(query.span, {}, [&] { return rules_.posedQuery(query, entry, tuple, wantsProof); });
  }

  /// By ir::ConstId.
  std::vector<Fragment::Meaning> meanings() const {
    std::vector<Fragment::Meaning> all(program_.signature.constants.size());
    for (size_t id = 0; id < symbols_.objects().size(); ++id)
      all[id].constant = symbols_.objects()[id].id;
    for (const auto &[family, predicate] : symbols_.predicates())
      all[ir::indexOf(predicate)] = {Role::Family, family};
    for (const auto &[constant, role] : roles_)
      all[ir::indexOf(constant)].kind = role;
    return all;
  }

  const Symbols &symbols() const { return symbols_; }

private:
  using Role = Fragment::Meaning::Kind;

  /// Hidden predicates share a run of facts from this length on, so that a table that is queried
  /// as it grows is not copied for each query.
  static constexpr size_t kLeastSharedFacts = 16;
  static constexpr size_t kMaxCopiedClauses = 300'000;

  const ir::Term *answerType() {
    return program_.signature.terms.sort(program_.signature.add(ir::Kind{"answer"}));
  }

  std::vector<lf::ConstId> constantsWhere(llvm::function_ref<bool(const lf::Constant &)> holds) {
    std::vector<lf::ConstId> constants;
    for (uint32_t index = 0; index < signature_.size(); ++index)
      if (holds(signature_[lf::ConstId{index}]))
        constants.push_back(lf::ConstId{index});
    return constants;
  }

  /// Of the symbols that share a name the first keeps it, and that is to be the visible one.
  std::vector<lf::ConstId> visibleFirst(std::vector<lf::ConstId> constants) const {
    std::stable_partition(constants.begin(), constants.end(),
                          [&](lf::ConstId id) { return !signature_[id].isShadowed(); });
    return constants;
  }

  ir::Origin originOf(source::Span span, std::string_view label = {}) const {
    if (!span.isValid())
      return {.label = std::string(label)};
    const auto [line, column] = encoder_.files_.position(span);
    return {encoder_.files_.name(span.file), line, column, std::string(label)};
  }

  void locateLimits(source::Span span, llvm::function_ref<void()> work) const {
    try {
      work();
    } catch (const lf::LimitExceeded &limit) {
      throw ir::LimitError(originOf(span), limit.what());
    }
  }

  void addRule(source::Span span, std::string_view label, llvm::function_ref<ir::Rule()> encode) {
    locateLimits(span, [&] { program_.rules.push_back(encode()); });
    program_.rules.back().origin = originOf(span, label);
  }

  void addQuery(const lf::Query &query, llvm::function_ref<ir::Rule()> encode) {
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

  void addClauses(llvm::ArrayRef<lf::ConstId> clauses, ir::ConstId predicate, bool commits) {
    for (const lf::ConstId id : clauses)
      addRule(signature_[id].span, signature_.nameOf(id),
              [&] { return rules_.declaration(id, predicate, commits); });
  }

  void addDelegation(lf::ConstId family, ir::ConstId predicate, ir::ConstId callee, bool commits) {
    addRule(signature_[family].span, {},
            [&] { return rules_.delegation(family, predicate, callee, commits); });
  }

  template <class Variables>
  std::vector<const ir::Term *> typesOf(const lf::Query &query, const Variables &variables,
                                        bool withProof) {
    std::vector<const ir::Term *> types;
    locateLimits(query.span, [&] {
      for (const auto &variable : variables)
        types.push_back(symbols_.simpleType(variable.type));
      if (withProof)
        types.push_back(symbols_.simpleType(query.goal));
    });
    return types;
  }

  void doTasks() {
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

  /// How many of a family's first clauses mention no predicate, and so are alike in every view.
  size_t leadingFacts(lf::ConstId family) {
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

  /// Each run of facts is the next shorter one of its family, and the facts that follow that.
  void addSharedFacts() {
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

  Encoder &encoder_;
  const lf::Signature &signature_;
  ir::Program &program_;
  const Options &options_;
  Symbols symbols_;
  Views views_;
  RuleEncoder rules_;

  std::optional<FragmentGoals> fragmentGoals_;
  std::vector<std::pair<ir::ConstId, Role>> roles_; // in a fragment

  size_t copiedClauses_ = 0;
  std::unordered_map<lf::ConstId, size_t> leadingFacts_;
  std::map<std::pair<lf::ConstId, size_t>, ir::ConstId> sharedFacts_; // by family and length
};

llvm::ArrayRef<lf::ConstId> Encoder::clausesOf(lf::ConstId family, size_t visibleCount,
                                               const Options &options) {
  auto &index = clauses_[options.unfoldsRelations()];
  while (index.size() < signature_.size()) {
    const auto id = lf::ConstId(index.size());
    index.emplace_back();
    if (signature_[id].isClause)
      index[lf::indexOf(searchedFamily(signature_, signature_[id].type, options))].push_back(id);
  }
  const llvm::ArrayRef<lf::ConstId> all = index[lf::indexOf(family)];
  return {all.begin(), llvm::lower_bound(all, lf::ConstId(visibleCount))};
}

Fragment Encoder::encodeFragment(ir::Signature prelude, const lf::Query &query,
                                 FragmentContext &context,
                                 llvm::function_ref<void(Builder &)> addRules) {
  const size_t pervasives = prelude.constants.size();
  Fragment fragment{{.signature = std::move(prelude), .linkage = ir::Program::Linkage::Separate}};
  const Options options{.proofs = context.hasProofs ? Proofs::Full : Proofs::None};
  Builder builder(*this, fragment.program, options,
                  {signature_, exactness_, Omissions::Policy::Nothing});
  builder.startFragment(query, context);
  addRules(builder);
  fragment.meanings = llvm::ArrayRef(builder.meanings()).drop_front(pervasives).vec();
  return fragment;
}

Fragment Encoder::encodeClauses(ir::Signature prelude, lf::ConstId family,
                                llvm::ArrayRef<lf::ConstId> clauses, const lf::Query &query,
                                FragmentContext &context) {
  return encodeFragment(std::move(prelude), query, context,
                        [&](Builder &builder) { builder.addToFragment(family, clauses); });
}

Fragment Encoder::encodeQuery(ir::Signature prelude, const lf::Query &query,
                              FragmentContext &context) {
  return encodeFragment(std::move(prelude), query, context,
                        [&](Builder &builder) { builder.addToFragment(query); });
}

Omissions Encoder::omissionsFor(llvm::ArrayRef<const lf::Query *> queries, const Options &options,
                                bool isOnlyPrinted) {
  using enum Omissions::Policy;
  exactness_.update();
  for (const lf::Query *query : queries)
    exactness_.add(*query);
  if (options.proofs != Proofs::Compact && !isOnlyPrinted)
    return {signature_, exactness_, Nothing};

  // A typing goal reads the proofs that its clauses build. And storing a logic variable in a proof
  // applies it to the parameters in scope, which shows if an equation on it is left waiting.
  const bool isUnseen = isOnlyPrinted && !options.hasTypingGoals() && exactness_.hasOnlyPatterns();
  return {signature_, exactness_, isUnseen ? Unprinted : Determined};
}

ir::Program Encoder::encodeAll(ir::Signature prelude, llvm::ArrayRef<lf::Query> queries,
                               const Options &options) {
  ir::Program program{.signature = std::move(prelude)};
  program.rules.reserve(signature_.size() + queries.size());
  std::vector<const lf::Query *> asked;
  for (const lf::Query &query : queries)
    asked.push_back(&query);
  Builder builder(*this, program, options, omissionsFor(asked, options, false));
  builder.exportFamilies();
  builder.exportQueries(queries);
  if (options.readable) {
    builder.exportDefinitions();
    useReadableNames(program.signature);
  }
  return program;
}

Interrogation Encoder::encodeQuestions(ir::Signature prelude, llvm::ArrayRef<Question> questions,
                                       Options options) {
  options.readable =
      false; // answers go back to LF by number, and tjsim's are read without operators
  std::vector<const lf::Query *> asked;
  for (const Question &question : questions)
    asked.push_back(question.query);
  const Omissions omissions =
      omissionsFor(asked, options, std::ranges::all_of(questions, &Question::isOnlyPrinted));
  if (!options.hasTypingGoals() && std::ranges::none_of(questions, &Question::wantsProof))
    options.proofs = Proofs::None;
  else if (!options.hasProofs())
    options.proofs = Proofs::Full;

  Interrogation result{.program = {.signature = std::move(prelude)}};
  Builder builder(*this, result.program, options, omissions);
  builder.pose(questions);
  result.objects = builder.symbols().objects();
  return result;
}

} // namespace lfc::encode
