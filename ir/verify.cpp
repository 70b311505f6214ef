#include "ir/verify.h"

#include "ir/term_map.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// The bytecode has one byte for each such count.
constexpr uint32_t kMaxTypeVariables = 255;

class ProgramVerifier {
public:
  explicit ProgramVerifier(const Signature &signature) : signature_(signature) {}

  void verifySignature() {
    for (const Kind &kind : signature_.kinds)
      require(kind.arity <= kMaxTypeVariables, "a kind has too many arguments");
    for (const Constant &constant : signature_.constants) {
      require(constant.typeEnvSize <= kMaxTypeVariables, "a constant carries too many types");
      if (constant.type != nullptr)
        verifyType(constant.type);
      else
        require(constant.scope == Scope::Hidden || constant.scope == Scope::Pervasive,
                "a constant has no type");
    }
    for (const auto *modules : {&signature_.accumulated, &signature_.imported})
      for (const Dependency &module : *modules) {
        for (const auto &[name, id] : module.kinds)
          requireKind(id);
        for (const auto &[name, id] : module.constants)
          requireConstant(id);
      }
  }

  void verifyRule(const Rule &rule) {
    rule_ = &rule;
    seen_ = {};
    states_.assign(rule.variables.size(), State::Unbound);
    verifyClause(rule.clause);
  }

private:
  enum class State : uint8_t { Unbound, InScope, Past };
  enum Role : uint8_t { kAsTerm = 1, kAsType = 2 };

  void require(bool holds, const char *fault) const {
    if (!holds)
      throw LimitError(rule_ == nullptr ? Origin() : rule_->origin, fault);
  }

  const Kind &requireKind(KindId id) const {
    require(indexOf(id) < signature_.kinds.size(), "a kind is not declared");
    return signature_[id];
  }

  const Constant &requireConstant(ConstId id) const {
    require(indexOf(id) < signature_.constants.size(), "a constant is not declared");
    return signature_[id];
  }

  void requireVariable(VarId id, bool isType) const {
    if (rule_ == nullptr)
      return require(indexOf(id) < kMaxTypeVariables, "a type has too many variables");
    require(indexOf(id) < states_.size(), "a variable is not declared");
    require(rule_->variables[indexOf(id)].isType == isType, "a variable is a term and a type");
  }

  bool isNew(const Term *term, Role role) {
    uint8_t &roles = seen_[term];
    return (std::exchange(roles, roles | role) & role) == 0;
  }

  void verifyType(const Term *type) {
    if (!isNew(type, kAsType))
      return;
    if (type->is(Term::Tag::Var))
      requireVariable(type->variable(), true);
    else if (type->is(Term::Tag::Sort))
      require(requireKind(type->kind()).arity == type->types().size(),
              "a kind has the wrong number of arguments");
    else
      require(type->is(Term::Tag::Arrow), "a term stands for a type");
    for (const Term *part : type->children)
      verifyType(part);
  }

  void verifyTerm(const Term *term) {
    if (!isNew(term, kAsTerm))
      return;
    require(!term->is(Term::Tag::Sort) && !term->is(Term::Tag::Arrow), "a type stands for a term");
    if (term->is(Term::Tag::Var))
      requireVariable(term->variable(), false);
    if (term->is(Term::Tag::Const)) {
      const Constant &constant = requireConstant(term->constant());
      require(constant.typeEnvSize == term->types().size(),
              "a constant has the wrong number of types");
      require(constant.scope != Scope::Pervasive || constant.type != nullptr,
              "a constant is not declared");
    }
    for (const Term *part : term->children)
      term->is(Term::Tag::Const) ? verifyType(part) : verifyTerm(part);
    if (const Term *type = typeOfHead(term); isBase(targetOf(type)))
      require(term->args().size() <= arrowsOf(type), "a constant has too many arguments");
  }

  const Term *typeOfHead(const Term *term) const {
    return term->head()->is(Term::Tag::Const) ? signature_[term->head()->constant()].type : nullptr;
  }

  void verifyClosed(const Term *term) {
    require(term != nullptr && term->looseDepth == 0, "a term is missing or not closed");
    verifyTerm(term);
    forEachVariable(term, [&](VarId id) {
      require(states_[indexOf(id)] == State::InScope, "a variable is outside its scope");
    });
  }

  void verifyAtom(const Term *atom) {
    verifyClosed(atom);
    require(atom->head()->is(Term::Tag::Const), "a call has no predicate");
    if (const Term *type = typeOfHead(atom); isBase(targetOf(type)))
      require(targetOf(type)->kind() == pervasive::kProposition &&
                  atom->args().size() == arrowsOf(type),
              "a call is no proposition");
  }

  template <class Body> void bind(llvm::ArrayRef<VarId> variables, const Body &verifyBody) {
    for (const VarId id : variables) {
      require(indexOf(id) < states_.size() && states_[indexOf(id)] == State::Unbound,
              "a variable is not declared, or is bound twice");
      states_[indexOf(id)] = State::InScope;
    }
    verifyBody();
    for (const VarId id : variables)
      states_[indexOf(id)] = State::Past;
  }

  void verifyClause(const Clause &clause) {
    bind(clause.quantified, [&] {
      verifyAtom(clause.head);
      require(signature_[clause.predicate()].scope != Scope::Pervasive,
              "a built-in predicate has a clause");
      verifyGoal(clause.body);
    });
  }

  void verifyShape(const Goal &goal) const {
    using enum Goal::Tag;
    const bool isList = goal.is(And) || goal.is(Or);
    const bool hasBody = goal.is(Forall) || goal.is(Exists) || goal.is(Assume);
    require((goal.term != nullptr) == (goal.is(Call) || goal.is(Solve) || goal.is(Unify)) &&
                (goal.other != nullptr) == goal.is(Unify) &&
                (isList ? goal.goals.size() > 1 : goal.goals.size() == (hasBody ? 1 : 0)) &&
                (goal.is(Assume) || goal.assumed.empty()),
            "a goal has the wrong parts");
  }

  void verifyGoal(const Goal &goal) {
    verifyShape(goal);
    if (goal.is(Goal::Tag::Forall) || goal.is(Goal::Tag::Exists)) {
      requireVariable(goal.variable, false);
      return bind(goal.variable, [&] { verifyGoal(goal.goals[0]); });
    }
    for (const Term *term : {goal.term, goal.other})
      if (term != nullptr)
        goal.is(Goal::Tag::Call) ? verifyAtom(term) : verifyClosed(term);
    for (const Clause &assumed : goal.assumed)
      verifyClause(assumed);
    for (const Goal &part : goal.goals)
      verifyGoal(part);
  }

  const Signature &signature_;
  const Rule *rule_ = nullptr; // null within the signature
  TermMap<uint8_t> seen_;
  std::vector<State> states_; // by variable
};

} // namespace

bool isWellShaped(Term::Tag tag, uint32_t payload, Terms children) {
  using enum Term::Tag;
  if (llvm::is_contained(children, nullptr))
    return false;
  const bool isInRange = payload >= 1 && payload <= kMaxTermDepth;
  switch (tag) {
  case Const:
  case Sort: return true;
  case Bound: return isInRange && children.empty();
  case Lam: return isInRange && children.size() == 1 && !children[0]->is(Lam);
  case Arrow: return payload == 0 && children.size() == 2;
  case App:
    return payload == 0 && children.size() > 1 &&
           (children[0]->is(Var) || children[0]->is(Bound) || children[0]->is(Const));
  default: return children.empty();
  }
}

void verify(const Program &program) {
  ProgramVerifier verifier(program.signature);
  verifier.verifySignature();
  for (const Rule &rule : program.rules)
    verifier.verifyRule(rule);
}

} // namespace lfc::ir
