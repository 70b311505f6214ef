// What the code of a module is in its author's terms. No machine needs it in order to run.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lfc::abi {

/// An index into Module::code.
using Label = uint32_t;

struct SourceMap {
  /// Of code that comes from another compiler.
  static constexpr uint32_t kNoProcedure = UINT32_MAX;

  struct Procedure {
    std::string name;      // as the compiler's listings have it, such as "plus$1"
    std::string predicate; // what the author called the one that it serves; empty if there is none
    std::string modes;     // a letter for each argument: ground, any or fresh; empty if all are any
    Label entry = 0;       // every call passes it

    bool operator==(const Procedure &) const = default;
  };

  struct Clause {
    std::string name; // its own, or else that of its predicate
    uint32_t file = 0;
    uint32_t line = 0; // from 1, like the column
    uint32_t column = 0;

    bool operator==(const Clause &) const = default;
  };

  /// The code from `start` to the next stretch.
  struct Stretch {
    Label start = 0;
    uint32_t procedure = kNoProcedure;
    std::optional<Clause> clause; // none for an index, and for what the compiler has made up

    bool operator==(const Stretch &) const = default;
  };

  std::vector<std::string> files;
  std::vector<Procedure> procedures;
  std::vector<Stretch> stretches; // in the order of the code; some may be empty

  /// Null before the first.
  const Stretch *stretchAt(Label at) const;

  /// Adds a procedure whose code begins at `start`, and returns its number.
  uint32_t begin(Procedure procedure, Label start);

  /// Adds the map of code that has been appended at `offset`.
  void append(const SourceMap &other, Label offset);

  /// Like "plus/s at nat.elf:6:1".
  std::string describe(const Clause &clause) const;

  bool operator==(const SourceMap &) const = default;
};

} // namespace lfc::abi
