// The constants that a term must have at its head, if a clause is to get anywhere with it.
#pragma once

#include <map>
#include <optional>

#include "ir/unit.h"

namespace lfc::ir {

/// In ascending order. No value at all stands for any constant.
using Keys = std::optional<std::vector<ConstId>>;

class KeyFinder {
public:
  explicit KeyFinder(Unit &unit);

  /// For `pattern`, a part of that argument: with another head, the clause fails at once.
  /// A variable that gets its value there has the keys that the clause's first goal asks of it.
  Keys keysOf(const Clause &clause, uint32_t argument, const Term *pattern);

  /// All constants that can be at the head of a term of the type, if they are known and few.
  Keys constructorsOf(const Term *type) const;

private:
  struct Assumed {
    const Clause *clause;
    std::vector<bool> isEigenvariable; // for each argument
  };

  Keys keysOfArgument(const Procedure &procedure, uint32_t argument);
  Keys findKeysOfArgument(const Procedure &procedure, uint32_t argument);

  Unit &unit_;
  std::map<ConstId, std::vector<Assumed>> assumed_;
  std::map<std::pair<ConstId, uint32_t>, Keys> known_;
  std::vector<std::vector<ConstId>> constructors_; // for each kind
  std::vector<ConstId> ofAnyType_;
};

} // namespace lfc::ir
