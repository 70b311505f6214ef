// LF types read as clauses and as goals.
//
//   c : {x1:A1} ... {xn:An} a M     is the clause    a M (c x1 ... xn) :- goals for some xi : Ai
//   P : {x:A} B                     is the goal      pi x\ (the clause for x : A) => P x : B
//
// The encodings differ in which xi get a goal, and in whether a parameter x is assumed.
#pragma once

#include "frontend/encode/fragment_goals.h"
#include "frontend/encode/views.h"
#include "frontend/lf/unfold.h"
#include "ir/program.h"

namespace lfc::encode {

/// Each member throws lf::LimitExceeded.
class RuleEncoder {
public:
  RuleEncoder(const lf::Signature &signature, lf::Unfolder &unfolder, Symbols &symbols,
              Views &views, const Options &options)
      : signature_(signature), unfolder_(unfolder), symbols_(symbols), views_(views),
        objects_(symbols), options_(options) {}

  /// From now on, rules are for a fragment.
  void addFragmentGoals(FragmentGoals &goals);

  /// The clause that `constant` gives to `predicate`. One that `commits` ends in a cut.
  ir::Rule declaration(lf::ConstId constant, ir::ConstId predicate, bool commits);

  /// `predicate X1 ... Xn :- callee X1 ... Xn`, for two predicates of `family`.
  ir::Rule delegation(lf::ConstId family, ir::ConstId predicate, ir::ConstId callee, bool commits);

  /// `predicate V1 ... Vn Proof :- goal`, over the values that an answer shows.
  ir::Rule exportedQuery(const lf::Query &query, ir::ConstId predicate);

  /// `predicate A :- goal, A = tuple X1 ... Xn Proof`, over all of the query's variables. They are
  /// new when the goal starts, which the optimiser can see, and one argument holds any number.
  ir::Rule posedQuery(const lf::Query &query, ir::ConstId predicate, ir::ConstId tuple,
                      bool returnsProof);

private:
  /// What proves a clause's type: a constant or a hypothesis, or the body of a %clause.
  struct Evidence {
    const ir::Term *head = nullptr;
    const lf::Term *definition = nullptr;
  };

  void startRule();
  ir::Rule finishRule();
  bool hasProbes() const { return fragment_ != nullptr && fragment_->hasProbes(); }
  const ir::Term *addVariable(std::string_view name);
  const ir::Term *quantify(ir::Clause &clause, std::string_view name);
  const ir::Term *variableFor(const lf::Term *binder, std::string_view proofName);

  const lf::Term *searchedForm(const lf::Term *type) {
    return options_.unfoldsRelations() ? unfolder_.unfold(type) : type;
  }
  const ir::Term *termOf(const lf::Term *object) {
    return objects_.encode(unfolder_.unfold(object), context_);
  }

  ir::Clause clauseOf(const lf::Term *type, Evidence evidence, ir::ConstId predicate, bool commits);
  const ir::Term *proofBy(const ir::Term *head, ir::Terms args);
  std::vector<bool> chooseTypingGoals(lf::Terms binders, const lf::Term *conclusion);
  ir::Goal callOf(const lf::Term *type, const ir::Term *proof);
  ir::Goal goalOf(const lf::Term *type, const ir::Term *proof, Context parameters = {});
  void addProbes(const lf::Term *binder, const ir::Term *parameter, ir::Goal &goal);
  const ir::Term *atomOf(const lf::Term *type, ir::ConstId predicate, const ir::Term *proof);
  const ir::Term *solveQuery(const lf::Query &query);

  const lf::Signature &signature_;
  lf::Unfolder &unfolder_;
  Symbols &symbols_;
  Views &views_;
  ObjectEncoder objects_;
  const Options &options_;
  FragmentGoals *fragment_ = nullptr;

  ir::Rule rule_; // the one being built
  Context context_;
  size_t binderCount_ = 0;
};

} // namespace lfc::encode
