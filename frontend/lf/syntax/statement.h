// What stands between two periods: a declaration or a directive.
#pragma once

#include <variant>

#include "frontend/lf/query.h"
#include "frontend/lf/syntax/tree.h"

namespace lfc::lf {

/// `name : type = body`. Either term may be missing, and the name is None for `_`.
struct Declaration {
  enum class Role : uint8_t { Plain, Abbreviation, Clause, Theorem };

  Role role = Role::Plain;
  Name name = Name::None;
  Syntax *type = nullptr;
  Syntax *body = nullptr;
  uint32_t hiddenBinders = 0; // of a %theorem: those after `forall*`
};

struct QueryDirective {
  Query query; // its kind, its bounds and the name of its proof
  Syntax *goal = nullptr;
  std::vector<Declaration> definitions;
};

struct FixityDirective {
  ConstId constant;
  Fixity fixity;
};

struct NameDirective {
  ConstId family;
  NamePreference preference;
};

struct DeterministicDirective {
  std::vector<ConstId> families;
};

/// %mode, %worlds, %total and the like.
struct UncheckedDirective {};

using Statement = std::variant<Declaration, QueryDirective, FixityDirective, NameDirective,
                               DeterministicDirective, UncheckedDirective>;

} // namespace lfc::lf
