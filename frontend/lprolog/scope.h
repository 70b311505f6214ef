// What names mean in a clause or a query.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <unordered_map>

#include <llvm/ADT/STLFunctionalExtras.h>

#include "frontend/lprolog/damage.h"
#include "frontend/lprolog/repeated_kinds.h"
#include "frontend/lprolog/syntax.h"
#include "ir/types.h"

namespace lfc::lprolog {

struct NameHash : std::hash<std::string_view> {
  using is_transparent = void;
};

template <class Value>
using NameMap = std::unordered_map<std::string, Value, NameHash, std::equal_to<>>;

/// A set of the sorts int, real and string, with a bit for each one's KindId.
using SortSet = uint8_t;

inline SortSet sortSetOf(ir::KindId kind) {
  return kind <= ir::pervasive::kString ? 1U << ir::indexOf(kind) : 0;
}

struct Symbol {
  ir::ConstId id;
  const ir::Term *type;               // a scheme; if overloaded, over the sort of the operands
  uint32_t variableCount;             // of the scheme
  bool takesClauses;                  // in this module
  SortSet overloads = 0;              // empty unless overloaded
  std::array<ir::ConstId, 4> cases{}; // by KindId, for each of `overloads`
};

struct Abbreviation {
  Name name;
  uint32_t arity;
  const ir::Term *body; // its variables are the parameters
};

struct TypeScope {
  NameMap<ir::KindId> kinds;
  NameMap<Abbreviation> abbreviations;
  Damage *damage = nullptr; // null for a query

  bool isLost(std::string_view name) const { return damage != nullptr && damage->isLost(name); }
  bool isNewlyUndeclared(std::string_view name) const {
    return damage == nullptr || damage->isNewlyUndeclared(name);
  }
};

struct Scope : TypeScope {
  NameMap<Symbol> constants;
  RepeatedKinds repeatedKinds;

  void add(ir::Signature &signature, ir::ConstId id, bool takesClauses);
};

/// The pervasives and the globals of `signature`. A global hides a pervasive of its name.
Scope scopeOf(ir::Signature &signature);

/// How the source writes a pervasive: "+" for "%i+".
std::string_view writtenName(std::string_view pervasive);

/// Whether a module may declare a constant of its own under this pervasive's name.
bool isRedeclarable(std::string_view pervasive);

/// Expands abbreviations, and asks `variable` about each variable: right to left across an arrow
/// and otherwise left to right, since that order decides the layout of a type environment.
const ir::Term *resolveType(const TypeSyntax &type, const TypeScope &scope,
                            ir::Signature &signature, Diagnostics &diagnostics,
                            llvm::function_ref<const ir::Term *(const Name &)> variable);

/// Replaces each variable of `type` by what `value` gives for its number.
const ir::Term *substituteTypes(const ir::Term *type, ir::TermPool &terms,
                                llvm::function_ref<const ir::Term *(uint32_t)> value);

/// Calls `visit` for each variable of `type`, at least once.
void forEachTypeVariable(const ir::Term *type, llvm::function_ref<void(uint32_t)> visit);

/// Types are trees once they are compiled, so one of more nodes is refused.
inline constexpr uint32_t kMaxTypeSize = 100'000;

void checkTypeSize(const ir::Term *type, Diagnostics &diagnostics, Span span);

} // namespace lfc::lprolog
