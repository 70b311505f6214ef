#include "frontend/lprolog/whole/transplant.h"

#include <unordered_map>

#include <fmt/format.h>

#include "frontend/lprolog/repeated_kinds.h"
#include "ir/walk.h"

namespace lfc::lprolog {

Transplant::Transplant(const ir::Signature &from, ir::Signature &to) : from_(from), to_(to) {
  while (kinds.size() < from.kinds.size())
    kinds.push_back(ir::KindId(kinds.size()));
  while (constants.size() < from.constants.size())
    constants.push_back(ir::ConstId(constants.size()));
}

Transplant::Transplant(const ir::Signature &from, const ir::Dependency &renaming, ir::Signature &to)
    : from_(from), to_(to) {
  kinds = place(
      from.kinds, renaming.kinds, [](const ir::Kind &kind) { return kind; },
      [](const ir::Kind &own, const ir::Kind &shared) { return own.arity == shared.arity; });
  constants = place(
      from.constants, renaming.constants,
      [&](const ir::Constant &own) {
        return ir::Constant{own.name, copy(own.type), own.scope, own.typeEnvSize};
      },
      [&](const ir::Constant &own, const ir::Constant &shared) {
        return own.typeEnvSize == shared.typeEnvSize && shared.type != nullptr &&
               areAlike(copy(own.type), shared.type);
      });
  for (size_t id = 0; id < constants.size(); ++id)
    if (to[constants[id]].sourceName.empty())
      to[constants[id]].sourceName = from.constants[id].sourceName;
}

template <class Entry, class Id, class Copy, class Agrees>
std::vector<Id> Transplant::place(const std::vector<Entry> &symbols,
                                  const std::vector<std::pair<std::string, Id>> &renaming,
                                  Copy copyOf, Agrees agrees) {
  const std::unordered_map<std::string_view, Id> shared(renaming.begin(), renaming.end());
  std::vector<Id> places;
  for (const Entry &symbol : symbols) {
    if (symbol.scope == ir::Scope::Pervasive)
      places.push_back(Id(places.size()));
    else if (symbol.scope != ir::Scope::Global)
      places.push_back(to_.add(copyOf(symbol)));
    else if (const auto found = shared.find(symbol.name); found == shared.end())
      throw ir::LimitError({}, fmt::format("the signature that was read for '{}' lacks its '{}'",
                                           from_.name, symbol.name));
    else if (!agrees(symbol, to_[places.emplace_back(found->second)]))
      throw ir::LimitError({}, fmt::format("the signature that was read for '{}' has another type "
                                           "for its '{}'",
                                           from_.name, symbol.name));
  }
  return places;
}

/// Equal, but for kinds that repeat built-in ones.
bool Transplant::areAlike(const ir::Term *first, const ir::Term *second) const {
  if (first == second || first->tag != second->tag || first->is(ir::Term::Tag::Var))
    return first == second;
  return (first->is(ir::Term::Tag::Arrow) ||
          builtInTwin(to_, first->kind()) == builtInTwin(to_, second->kind())) &&
         std::ranges::equal(first->children, second->children,
                            std::bind_front(&Transplant::areAlike, this));
}

const ir::Term *Transplant::copy(const ir::Term *term) {
  if (term == nullptr)
    return nullptr;
  if (const ir::Term *const *known = copies_.find(term))
    return *known;
  std::vector<const ir::Term *> children;
  children.reserve(term->children.size());
  for (const ir::Term *child : term->children)
    children.push_back(copy(child));
  ++termCount_;
  const ir::Term *&result = copies_[term];
  switch (term->tag) {
  case ir::Term::Tag::Const: return result = to_.terms.constant(constants[term->payload], children);
  case ir::Term::Tag::Sort: return result = to_.terms.sort(kinds[term->payload], children);
  case ir::Term::Tag::String: return result = to_.terms.string(from_.terms.text(term));
  default: return result = to_.terms.rebuild(term, children);
  }
}

ir::Rule Transplant::copy(ir::Rule rule) {
  rule.clause.head = copy(rule.clause.head);
  ir::forEachTerm(rule.clause.body, [&](const ir::Term *&term) { term = copy(term); });
  return rule;
}

ir::Dependency Transplant::copy(ir::Dependency dependency) const {
  for (auto &entry : dependency.kinds)
    entry.second = kinds[ir::indexOf(entry.second)];
  for (auto &entry : dependency.constants)
    entry.second = constants[ir::indexOf(entry.second)];
  return dependency;
}

} // namespace lfc::lprolog
