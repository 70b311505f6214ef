// A formula is split at `&` and `,`; each head gets the quantifiers and conditions around it:
//
//   pi x\ (p x & q :- a) :- b      p X :- a, b.    q :- a, b.
//
// A clause's head must be a constant, so an eigenvariable with clauses becomes an argument of a
// new predicate:
//
//   pi p\ (p 1 => g p)             pi c\ (h c 1 => g (h c))
//
// A type variable belongs to the outermost clause that has a term variable of a type with it, so an
// assumed clause is polymorphic in what it does not capture.
#include "frontend/lprolog/clauses.h"

#include <unordered_set>
#include <utility>

#include "frontend/lprolog/evaluator.h"
#include "frontend/lprolog/typing.h"

namespace lfc::lprolog {
namespace {

namespace pervasive = ir::pervasive;

class ClauseTranslator {
public:
  ClauseTranslator(const Context &context, Phrase &phrase, std::vector<ir::Rule> &rules)
      : context_(context), signature_(context.signature), phrase_(phrase), rules_(rules),
        typing_(context, phrase),
        evaluator_(context, phrase, [this](const Expr &atom) { return termFor(atom); }) {}

  void translate() {
    typing_.requireProposition();
    // The free variables, and those of their types, belong to each rule that uses them.
    for (uint32_t number = 0; number < phrase_.variables.size(); ++number) {
      Variable &variable = declare(phrase_.variables[number], typing_.typeOfVariable(number));
      variable.clause = 0;
      forEachTypeVariable(variable.type, [&](uint32_t type) {
        typeVariables_.try_emplace(type, Variable{.name = "T", .clause = 0});
      });
    }
    Prefix prefix;

    // Only the first attempt finds out which eigenvariables are predicates with clauses.
    const size_t ruleCount = rules_.size();
    const size_t constantCount = signature_.constants.size();
    splitClauses({phrase_.root}, prefix, nullptr);
    if (predicateBinders_.empty())
      return;
    rules_.resize(ruleCount);
    signature_.constants.resize(constantCount);
    splitClauses({phrase_.root}, prefix, nullptr);
  }

private:
  static constexpr size_t kNoClause = SIZE_MAX;

  /// A variable of the source. It gets a VarId in each rule that turns out to use it.
  struct Variable {
    std::string_view name;
    const ir::Term *type = nullptr; // null for a type variable
    size_t clause = kNoClause;      // where it is bound, as a position in `open_`
    const Expr *binder = nullptr;   // the `pi` or `sigma`, if a goal binds it
    std::optional<ir::ConstId> predicate;
  };

  /// What stands around a head, outermost first.
  struct Prefix {
    std::vector<Variable *> variables;
    std::vector<Value> conditions;
  };

  struct OpenClause {
    std::vector<ir::VarId> quantified;
    std::vector<Variable *> variables; // those that it binds, used or not
  };

  // Clauses

  /// Appends to `assumed`, or makes rules if that is null.
  void splitClauses(Value formula, Prefix &prefix, std::vector<ir::Clause> *assumed) {
    const Nesting nesting(depth_);
    const Spine spine = spineOf(formula);
    if (is(spine, pervasive::kAnd) || is(spine, pervasive::kAmpersand)) {
      splitClauses(spine.args[0], prefix, assumed);
      splitClauses(spine.args[1], prefix, assumed);
    } else if (isImplication(spine)) {
      prefix.conditions.push_back(antecedent(spine));
      splitClauses(consequent(spine), prefix, assumed);
      prefix.conditions.pop_back();
    } else if (is(spine, pervasive::kPi)) {
      const Value body = openQuantifier(spine);
      prefix.variables.push_back(&variables_.back());
      splitClauses(body, prefix, assumed);
      prefix.variables.pop_back();
    } else {
      checkHead(*spine.head);
      addClause(formula, prefix, assumed);
    }
  }

  void checkHead(const Expr &head) {
    Diagnostics &diagnostics = context_.diagnostics;
    if (head.is(Expr::Tag::Variable)) {
      const Variable &variable = variables_[head.number];
      if (variable.binder == nullptr || variable.binder->symbol->id != pervasive::kPi)
        abandon(diagnostics, head.span, "the head of a clause cannot be the variable '{}'",
                variable.name);
      predicateBinders_.insert(variable.binder);
      return;
    }
    if (head.symbol->takesClauses)
      return;
    const ir::Constant &constant = signature_[head.symbol->id];
    const std::string_view name = diagnostics.files().text(head.span);
    if (constant.scope == ir::Scope::Pervasive)
      abandon(diagnostics, head.span, "the built-in '{}' cannot head a clause", name);
    abandon(
        diagnostics, head.span,
        "'{}' is useonly, or another module's exportdef, so this module cannot have clauses for it",
        name);
  }

  [[gnu::noinline]] void addClause(Value head, const Prefix &prefix,
                                   std::vector<ir::Clause> *assumed) {
    open_.emplace_back();
    for (Variable *variable : prefix.variables)
      bindInClause(*variable);

    ir::Clause clause{.head = evaluator_.quote(head)};
    std::vector<ir::Goal> body;
    for (size_t i = prefix.conditions.size(); i-- > 0;)
      addGoals(prefix.conditions[i], body);
    clause.body = ir::Goal::all(std::move(body));
    clause.quantified = closeClause();

    if (assumed != nullptr)
      assumed->push_back(std::move(clause));
    else
      finishRule(std::move(clause));
  }

  std::vector<ir::VarId> closeClause() {
    OpenClause clause = std::move(open_.back());
    open_.pop_back();
    for (Variable *variable : clause.variables) {
      ids_.erase(variable);
      variable->clause = kNoClause;
    }
    return std::move(clause.quantified);
  }

  void finishRule(ir::Clause clause) {
    const source::Files &files = context_.diagnostics.files();
    const source::Position position = files.position(phrase_.start);
    ir::Rule &rule = rules_.emplace_back(std::exchange(rule_, {}));
    rule.clause = std::move(clause);
    ids_ = {};
    rule.origin = {files.name(phrase_.start.file), position.line, position.column};
  }

  // Goals

  ir::Goal goalFor(Value formula) {
    std::vector<ir::Goal> goals;
    addGoals(formula, goals);
    return ir::Goal::all(std::move(goals));
  }

  void addGoals(Value formula, std::vector<ir::Goal> &goals) {
    const Nesting nesting(depth_);
    const Spine spine = spineOf(formula);
    if (is(spine, pervasive::kAnd) || is(spine, pervasive::kAmpersand)) {
      addGoals(spine.args[0], goals);
      addGoals(spine.args[1], goals);
    } else if (is(spine, pervasive::kOr)) {
      std::vector<ir::Goal> choices;
      addDisjuncts(formula, choices);
      goals.push_back(ir::Goal::any(std::move(choices)));
    } else if (isQuantifier(spine)) {
      goals.push_back(quantifiedGoal(spine));
    } else if (isImplication(spine)) {
      goals.push_back(hypotheticalGoal(spine));
    } else {
      goals.push_back(atomicGoal(formula, spine));
    }
  }

  [[gnu::noinline]] ir::Goal atomicGoal(Value formula, const Spine &spine) {
    if (is(spine, pervasive::kTrue))
      return {.tag = ir::Goal::Tag::True};
    if (is(spine, pervasive::kFail))
      return {.tag = ir::Goal::Tag::Fail};
    if (is(spine, pervasive::kCut))
      return {.tag = ir::Goal::Tag::Cut};
    if (is(spine, pervasive::kEqual)) {
      const ir::Term *left = evaluator_.quote(spine.args[0]);
      return ir::Goal::unify(left, evaluator_.quote(spine.args[1]));
    }
    const ir::Term *atom = evaluator_.quote(formula);
    return atom->head()->is(ir::Term::Tag::Const) ? ir::Goal::call(atom) : ir::Goal::solve(atom);
  }

  [[gnu::noinline]] ir::Goal quantifiedGoal(const Spine &spine) {
    const Value formula = openQuantifier(spine);
    Variable &variable = variables_.back();
    variable.binder = spine.head;
    if (predicateBinders_.contains(spine.head))
      variable.predicate = addPredicateFor(variable.name);
    bindInClause(variable);
    ir::Goal body = goalFor(formula);
    const auto id = ids_.find(&variable);
    if (id == ids_.end())
      return body;
    return is(spine, pervasive::kPi) ? ir::Goal::forall(id->second, std::move(body))
                                     : ir::Goal::exists(id->second, std::move(body));
  }

  /// `a => b => g` is one assumption, in which the clauses of `b` come first.
  [[gnu::noinline]] ir::Goal hypotheticalGoal(Spine spine) {
    std::vector<Value> antecedents;
    Value conclusion{};
    for (; isImplication(spine); spine = spineOf(conclusion)) {
      antecedents.push_back(antecedent(spine));
      conclusion = consequent(spine);
    }
    std::vector<ir::Clause> assumed;
    Prefix prefix;
    for (size_t i = antecedents.size(); i-- > 0;)
      splitClauses(antecedents[i], prefix, &assumed);
    return ir::Goal::assume(std::move(assumed), goalFor(conclusion));
  }

  void addDisjuncts(Value formula, std::vector<ir::Goal> &choices) {
    const Nesting nesting(depth_);
    const Spine spine = spineOf(formula);
    if (is(spine, pervasive::kOr)) {
      addDisjuncts(spine.args[0], choices);
      addDisjuncts(spine.args[1], choices);
    } else {
      choices.push_back(goalFor(formula));
    }
  }

  /// It is local and not hidden, since a goal that is passed as a term calls it by name.
  ir::ConstId addPredicateFor(std::string_view eigenvariable) {
    const ir::Term *any = signature_.terms.variable(ir::VarId{0});
    return signature_.add(
        ir::Constant{.name = fmt::format("{}#{}", eigenvariable, signature_.constants.size()),
                     .type = signature_.terms.arrow(any, any),
                     .scope = ir::Scope::Local});
  }

  // Variables

  Variable &declare(std::string_view name, const ir::Term *type) {
    return variables_.emplace_back(Variable{name, type});
  }

  /// Declares the variable of a `pi` or `sigma`, and returns the body.
  Value openQuantifier(const Spine &spine) {
    const Expr &function = *spine.args[0].expr;
    const bool isNamed = function.is(Expr::Tag::Lambda);
    declare(isNamed ? context_.diagnostics.files().text(function.span) : "x",
            typing_.typeArgument(*spine.head, 0));
    return evaluator_.open(spine.args[0], variables_.size() - 1);
  }

  void bindInClause(Variable &variable) {
    variable.clause = open_.size() - 1;
    open_.back().variables.push_back(&variable);
    if (variable.type != nullptr)
      forEachTypeVariable(variable.type, [&](uint32_t number) { typeVariable(number); });
  }

  Variable &typeVariable(uint32_t number) {
    Variable &variable = typeVariables_.try_emplace(number, Variable{"T"}).first->second;
    if (variable.clause == kNoClause)
      bindInClause(variable);
    return variable;
  }

  const ir::Term *termFor(Variable &variable) {
    const auto [entry, isNew] = ids_.try_emplace(&variable);
    if (isNew) {
      entry->second = rule_.addVariable(std::string(variable.name), variable.type == nullptr);
      if (variable.binder == nullptr)
        open_[variable.clause].quantified.push_back(entry->second);
    }
    return signature_.terms.variable(entry->second);
  }

  const ir::Term *termFor(const Expr &atom) {
    ir::TermPool &terms = signature_.terms;
    if (atom.is(Expr::Tag::Variable)) {
      Variable &variable = variables_[atom.number];
      const ir::Term *term = termFor(variable);
      return variable.predicate ? terms.apply(terms.constant(*variable.predicate), term) : term;
    }
    const ir::ConstId id = atom.symbol->id;
    if (id == pervasive::kImplies || id == pervasive::kIf)
      abandon(context_.diagnostics, atom.span, "'{}' cannot stand inside an argument",
              signature_[id].name);
    return typing_.constantOf(atom, [&](uint32_t number) { return termFor(typeVariable(number)); });
  }

  // The shape of a formula

  Spine spineOf(Value formula) {
    checkDepth(depth_, context_.diagnostics, phrase_.start);
    return evaluator_.spineOf(formula);
  }

  static bool is(const Spine &spine, ir::ConstId id) {
    return spine.head->is(Expr::Tag::Constant) && spine.head->symbol->id == id;
  }
  static bool isQuantifier(const Spine &spine) {
    return is(spine, pervasive::kPi) || is(spine, pervasive::kSigma);
  }
  static bool isImplication(const Spine &spine) {
    return is(spine, pervasive::kImplies) || is(spine, pervasive::kIf);
  }
  static Value antecedent(const Spine &spine) { return spine.args[is(spine, pervasive::kIf)]; }
  static Value consequent(const Spine &spine) { return spine.args[!is(spine, pervasive::kIf)]; }

  const Context &context_;
  ir::Signature &signature_;
  const Phrase &phrase_;
  std::vector<ir::Rule> &rules_;
  Typing typing_;
  Evaluator evaluator_;
  std::deque<Variable> variables_; // by Expr::number
  std::unordered_map<uint32_t, Variable> typeVariables_;
  std::unordered_set<const Expr *> predicateBinders_;
  std::vector<OpenClause> open_;
  ir::Rule rule_; // the one that is being made
  std::unordered_map<const Variable *, ir::VarId> ids_;
  uint32_t depth_ = 0;
};

} // namespace

void translateClause(const Context &context, Phrase &phrase, std::vector<ir::Rule> &rules) {
  ClauseTranslator(context, phrase, rules).translate();
}

} // namespace lfc::lprolog
