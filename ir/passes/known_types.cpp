// A polymorphic predicate gets a copy for each set of closed types at which it is called. The copy
// takes no types, and lacks the clauses for other ones. Its declared type tells later passes which
// constructors an argument can have, and that it is no function, which makes it cheaper to unify:
//
//   main L :- member 1 L.                main L :- member$int 1 L.
//
// Requires: the callee is direct.
// Ensures:  growth is at most kTypeBudget.
#include "ir/passes/passes.h"
#include "ir/term_map.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// The weight of all copies together, which keeps the time of the later passes in bounds.
constexpr uint64_t kTypeBudget = 60'000;
/// Polymorphic recursion makes ever larger types.
constexpr uint32_t kMaxInstanceSize = 16;

class TypeInstantiator {
public:
  explicit TypeInstantiator(Unit &unit) : unit_(unit), terms_(unit.terms()) {}

  void run() {
    unit_.forEachRule([&](Rule &rule) {
      forEachGoal(rule.clause.body, [&](Goal &goal) {
        const Procedure *copy = goal.is(Goal::Tag::Call) ? copyFor(goal.term->head()) : nullptr;
        if (copy != nullptr)
          goal.term = terms_.apply(terms_.constant(copy->name), goal.term->args());
      });
    });
    if (budget_ < kTypeBudget)
      unit_.dropUnreachable();
  }

private:
  const Procedure *copyFor(const Term *instance) {
    if (instance->types().empty() || instance->hasVariables ||
        instance->treeSize > kMaxInstanceSize)
      return nullptr;
    if (const Procedure *const *known = copies_.find(instance))
      return *known;
    const Procedure *callee = unit_.find(instance->constant());
    const bool gets = callee != nullptr && callee->direct && weightOf(callee->rules) < budget_;
    return copies_[instance] = gets ? &addCopy(*callee, instance->types()) : nullptr;
  }

  const Procedure &addCopy(const Procedure &callee, Terms types) {
    budget_ -= weightOf(callee.rules);
    const Constant constant = unit_.signature[callee.name];
    std::string name = constant.name;
    for (const Term *type : types)
      name += '$' + (isBase(type) ? unit_.signature[type->kind()].name : "function");
    const auto valueOf = [&](const Term *variable) {
      const uint32_t index = indexOf(variable->variable());
      return index < types.size() ? types[index] : variable;
    };
    Procedure &copy = unit_.addHidden(
        name, constant.type == nullptr ? nullptr : substitute(terms_, constant.type, valueOf),
        callee.arity(), 0);
    for (Rule rule : callee.rules)
      if (instantiate(rule.clause, types, copy.name))
        copy.rules.push_back(std::move(rule));
    return copy;
  }

  /// False if the clause is for other types.
  bool instantiate(Clause &clause, Terms types, ConstId name) {
    TypeValues values;
    for (const auto [pattern, type] : llvm::zip(clause.head->head()->types(), types))
      if (!matchType(pattern, type, values))
        return false;
    const auto valueOf = [&](const Term *variable) {
      const auto found = values.find(variable->variable());
      return found == values.end() ? variable : found->second;
    };
    clause.head =
        substitute(terms_, terms_.apply(terms_.constant(name), clause.head->args()), valueOf);
    substitute(terms_, clause.body, valueOf);
    return true;
  }

  Unit &unit_;
  TermPool &terms_;
  uint64_t budget_ = kTypeBudget;
  TermMap<const Procedure *> copies_; // by the predicate with its types
};

} // namespace

void instantiateTypes(Unit &unit) { TypeInstantiator(unit).run(); }

} // namespace lfc::ir
