#include "ir/passes/call_pattern.h"

#include <map>

#include <fmt/format.h>

#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

void collectArguments(const Term *pattern, const Term *term, std::vector<const Term *> &args) {
  if (!isLeaf(pattern)) {
    for (size_t i = 0; i < pattern->args().size(); ++i)
      collectArguments(pattern->args()[i], term->args()[i], args);
  } else if (leafOf(pattern) != Leaf::Unused) {
    args.push_back(term);
  }
}

struct Parameters {
  std::vector<Mode> modes;
  std::vector<const Term *> types;
};

void collectParameters(const Signature &signature, const Term *pattern, const Term *type,
                       Parameters &parameters) {
  if (!isLeaf(pattern)) {
    ArgumentTypes types(signature, pattern->head()->constant(), type);
    for (const Term *arg : pattern->args())
      collectParameters(signature, arg, types.next(), parameters);
  } else if (leafOf(pattern) != Leaf::Unused) {
    parameters.modes.push_back(static_cast<Mode>(leafOf(pattern)));
    parameters.types.push_back(type);
  }
}

std::string describe(const Signature &signature, const Term *pattern) {
  constexpr const char *kLeafNames[] = {"ground", "any", "fresh", "unused"};
  if (isLeaf(pattern))
    return kLeafNames[pattern->integer()];
  std::string text = signature[pattern->head()->constant()].name;
  for (const Term *arg : pattern->args())
    text += fmt::format(fmt::runtime(isLeaf(arg) ? " {}" : " ({})"), describe(signature, arg));
  return text;
}

/// Unifies a rule's head with the constructors of a pattern, as far as that needs no machine.
class HeadMatcher {
public:
  HeadMatcher(Unit &unit, Rule &rule) : unit_(unit), rule_(rule) {}

  /// False if no call of the pattern can use the rule.
  bool narrow(const Term *pattern, ConstId version) {
    Clause &clause = rule_.clause;
    if (!matchFields(pattern, clause.head))
      return false;
    clause.head = unit_.redirect(clause.head, version, args_);
    equations_.push_back(std::move(clause.body));
    clause.body = Goal::all(std::move(equations_));
    if (!values_.empty()) {
      const auto valueOf = [&](const Term *variable) { return resolve(variable); };
      clause.head = substitute(unit_.terms(), clause.head, valueOf);
      substitute(unit_.terms(), clause.body, valueOf);
    }
    return true;
  }

private:
  const Term *resolve(const Term *variable) {
    const auto found = values_.find(variable);
    if (found == values_.end())
      return variable;
    return substitute(unit_.terms(), found->second,
                      [&](const Term *part) { return resolve(part); });
  }

  bool matchFields(const Term *pattern, const Term *term) {
    for (size_t i = 0; i < pattern->args().size(); ++i)
      if (!match(pattern->args()[i], term->args()[i]))
        return false;
    return true;
  }

  bool match(const Term *pattern, const Term *term) {
    if (isLeaf(pattern)) {
      collectArguments(pattern, term, args_);
      return true;
    }
    if (const auto found = values_.find(term); found != values_.end())
      term = found->second;
    if (isAtomic(unit_.signature, term) || isStructure(unit_.signature, term))
      return term->head() == pattern->head() && matchFields(pattern, term);

    std::vector<const Term *> fields(pattern->args().size());
    for (const Term *&field : fields)
      field = unit_.quantify(rule_, rule_.clause, "F");
    const Term *structure = unit_.terms().apply(pattern->head(), fields);
    if (term->is(Term::Tag::Var))
      values_[term] = structure;
    else
      equations_.push_back(Goal::unify(term, structure));
    return matchFields(pattern, structure);
  }

  Unit &unit_;
  Rule &rule_;
  std::vector<const Term *> args_;
  std::map<const Term *, const Term *> values_;
  std::vector<Goal> equations_;
};

} // namespace

std::vector<const Term *> argumentsFor(const Term *pattern, const Term *call) {
  std::vector<const Term *> args;
  collectArguments(pattern, call, args);
  return args;
}

Procedure &addVersion(Unit &unit, const Procedure &original, const Term *pattern, uint32_t number) {
  Parameters parameters;
  collectParameters(unit.signature, pattern, nullptr, parameters);
  const Constant &constant = unit.signature[original.name];
  Procedure &version = unit.addHidden(fmt::format("{}${}", constant.name, number),
                                      predicateType(unit.terms(), parameters.types),
                                      parameters.modes.size(), constant.typeEnvSize);
  version.modes = std::move(parameters.modes);
  if (unit.explain)
    version.remarks.push_back("for calls of the form " + describe(unit.signature, pattern));

  version.rules.reserve(original.rules.size());
  for (Rule rule : original.rules)
    if (HeadMatcher(unit, rule).narrow(pattern, version.name))
      version.rules.push_back(std::move(rule));
  return version;
}

} // namespace lfc::ir
