// A reconstructed query, and an answer to it as a machine gives it.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "frontend/lf/signature.h"

namespace lfc::lf {

/// Two objects that must be equal. Variables in whose scope the equation arose are bound by Lams.
struct Equation {
  const Term *left;
  const Term *right;
};

/// Its terms live in the Signature. They stand under one binder for each of `variables`, the first
/// outermost; the type of a variable stands under those before it.
struct Query {
  enum class Kind : uint8_t {
    Query,
    Solve,
    Tabled, // %querytabled: it is type-checked, and whoever would run it must refuse
    Prompt, // from Loader::readQuery
  };
  /// A logic variable. One without a name stands for an implicit argument or a `_`.
  struct Variable {
    Name name;
    const Term *type;
  };
  /// What an answer shows for a name. Reconstruction may have found part or all of the value.
  struct Shown {
    Name name;
    const Term *value;
    const Term *type;
  };
  struct Definition {
    Name name;
    const Term *type;
    const Term *body;
  };

  Kind kind = Kind::Query;
  source::Span span;
  Moment moment{};         // how many queries of any kind stand above it
  size_t visibleCount = 0; // how many constants do

  std::vector<Variable> variables;
  const Term *goal = nullptr;
  std::vector<Equation> equations;     // those that reconstruction left waiting; rarely any
  std::vector<Shown> shown;            // in the order of the source
  Name proofName = Name::None;         // the D of `D : A`, or the name that a %solve defines
  std::vector<Definition> definitions; // the %defines of a %solve

  std::optional<uint64_t> expected; // solutions; nothing for `*`
  std::optional<uint64_t> tries;    // stop after this many; 0 skips the query
};

/// Closed and beta-normal terms, eta-long or not, made of Lam, Const, Bound and Free. A Free is a
/// logic variable; their numbers should be small. Each implicit argument is there, if only as a
/// TermStore::hole. Shared subterms are welcome.
struct Answer {
  std::vector<const Term *> values; // one for each of Query::variables
  const Term *proof = nullptr;      // null if none was built
  std::vector<Equation> constraints;

  bool hasHoles() const {
    return (proof && proof->hasMeta) ||
           std::ranges::any_of(values, [](const Term *value) { return value->hasMeta; });
  }
};

} // namespace lfc::lf
