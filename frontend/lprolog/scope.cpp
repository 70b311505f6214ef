#include "frontend/lprolog/scope.h"

#include <algorithm>

#include "frontend/source/spelling.h"
#include "ir/walk.h"

namespace lfc::lprolog {
namespace {

/// A pervasive named "%r+" is the case of `+` for reals. The case for integers comes first, and
/// gives the operator its fixity and the shape of its type.
void addOverload(Scope &scope, ir::Signature &signature, ir::ConstId id) {
  const ir::Constant &constant = signature[id];
  const ir::Term *operand = constant.type->from();
  ir::TermPool &terms = signature.terms;
  const auto generalize = [&](const auto &self, const ir::Term *type) -> const ir::Term * {
    if (type->is(ir::Term::Tag::Arrow))
      return terms.arrow(self(self, type->from()), self(self, type->to()));
    return type == operand ? terms.variable(ir::VarId{0}) : type;
  };
  const Symbol first{id, generalize(generalize, constant.type), 1, false};
  Symbol &symbol =
      scope.constants.try_emplace(std::string(writtenName(constant.name)), first).first->second;
  symbol.overloads |= sortSetOf(operand->kind());
  symbol.cases[ir::indexOf(operand->kind())] = id;
}

[[noreturn]] void reportUndeclaredKind(const Name &name, const TypeScope &scope,
                                       Diagnostics &diagnostics) {
  if (!scope.isNewlyUndeclared(name.text))
    throw Abandoned();
  source::NearestName nearest(name.text);
  for (const auto &entry : scope.kinds)
    nearest.consider(entry.first);
  for (const auto &entry : scope.abbreviations)
    nearest.consider(entry.first);
  abandon(diagnostics, name.span, "undeclared kind '{}'{}", name.text, nearest.suggestion());
}

} // namespace

void Scope::add(ir::Signature &signature, ir::ConstId id, bool takesClauses) {
  const ir::Constant &constant = signature[id];
  uint32_t count = constant.typeEnvSize;
  forEachTypeVariable(constant.type, [&](uint32_t number) { count = std::max(count, number + 1); });
  const ir::Term *type = repeatedKinds.inTyping(constant.type, signature.terms);
  constants.insert_or_assign(constant.name, Symbol{id, type, count, takesClauses});
}

Scope scopeOf(ir::Signature &signature) {
  const auto isNamed = [](ir::Scope scope) {
    return scope == ir::Scope::Global || scope == ir::Scope::Pervasive;
  };
  Scope scope{.repeatedKinds = RepeatedKinds(signature)};
  for (uint32_t id = 0; id < signature.kinds.size(); ++id)
    if (isNamed(signature.kinds[id].scope))
      scope.kinds.insert_or_assign(signature.kinds[id].name, ir::KindId{id});

  scope.constants.reserve(signature.constants.size());
  for (uint32_t id = 0; id < signature.constants.size(); ++id) {
    const ir::Constant &constant = signature.constants[id];
    const bool isPervasive = constant.scope == ir::Scope::Pervasive;
    if (isPervasive && constant.name.starts_with('%'))
      addOverload(scope, signature, ir::ConstId{id});
    else if (isPervasive ? constant.type != nullptr && !constant.name.starts_with('<')
                         : isNamed(constant.scope))
      scope.add(signature, ir::ConstId{id}, !isPervasive);
  }
  return scope;
}

std::string_view writtenName(std::string_view pervasive) {
  return pervasive.substr(pervasive.starts_with('%') ? 2 : 0);
}

bool isRedeclarable(std::string_view pervasive) {
  // The others that are fixed, such as `pi` and `+`, are reserved tokens.
  constexpr std::string_view kFixed[] = {"true", "fail", "halt", "stop", "solve",
                                         "is",   "not",  "div",  "<="};
  return std::find(std::begin(kFixed), std::end(kFixed), pervasive) == std::end(kFixed);
}

const ir::Term *resolveType(const TypeSyntax &type, const TypeScope &scope,
                            ir::Signature &signature, Diagnostics &diagnostics,
                            llvm::function_ref<const ir::Term *(const Name &)> variable) {
  const auto resolve = [&](const TypeSyntax &part) {
    return resolveType(part, scope, signature, diagnostics, variable);
  };
  if (type.tag == TypeSyntax::Tag::Variable)
    return variable(type.name);
  if (type.tag == TypeSyntax::Tag::Arrow) {
    const ir::Term *to = resolve(type.args[1]);
    return signature.terms.arrow(resolve(type.args[0]), to);
  }

  if (scope.isLost(type.name.text))
    throw Abandoned();
  std::vector<const ir::Term *> args;
  args.reserve(type.args.size());
  for (const TypeSyntax &arg : type.args)
    args.push_back(resolve(arg));
  const auto checkArity = [&](uint32_t arity) {
    if (arity != args.size())
      abandon(diagnostics, type.name.span, "'{}' takes {} type{}, and is given {}", type.name.text,
              arity, arity == 1 ? "" : "s", args.size());
  };
  if (const auto kind = scope.kinds.find(type.name.text); kind != scope.kinds.end()) {
    checkArity(signature[kind->second].arity);
    return signature.terms.sort(kindInTyping(signature, kind->second), args);
  }
  const auto abbreviation = scope.abbreviations.find(type.name.text);
  if (abbreviation == scope.abbreviations.end())
    reportUndeclaredKind(type.name, scope, diagnostics);
  checkArity(abbreviation->second.arity);
  const ir::Term *expanded = substituteTypes(abbreviation->second.body, signature.terms,
                                             [&](uint32_t number) { return args[number]; });
  checkTypeSize(expanded, diagnostics, type.name.span);
  return expanded;
}

const ir::Term *substituteTypes(const ir::Term *type, ir::TermPool &terms,
                                llvm::function_ref<const ir::Term *(uint32_t)> value) {
  return ir::substitute(terms, type, [&](const ir::Term *variable) {
    return value(ir::indexOf(variable->variable()));
  });
}

void forEachTypeVariable(const ir::Term *type, llvm::function_ref<void(uint32_t)> visit) {
  ir::forEachVariable(type, [&](ir::VarId id) { visit(ir::indexOf(id)); });
}

void checkTypeSize(const ir::Term *type, Diagnostics &diagnostics, Span span) {
  if (type->treeSize > kMaxTypeSize)
    abandon(diagnostics, span, "a type here is larger than the limit of {} symbols", kMaxTypeSize);
}

} // namespace lfc::lprolog
