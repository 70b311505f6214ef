#include "ir/passes/call_pattern.h"

#include <fmt/format.h>

#include "ir/passes/narrow.h"
#include "ir/types.h"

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
    text +=
        fmt::format(fmt::runtime(arg->args().empty() ? " {}" : " ({})"), describe(signature, arg));
  return text;
}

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
  version.raisedOver = original.raisedOver;
  if (unit.explain)
    version.remarks.push_back("for calls of the form " + describe(unit.signature, pattern));

  version.rules.reserve(original.rules.size());
  for (Rule rule : original.rules)
    if (narrow(unit, rule, pattern, version.name))
      version.rules.push_back(std::move(rule));
  return version;
}

} // namespace lfc::ir
