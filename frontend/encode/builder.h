// Adds the rules of one program. It takes the places of the specification from the last to the
// first, and at each encodes the families that have no predicate in its view.
#pragma once

#include <map>

#include "frontend/encode/encoder.h"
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

  void exportFamilies();
  void exportQueries(llvm::ArrayRef<lf::Query> queries);
  void exportDefinitions();
  void pose(llvm::ArrayRef<Question> questions);
  void startFragment(const lf::Query &query, FragmentContext &context);
  void addToFragment(lf::ConstId family, llvm::ArrayRef<lf::ConstId> clauses);
  void addToFragment(const lf::Query &query);

  /// By ir::ConstId.
  std::vector<Fragment::Meaning> meanings() const;
  const Symbols &symbols() const { return symbols_; }

private:
  using Role = Fragment::Meaning::Kind;

  /// Hidden predicates share a run of facts from this length on, so that a table that is queried
  /// as it grows is not copied for each query.
  static constexpr size_t kLeastSharedFacts = 16;
  static constexpr size_t kMaxCopiedClauses = 300'000;

  const ir::Term *answerType();
  std::vector<lf::ConstId> constantsWhere(llvm::function_ref<bool(const lf::Constant &)> holds);

  /// Of the symbols that share a name the first keeps it, and that is to be the visible one.
  std::vector<lf::ConstId> visibleFirst(std::vector<lf::ConstId> constants) const;
  ir::Origin originOf(source::Span span, std::string_view label = {}) const;
  void locateLimits(source::Span span, llvm::function_ref<void()> work) const;
  void addRule(source::Span span, std::string_view label, llvm::function_ref<ir::Rule()> encode);
  void addQuery(const lf::Query &query, llvm::function_ref<ir::Rule()> encode);
  void addClauses(llvm::ArrayRef<lf::ConstId> clauses, ir::ConstId predicate, bool commits);
  void addDelegation(lf::ConstId family, ir::ConstId predicate, ir::ConstId callee, bool commits);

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

  void doTasks();

  /// How many of a family's first clauses mention no predicate, and so are alike in every view.
  size_t leadingFacts(lf::ConstId family);

  /// Each run of facts is the next shorter one of its family, and the facts that follow that.
  void addSharedFacts();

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

} // namespace lfc::encode
