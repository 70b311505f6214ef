#include "frontend/lprolog/whole/usage.h"

#include "ir/term_map.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::lprolog {
namespace {

using ir::Term;

class UsageFinder {
public:
  UsageFinder(const ir::Signature &signature, Usage &usage)
      : signature_(signature), usage_(usage) {}

  void addRule(const ir::Rule &rule, uint32_t copy) {
    copy_ = copy;
    addAtom(rule.clause.head, &Usage::OfConstant::definers);
    ir::forEachGoal(rule.clause.body, [&](const ir::Goal &goal) {
      for (const ir::Clause &clause : goal.assumed)
        addAtom(clause.head, &Usage::OfConstant::assumers);
      if (goal.is(ir::Goal::Tag::Unify)) {
        addTerm(goal.term);
        addTerm(goal.other);
      } else if (goal.term != nullptr) {
        addGoal(goal.term);
      }
    });
  }

private:
  Usage::OfConstant &usageOf(const Term *constant) {
    return usage_.constants[ir::indexOf(constant->constant())];
  }

  void addAtom(const Term *atom, Copies Usage::OfConstant::*role) {
    (usageOf(atom->head()).*role).add(copy_);
    for (const Term *argument : atom->args())
      addTerm(argument);
  }

  void addGoal(const Term *goal) {
    if (goal->is(Term::Tag::Lam))
      return addGoal(goal->body());
    if (!goal->head()->is(Term::Tag::Const)) {
      usage_.interpreters.add(copy_);
      return addTerm(goal);
    }
    if (!isConnective(signature_[goal->head()->constant()]))
      return addAtom(goal, &Usage::OfConstant::callers);
    if (goal->args().empty()) // as in `pi not`
      usage_.interpreters.add(copy_);
    if (isNew(goalsSeen_, goal))
      for (const Term *part : goal->args())
        addGoal(part);
  }

  static bool isConnective(const ir::Constant &constant) {
    return constant.scope == ir::Scope::Pervasive && constant.type->is(Term::Tag::Arrow) &&
           ir::endsInProposition(constant.type->from());
  }

  void addTerm(const Term *term) {
    if (term->is(Term::Tag::Const))
      usageOf(term).mentioners.add(copy_);
    else if (!term->children.empty() && isNew(termsSeen_, term))
      for (const Term *part : term->children)
        addTerm(part);
  }

  bool isNew(ir::TermMap<uint32_t> &seen, const Term *term) const {
    return std::exchange(seen[term], copy_ + 1) != copy_ + 1;
  }

  const ir::Signature &signature_;
  Usage &usage_;
  uint32_t copy_ = 0;
  ir::TermMap<uint32_t> termsSeen_; // the latest copy that has each, from 1
  ir::TermMap<uint32_t> goalsSeen_;
};

} // namespace

Usage::Usage(const Merged &merged) : constants(merged.program.signature.constants.size()) {
  UsageFinder finder(merged.program.signature, *this);
  for (size_t at = 0; at < merged.program.rules.size(); ++at)
    finder.addRule(merged.program.rules[at], merged.copyOfRule[at]);
}

} // namespace lfc::lprolog
