// What stands between two periods: a declaration or a directive.
#pragma once

#include <variant>

#include "frontend/lf/claim.h"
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
  // Of a %theorem.
  uint32_t hiddenBinders = 0; // those after `forall*`
  std::vector<ModePattern::Argument> mode;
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

/// %mode, %worlds, %total and the like, where they are to be checked.
struct ClaimDirective {
  Claim claim;
  std::vector<Syntax *> types; // the binders of a block, or of each mode in full form
};

/// The same where they are not, and hints such as %tabled.
struct UncheckedDirective {};

using Statement = std::variant<Declaration, QueryDirective, FixityDirective, NameDirective,
                               DeterministicDirective, ClaimDirective, UncheckedDirective>;

} // namespace lfc::lf
