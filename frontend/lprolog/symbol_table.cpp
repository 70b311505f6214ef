#include "frontend/lprolog/symbol_table.h"

#include <algorithm>

#include "frontend/lprolog/lexer.h"
#include "frontend/lprolog/type_printer.h"

namespace lfc::lprolog {
namespace {

/// The format has one byte for each.
constexpr uint32_t kMaxKindArity = 255;
constexpr uint32_t kMaxSchemeVariables = 255;

/// A constant carries those of its type variables that its result does not reveal. This renumbers
/// them to come first, in their order, and counts them.
uint32_t layOutTypeEnvironment(const ir::Term *&scheme, uint32_t count, ir::TermPool &terms) {
  std::vector<bool> isRevealed(count);
  if (const ir::Term *result = ir::targetOf(scheme); !result->is(ir::Term::Tag::Var))
    forEachTypeVariable(result, [&](uint32_t number) { isRevealed[number] = true; });
  const auto carried =
      static_cast<uint32_t>(std::count(isRevealed.begin(), isRevealed.end(), false));
  std::vector<ir::VarId> places;
  places.reserve(count);
  uint32_t next[] = {0, carried};
  for (const bool revealed : isRevealed)
    places.push_back(ir::VarId{next[revealed ? 1 : 0]++});
  scheme =
      substituteTypes(scheme, terms, [&](uint32_t old) { return terms.variable(places[old]); });
  return carried;
}

} // namespace

void SymbolTable::declareKind(const Name &name, uint32_t arity, TypeScope &scope) {
  if (arity > kMaxKindArity)
    abandon(diagnostics_, name.span, "a kind takes at most {} types", kMaxKindArity);
  const auto [entry, isNew] = kinds_.try_emplace(std::string(name.text));
  if (isNew)
    entry->second = {signature_.add(ir::Kind{entry->first, arity, newScope_}), name.span};
  scope.kinds.insert_or_assign(entry->first, entry->second.id);
  if (const uint32_t first = signature_[entry->second.id].arity; first != arity)
    reportDisagreement(
        name.span,
        fmt::format("the kind '{}' has arity {} here, and {} elsewhere", name.text, arity, first),
        entry->second.span);
}

void SymbolTable::declareAbbreviation(const Declaration &declaration, TypeScope &scope) {
  const Name &name = declaration.names[0];
  if (!isConstantName(name.text))
    abandon(diagnostics_, name.span, "'{}' is a variable, and cannot name a type", name.text);
  NameMap<uint32_t> parameters;
  uint32_t arity = 0;
  for (const Name &parameter : llvm::ArrayRef<Name>(declaration.names).drop_front()) {
    if (!isVariableName(parameter.text))
      abandon(diagnostics_, parameter.span, "a parameter must be a type variable, such as 'A'");
    parameters.try_emplace(std::string(parameter.text), arity++);
  }
  const auto variable = [&](const Name &used) {
    const auto parameter = parameters.find(used.text);
    if (parameter == parameters.end())
      abandon(diagnostics_, used.span, "'{}' is no parameter of '{}'", used.text, name.text);
    return signature_.terms.variable(ir::VarId{parameter->second});
  };
  const ir::Term *body = resolveType(*declaration.type, scope, signature_, diagnostics_, variable);
  // What another file has said of the name is taken in after this.
  std::optional<Abbreviation> included;
  if (const auto known = scope.abbreviations.find(name.text);
      known != scope.abbreviations.end() && known->second.name.span.file != name.span.file) {
    included = known->second;
    scope.abbreviations.erase(known);
  }
  addAbbreviation({name, arity, body}, scope);
  if (included)
    addAbbreviation(*included, scope);
}

void SymbolTable::include(const TypeScope &other, TypeScope &scope) {
  for (const auto &[name, id] : other.kinds)
    if (signature_[id].scope != ir::Scope::Pervasive)
      scope.kinds.insert_or_assign(name, id);
  for (const auto &entry : other.abbreviations)
    attempt([&] { addAbbreviation(entry.second, scope); });
}

void SymbolTable::addAbbreviation(const Abbreviation &abbreviation, TypeScope &scope) {
  const Name &name = abbreviation.name;
  if (scope.kinds.contains(name.text))
    abandon(diagnostics_, name.span, "'{}' names both an abbreviation and a kind", name.text);
  const Abbreviation &first =
      scope.abbreviations.try_emplace(std::string(name.text), abbreviation).first->second;
  if (first.arity != abbreviation.arity || first.body != abbreviation.body)
    reportDisagreement(name.span, fmt::format("'{}' abbreviates another type elsewhere", name.text),
                       first.name.span);
}

ir::ConstId SymbolTable::declareConstant(const Name &name, const TypeSyntax *type,
                                         const TypeScope &scope) {
  const auto [entry, isNew] = constants_.try_emplace(std::string(name.text));
  if (isNew)
    entry->second = {signature_.add(ir::Constant{entry->first, nullptr, newScope_}), name.span};
  if (type != nullptr)
    giveType(name, *type, scope, entry->second.id);
  return entry->second.id;
}

void SymbolTable::giveType(const Name &name, const TypeSyntax &type, const TypeScope &scope,
                           ir::ConstId id) {
  std::vector<std::string_view> variables;
  const auto variable = [&](const Name &used) {
    const auto known = used.text == "_" ? variables.end()
                                        : std::find(variables.begin(), variables.end(), used.text);
    const auto number = static_cast<uint32_t>(known - variables.begin());
    if (number == kMaxSchemeVariables)
      abandon(diagnostics_, used.span, "a type has at most {} variables", kMaxSchemeVariables);
    if (known == variables.end())
      variables.push_back(used.text);
    return signature_.terms.variable(ir::VarId{number});
  };
  const ir::Term *scheme = resolveType(type, scope, signature_, diagnostics_, variable);
  checkTypeSize(scheme, diagnostics_, name.span);
  const uint32_t carried = layOutTypeEnvironment(scheme, variables.size(), signature_.terms);

  ir::Constant &constant = signature_[id];
  if (constant.type == nullptr) {
    constant.type = scheme;
    constant.typeEnvSize = carried;
  } else if (constant.type != scheme || constant.typeEnvSize != carried) {
    std::pair<Span, const ir::Term *> blamed{name.span, scheme};
    std::pair<Span, const ir::Term *> other{placeOf(id), constant.type};
    if (newScope_ == ir::Scope::Local)
      std::swap(blamed, other);
    reportDisagreement(
        blamed.first,
        fmt::format("'{}' is declared with two types\n\there:      {}\n\telsewhere: {}", name.text,
                    TypePrinter(signature_).print(blamed.second),
                    TypePrinter(signature_).print(other.second)),
        other.first);
  }
}

/// Either may be the wrong one. The error stands where tjcc puts it.
void SymbolTable::reportDisagreement(Span span, const std::string &message, Span other) {
  diagnostics_.report(source::Severity::Error, span, message);
  diagnostics_.note(other, "this is the declaration with which that disagrees");
  throw Abandoned();
}

} // namespace lfc::lprolog
