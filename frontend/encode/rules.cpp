#include "frontend/encode/rules.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <llvm/ADT/STLExtras.h>

#include "frontend/encode/rigidity.h"
#include "frontend/encode/words.h"

namespace lfc::encode {
namespace {

using Tag = lf::Term::Tag;

/// Definitions can make a short type stand for a clause of any size.
constexpr size_t kMaxBindersInRule = 500'000;

ir::Goal endingInCutIf(bool commits, std::vector<ir::Goal> goals) {
  if (commits)
    goals.push_back({.tag = ir::Goal::Tag::Cut});
  return ir::Goal::all(std::move(goals));
}

void putFirst(ir::Goal first, ir::Goal &rest) {
  std::vector<ir::Goal> both;
  both.push_back(std::move(first));
  both.push_back(std::move(rest));
  rest = ir::Goal::all(std::move(both));
}

} // namespace

void RuleEncoder::addFragmentGoals(FragmentGoals &goals) {
  fragment_ = &goals;
  objects_.share = [this](const lf::Term *object) { return fragment_->variableFor(object, rule_); };
}

ir::Rule RuleEncoder::declaration(lf::ConstId constant, ir::ConstId predicate, bool commits) {
  startRule();
  const lf::Constant &declared = signature_[constant];
  Evidence evidence;
  if (options_.hasProofs() && !hasSymbol(declared, options_))
    evidence.definition = declared.body;
  else if (options_.hasProofs())
    evidence.head = symbols_.proofConstructor(constant);
  if (options_.explain && evidence.head)
    rule_.remarks = symbols_.omissions().explain(constant);
  rule_.clause = clauseOf(searchedForm(declared.type), evidence, predicate, commits);
  if (hasProbes())
    putFirst(fragment_->probe({ProbeSite::Kind::Rule, constant}, ir::Terms(), rule_),
             rule_.clause.body);
  return finishRule();
}

ir::Rule RuleEncoder::delegation(lf::ConstId family, ir::ConstId predicate, ir::ConstId callee,
                                 bool commits) {
  startRule();
  ir::Clause &clause = rule_.clause;
  for (const lf::Term *kind = signature_[family].type; kind->is(Tag::Pi); kind = kind->body())
    context_.push_back(quantify(clause, "X"));
  const ir::Term *proof = options_.hasProofs() ? quantify(clause, "P") : nullptr;
  clause.head = symbols_.atom(predicate, family, context_, proof);
  clause.body =
      endingInCutIf(commits, {ir::Goal::call(symbols_.atom(callee, family, context_, proof))});
  return std::move(rule_);
}

ir::Rule RuleEncoder::exportedQuery(const lf::Query &query, ir::ConstId predicate) {
  const ir::Term *proof = solveQuery(query);
  std::vector<const ir::Term *> args;
  for (const lf::Query::Shown &shown : query.shown)
    args.push_back(termOf(shown.value));
  if (proof)
    args.push_back(proof);
  rule_.clause.head = symbols_.terms().apply(symbols_.terms().constant(predicate), args);
  return std::move(rule_);
}

ir::Rule RuleEncoder::posedQuery(const lf::Query &query, ir::ConstId predicate, ir::ConstId tuple,
                                 bool returnsProof) {
  if (const ir::Term *proof = solveQuery(query); returnsProof)
    context_.push_back(proof);
  ir::TermPool &terms = symbols_.terms();
  ir::Clause &clause = rule_.clause;
  const ir::Term *answer = quantify(clause, "Answer");
  clause.head = terms.apply(terms.constant(predicate), answer);
  clause.body =
      ir::Goal::all({std::move(clause.body),
                     ir::Goal::unify(answer, terms.apply(terms.constant(tuple), context_))});
  return finishRule();
}

/// Starts a rule whose body solves `query`, leaves its variables in the context, and returns the
/// proof.
const ir::Term *RuleEncoder::solveQuery(const lf::Query &query) {
  startRule();
  for (const lf::Query::Variable &variable : query.variables)
    context_.push_back(quantify(rule_.clause, signature_.text(variable.name)));
  const ir::Term *proof = options_.hasProofs() ? quantify(rule_.clause, "Proof") : nullptr;

  std::vector<ir::Goal> goals;
  if (hasProbes())
    goals.push_back(fragment_->probe({ProbeSite::Kind::Query}, ir::Terms(context_), rule_));
  for (const lf::Equation &equation : query.equations) {
    const ir::Term *left = termOf(equation.left);
    goals.push_back(ir::Goal::unify(left, termOf(equation.right)));
  }
  goals.push_back(goalOf(searchedForm(query.goal), proof));
  rule_.clause.body = ir::Goal::all(std::move(goals));
  return proof;
}

void RuleEncoder::startRule() {
  rule_ = {};
  context_.clear();
  binderCount_ = 0;
}

ir::Rule RuleEncoder::finishRule() {
  if (fragment_)
    fragment_->finish(rule_);
  return std::move(rule_);
}

const ir::Term *RuleEncoder::addVariable(std::string_view name) {
  std::string spelling = options_.readable ? inWords(name) : std::string(name);
  return symbols_.terms().variable(rule_.addVariable(spelling.empty() ? "X" : std::move(spelling)));
}

const ir::Term *RuleEncoder::quantify(ir::Clause &clause, std::string_view name) {
  const ir::Term *variable = addVariable(name);
  clause.quantified.push_back(variable->variable());
  return variable;
}

/// What stands for a binder's variable. That of a premise is only its proof.
const ir::Term *RuleEncoder::variableFor(const lf::Term *binder, std::string_view proofName) {
  if (++binderCount_ > kMaxBindersInRule)
    throw lf::LimitExceeded(
        fmt::format("this type unfolds to more than the limit of {} binders", kMaxBindersInRule));
  if (binder->isDependent)
    return addVariable(signature_.text(binder->name()));
  return options_.hasProofs() ? addVariable(proofName) : nullptr;
}

ir::Clause RuleEncoder::clauseOf(const lf::Term *type, Evidence evidence, ir::ConstId predicate,
                                 bool commits) {
  ir::Clause clause;
  const size_t outer = context_.size();
  std::vector<const lf::Term *> binders;
  for (; type->is(Tag::Pi); type = type->body()) {
    binders.push_back(type);
    context_.push_back(variableFor(type, "P"));
    if (context_.back())
      clause.quantified.push_back(context_.back()->variable());
    if (evidence.definition)
      evidence.definition = evidence.definition->body();
  }

  const ir::Term *proof = nullptr;
  if (evidence.definition)
    proof = termOf(evidence.definition);
  else if (evidence.head)
    proof = proofBy(evidence.head, ir::Terms(context_).drop_front(outer));
  clause.head = atomOf(type, predicate, proof);

  // Both the premises and then the typing goals are solved from the conclusion outwards.
  const std::vector<bool> needsTyping = chooseTypingGoals(binders, type);
  std::vector<ir::Goal> goals;
  std::vector<ir::Goal> typingGoals;
  for (size_t at = binders.size(); at-- > 0;) {
    const ir::Term *variable = context_.back();
    context_.pop_back();
    if (!binders[at]->isDependent)
      goals.push_back(goalOf(binders[at]->domain(), variable));
    else if (needsTyping[at])
      typingGoals.push_back(goalOf(binders[at]->domain(), variable));
  }
  llvm::move(typingGoals, std::back_inserter(goals));
  clause.body = endingInCutIf(commits, std::move(goals));
  return clause;
}

const ir::Term *RuleEncoder::proofBy(const ir::Term *head, ir::Terms args) {
  std::vector<const ir::Term *> stored;
  for (size_t at = 0; at < args.size(); ++at)
    if (symbols_.stores(head, at))
      stored.push_back(args[at]);
  return symbols_.terms().apply(head, stored);
}

std::vector<bool> RuleEncoder::chooseTypingGoals(lf::Terms binders, const lf::Term *conclusion) {
  const bool byRigidity = options_.hasTypingGoals() && options_.encoding != Encoding::Simple;
  std::vector<bool> needsTyping(binders.size(), options_.hasTypingGoals());
  if (byRigidity) {
    needsTyping = findRigidVariables(conclusion, binders.size());
    needsTyping.flip();
  }
  if (!options_.explain)
    return needsTyping;

  const auto remark = [&](bool kept, std::string_view reason) {
    std::vector<std::string_view> names;
    for (size_t at = 0; at < binders.size(); ++at)
      if (binders[at]->isDependent && needsTyping[at] == kept)
        names.push_back(signature_.textOrUnderscore(binders[at]->name()));
    if (!names.empty())
      rule_.remarks.push_back(fmt::format("{} typing goal for {}: {}", kept ? "a" : "no",
                                          fmt::join(names, ", "), reason));
  };
  remark(false, byRigidity ? "rigid in the conclusion" : "found by unification, or left open");
  remark(true, byRigidity ? "not rigid in the conclusion" : "the simple encoding keeps them all");
  return needsTyping;
}

ir::Goal RuleEncoder::callOf(const lf::Term *type, const ir::Term *proof) {
  ir::Goal goal = ir::Goal::call(atomOf(type, views_.predicateOf(type->constant()), proof));
  if (!hasProbes())
    return goal;
  const ir::Terms indices = goal.term->args().drop_back(proof ? 1 : 0);
  return ir::Goal::all({fragment_->probe({ProbeSite::Kind::Goal, type->constant()}, indices, rule_),
                        goal, fragment_->probe({ProbeSite::Kind::Success}, ir::Terms(), rule_)});
}

/// `parameters` are the variables of the binders already passed, to which `proof` is applied.
ir::Goal RuleEncoder::goalOf(const lf::Term *type, const ir::Term *proof, Context parameters) {
  if (!type->is(Tag::Pi))
    return callOf(type, proof ? symbols_.terms().apply(proof, parameters) : nullptr);

  const ir::Term *parameter = variableFor(type, "u");
  std::vector<ir::Clause> assumed;
  if (!type->isDependent || options_.hasTypingGoals()) {
    const lf::ConstId family = searchedFamily(signature_, type->domain(), options_);
    assumed.push_back(clauseOf(type->domain(), {.head = options_.hasProofs() ? parameter : nullptr},
                               views_.predicateOf(family), views_.isDeterministic(family)));
  }

  if (parameter && !options_.hasTypingGoals())
    rule_.variables[ir::indexOf(parameter->variable())].isOnlyInResults =
        !symbols_.omissions().exactness().isData(signature_.targetFamily(type->domain()));

  parameters.push_back(parameter);
  context_.push_back(parameter);
  ir::Goal goal = goalOf(type->body(), proof, std::move(parameters));
  context_.pop_back();

  if (!assumed.empty())
    goal = ir::Goal::assume(std::move(assumed), std::move(goal));
  if (hasProbes())
    addProbes(type, parameter, goal);
  return parameter ? ir::Goal::forall(parameter->variable(), std::move(goal)) : std::move(goal);
}

/// `goal` stands under the binder, and assumes it if it is a hypothesis.
void RuleEncoder::addProbes(const lf::Term *binder, const ir::Term *parameter, ir::Goal &goal) {
  using Kind = ProbeSite::Kind;
  if (!binder->isDependent) {
    const ir::Term *note = addVariable("Note");
    putFirst(fragment_->probe({Kind::Hypothesis}, note, rule_), goal.assumed.front().body);
    putFirst(fragment_->probeAssumption(binder, context_, note, rule_), goal);
    goal = ir::Goal::exists(note->variable(), std::move(goal));
  }
  if (parameter)
    putFirst(fragment_->probe({.kind = binder->isDependent ? Kind::Parameter : Kind::Proof,
                               .name = binder->name(),
                               .type = binder->domain()},
                              parameter, rule_),
             goal);
}

const ir::Term *RuleEncoder::atomOf(const lf::Term *type, ir::ConstId predicate,
                                    const ir::Term *proof) {
  std::vector<const ir::Term *> indices;
  indices.reserve(type->args().size() + 1);
  for (const lf::Term *index : type->args())
    indices.push_back(termOf(index));
  return symbols_.atom(predicate, type->constant(), std::move(indices), proof);
}

} // namespace lfc::encode
