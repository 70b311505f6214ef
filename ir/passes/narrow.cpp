#include "ir/passes/narrow.h"

#include <map>
#include <set>

#include "ir/passes/call_pattern.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

class Narrower {
public:
  Narrower(Unit &unit, Rule &rule) : unit_(unit), rule_(rule), clause_(rule.clause) {}

  bool run(const Term *pattern, ConstId version) {
    if (!matchFields(pattern, clause_.head))
      return false;
    for (const Term *input : inputs_)
      expose(input);
    const llvm::ArrayRef<Goal> equations = firstEquations(clause_);
    const llvm::MutableArrayRef<Goal> rest = conjunctsOf(clause_.body).drop_front(equations.size());
    forEachTerm(clause_.body, [&](const Term *term) {
      forEachVariable(resolve(term), [&](VarId id) { ++usesInBody_[id]; });
    });
    for (Goal &equation : flexible_)
      keep(std::move(equation));
    for (const Goal &equation : equations)
      if (!solve(equation.term, equation.other))
        return false;

    std::move(rest.begin(), rest.end(), std::back_inserter(body_));
    clause_.body = Goal::all(std::move(body_));
    clause_.head = resolve(unit_.redirect(clause_.head, version, args_));
    if (!values_.empty())
      forEachTerm(clause_.body, [&](const Term *&term) { term = resolve(term); });
    return true;
  }

private:
  bool matchFields(const Term *pattern, const Term *term) {
    for (size_t i = 0; i < pattern->args().size(); ++i)
      if (!match(pattern->args()[i], term->args()[i]))
        return false;
    return true;
  }

  bool match(const Term *pattern, const Term *term) {
    if (isLeaf(pattern)) {
      if (leafOf(pattern) != Leaf::Unused)
        args_.push_back(term);
      (isOutput(pattern) ? outputs_ : inputs_).push_back(term);
      return true;
    }
    term = valueOf(term);
    if (isRigid(term))
      return term->head() == pattern->head() && matchFields(pattern, term);

    std::vector<const Term *> fields(pattern->args().size());
    for (const Term *&field : fields)
      field = unit_.quantify(rule_, clause_, "F");
    const Term *shape = unit_.terms().apply(pattern->head(), fields);
    shapes_.insert(shape);
    if (term->is(Term::Tag::Var))
      values_[term] = shape;
    else
      flexible_.push_back(Goal::unify(term, shape));
    return matchFields(pattern, shape);
  }

  /// False if the equation has no solution.
  bool solve(const Term *left, const Term *right) {
    left = valueOf(left);
    right = valueOf(right);
    if (define(left, right) || define(right, left))
      return true;
    if (!(shapes_.contains(left) || shapes_.contains(right)) || !isRigid(left) || !isRigid(right)) {
      keep(Goal::unify(left, right));
      return true;
    }
    if (left->head() != right->head())
      return false;
    for (size_t i = 0; i < left->args().size(); ++i)
      if (!solve(left->args()[i], right->args()[i]))
        return false;
    return true;
  }

  /// A variable that no input has met yet just takes the value. A value that is more than a name
  /// goes only into the head, where it is built once and is not applied.
  bool define(const Term *variable, const Term *value) {
    if (!variable->is(Term::Tag::Var) || exposed_.contains(variable->variable()) ||
        occursIn(variable, resolve(value)))
      return false;
    const bool isName = value->is(Term::Tag::Var) || shapes_.contains(value);
    if (!isName &&
        (usesInBody_[variable->variable()] != 1 || !llvm::is_contained(outputs_, variable)))
      return false;
    values_[variable] = value;
    return true;
  }

  void keep(Goal equation) {
    expose(equation.term);
    expose(equation.other);
    body_.push_back(std::move(equation));
  }

  void expose(const Term *term) {
    forEachVariable(resolve(term), [&](VarId id) { exposed_.insert(id); });
  }

  bool isRigid(const Term *term) const {
    return isAtomic(unit_.signature, term) || isStructure(unit_.signature, term);
  }

  const Term *valueOf(const Term *term) const {
    const auto found = values_.find(term);
    return found == values_.end() ? term : valueOf(found->second);
  }

  const Term *resolve(const Term *term) {
    return values_.empty() ? term : substitute(unit_.terms(), term, [&](const Term *variable) {
      const Term *value = valueOf(variable);
      return value->is(Term::Tag::Var) ? value : resolve(value);
    });
  }

  Unit &unit_;
  Rule &rule_;
  Clause &clause_;
  std::vector<const Term *> args_;
  std::vector<const Term *> inputs_;
  std::vector<const Term *> outputs_; // what stands at a fresh or an unused leaf
  std::vector<Goal> flexible_;        // equations for applied variables that meet a structure
  std::vector<Goal> body_;
  std::map<const Term *, const Term *> values_; // of variables
  std::set<const Term *> shapes_;               // the structures of the pattern, as values
  std::set<VarId> exposed_;                     // what the caller's terms may have bound
  std::map<VarId, size_t> usesInBody_;
};

} // namespace

bool narrow(Unit &unit, Rule &rule, const Term *pattern, ConstId version) {
  return Narrower(unit, rule).run(pattern, version);
}

} // namespace lfc::ir
