// Runs the passes over declarations, queries and answers.
#include "frontend/lf/check/checker.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/lf/check/answer_syntax.h"
#include "frontend/lf/check/strict.h"
#include "frontend/lf/restore.h"

namespace lfc::lf {
namespace {

/// Each use of an abbreviation with parameters copies it, so a chain of them takes quadratic
/// space. One that has grown far beyond its text is better kept as a definition, if it can be one.
bool isCostlyToExpand(const Constant &abbreviation, const SyntaxTree &tree) {
  constexpr size_t kNodesPerWrittenNode = 16;
  return !abbreviation.isFamily && abbreviation.body->is(Term::Tag::Lam) &&
         abbreviation.body->size > kNodesPerWrittenNode * tree.size();
}

} // namespace

Checker::Checker(Signature &signature, std::vector<Fault> &faults)
    : faults_(faults), work_(signature), shapes_(work_), unknowns_(work_),
      unifier_(work_, unknowns_), elaborator_(work_, shapes_, unknowns_, unifier_),
      abstractor_(work_, unknowns_) {}

void Checker::start(const SyntaxTree &tree, Elaborator::Variables variables) {
  work_.store.clear();
  work_.budget.reset(kBaseSteps + kStepsPerToken * static_cast<int64_t>(tree.size()));
  shapes_.reset(tree.variables.size());
  unknowns_.reset();
  unifier_.reset();
  elaborator_.reset(tree, variables);
}

void Checker::checkShapes(const Declaration &declaration) {
  const Term *shape = declaration.type ? shapes_.classifier(*declaration.type, true) : nullptr;
  if (declaration.body)
    shapes_.check(*declaration.body, shape);
}

void Checker::stopIfMisshapen() {
  if (shapes_.faults().empty())
    return;
  llvm::append_range(faults_, shapes_.faults());
  throw Fault{};
}

Typed Checker::elaborate(const Declaration &declaration) {
  if (!declaration.type)
    return elaborator_.infer(*declaration.body);
  const Term *type = elaborator_.classifier(*declaration.type);
  return {declaration.body ? elaborator_.check(*declaration.body, type) : nullptr, type};
}

std::vector<Postponed> Checker::unsolvedEquations(const Postponed *waiting) {
  std::vector<Postponed> unsolved;
  for (; waiting; waiting = waiting->next)
    if (!unifier_.areEqual(waiting->left, waiting->right))
      unsolved.push_back(*waiting);
  return unsolved;
}

Constant Checker::generalise(Name name, Typed declared, const SyntaxTree &tree, source::Span span) {
  abstractor_.reset(tree, span, Abstractor::UnusedBinders::BecomeArrows);
  const Term *type = abstractor_.collect(declared.type);
  const Term *body = declared.term ? abstractor_.collect(declared.term) : nullptr;
  for (const Abstractor::Variable &variable : abstractor_.variables())
    for (const Postponed &equation : unsolvedEquations(variable.waiting)) {
      const auto [left, right] = elaborator_.describe(equation.left, equation.right);
      fail(equation.origin,
           "the types here are ambiguous: write out the type of a variable\n  unsolved: {} = {}",
           left, right);
    }
  return {.name = name,
          .span = span,
          .type = abstractor_.close(type, Term::Tag::Pi),
          .implicitCount = static_cast<uint32_t>(abstractor_.variables().size()),
          .body = body ? abstractor_.close(body, Term::Tag::Lam) : nullptr,
          .isFamily = work_.signature.targetFamily(type) == ConstId::None};
}

Constant Checker::declare(const Declaration &declaration, const SyntaxTree &tree,
                          source::Span span) {
  using Role = Declaration::Role;
  start(tree, Elaborator::Variables::Rigid);
  checkShapes(declaration);
  stopIfMisshapen();
  Constant constant = generalise(declaration.name, elaborate(declaration), tree, span);
  if (declaration.role == Role::Theorem) {
    if (constant.implicitCount > 0)
      fail(span, "a %theorem must bind all its variables, with forall* if they are implicit");
    constant.implicitCount = declaration.hiddenBinders;
  }
  constant.isClause = !constant.isFamily && (!constant.body || declaration.role == Role::Clause);
  if (!constant.body)
    return constant;
  if (declaration.role == Role::Abbreviation)
    constant.isAbbreviation =
        !isCostlyToExpand(constant, tree) || whyNotStrict(constant.body, work_);
  else if (const std::optional<std::string> reason = whyNotStrict(constant.body, work_))
    fail(span, "this definition needs %abbrev: {}", *reason);
  return constant;
}

/// Collecting an equation may list more variables, and with them more equations.
std::vector<Equation> Checker::collectEquations() {
  std::vector<Equation> equations;
  for (size_t position = 0; position < abstractor_.variables().size(); ++position)
    for (Postponed equation : unsolvedEquations(abstractor_.variables()[position].waiting)) {
      while (!equation.left->isClosed() || !equation.right->isClosed()) {
        equation.left = work_.store.lambda(equation.left);
        equation.right = work_.store.lambda(equation.right);
      }
      equations.push_back(
          {abstractor_.collect(equation.left), abstractor_.collect(equation.right)});
    }
  return equations;
}

Query Checker::ask(const QueryDirective &directive, const SyntaxTree &tree, source::Span span) {
  start(tree, Elaborator::Variables::Flexible);
  for (const Declaration &definition : directive.definitions)
    checkShapes(definition);
  shapes_.classifier(*directive.goal, false);
  stopIfMisshapen();

  Query query = directive.query;
  query.span = span;
  for (const Declaration &definition : directive.definitions) {
    const Typed value = elaborate(definition);
    query.definitions.push_back({definition.name, value.type, value.term});
  }
  query.goal = elaborator_.classifier(*directive.goal);
  for (uint32_t number = 0; number < tree.variables.size(); ++number) {
    const Typed value = elaborator_.flexibleVariable(number);
    query.shown.push_back({tree.variables[number].name, value.term, value.type});
  }

  std::vector<const Term **> terms{&query.goal};
  for (Query::Shown &shown : query.shown)
    terms.insert(terms.end(), {&shown.type, &shown.value});
  for (Query::Definition &definition : query.definitions)
    terms.insert(terms.end(), {&definition.type, &definition.body});
  abstractor_.reset(tree, span, Abstractor::UnusedBinders::Stay);
  for (const Term **term : terms)
    *term = abstractor_.collect(*term);
  query.equations = collectEquations();
  for (Equation &equation : query.equations)
    terms.insert(terms.end(), {&equation.left, &equation.right});

  for (const Abstractor::Variable &variable : abstractor_.variables())
    query.variables.push_back(
        {Name::None, abstractor_.store(variable.type, query.variables.size())});
  for (const Term **term : terms)
    *term = abstractor_.store(*term, query.variables.size());
  for (const Query::Shown &shown : llvm::reverse(query.shown))
    if (const std::optional<uint32_t> index = asVariable(shown.value))
      query.variables[query.variables.size() - 1 - *index].name = shown.name;
  return query;
}

Checker::CheckedAnswer Checker::checkAnswer(const Query &query, const Answer &given) {
  if (given.values.size() != query.variables.size())
    fail(query.span, "it has {} values for {} variables", given.values.size(),
         query.variables.size());
  TermStore restored;
  const Answer answer = restoreImplicit(work_.signature, query, given, restored);
  answerTree_.clear();
  AnswerSyntax syntax(work_.signature, answerTree_, query.span);
  std::vector<std::pair<Syntax *, const Term *>> parts; // each under the types of those before
  for (size_t i = 0; i < answer.values.size(); ++i)
    parts.emplace_back(syntax.convert(answer.values[i]), query.variables[i].type);
  if (answer.proof)
    parts.emplace_back(syntax.convert(answer.proof), query.goal);

  // With constraints left, the types agree only for suitable values of the logic variables.
  start(answerTree_, answer.constraints.empty() ? Elaborator::Variables::Rigid
                                                : Elaborator::Variables::Flexible);
  for (const auto &[part, type] : parts)
    shapes_.check(*part, type);
  if (!shapes_.faults().empty())
    throw Fault(shapes_.faults().front());
  const TermSlots terms = work_.store.slots(parts.size());
  for (size_t i = 0; i < parts.size(); ++i)
    terms[i] = elaborator_.check(*parts[i].first,
                                 work_.reducer.instantiate(parts[i].second, terms.take_front(i)));
  if (answer.constraints.empty() && answer.hasHoles())
    fail(query.span, "it leaves out an implicit argument that its type does not determine");
  return {terms.take_front(answer.values.size()), answer.proof ? terms.back() : nullptr};
}

std::optional<std::string> Checker::verify(const Query &query, const Answer &answer) {
  try {
    checkAnswer(query, answer);
  } catch (const Ambiguity &) {
    // A logic variable that is only the argument of another fits at any type.
  } catch (const Fault &fault) {
    return fault.message;
  }
  return std::nullopt;
}

std::vector<Constant> Checker::define(const Query &query, const Answer &answer) {
  if (!answer.constraints.empty())
    fail(query.span, "the solution leaves equations unsolved, so it cannot be made a definition");
  const CheckedAnswer checked = checkAnswer(query, answer);
  auto solved = [&](const Term *term) { return work_.reducer.instantiate(term, checked.values); };
  std::vector<Constant> constants;
  auto add = [&](Name name, Typed value) {
    constants.push_back(generalise(name, value, answerTree_, query.span));
    constants.back().isAbbreviation = whyNotStrict(constants.back().body, work_).has_value();
  };
  for (const Query::Definition &definition : query.definitions)
    add(definition.name, {solved(definition.body), solved(definition.type)});
  add(query.proofName, {checked.proof, solved(query.goal)});
  return constants;
}

} // namespace lfc::lf
