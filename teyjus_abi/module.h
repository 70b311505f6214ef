// The content of a `.lp` or `.lpo` file as plain data.
//
// The format's encodings stay in the reader and the writer. Here a label is the index of an
// instruction, a kind or constant is one number, and counts are wide enough not to wrap: the writer
// refuses what does not fit.
#pragma once

#include <string>
#include <vector>

#include "teyjus_abi/instruction.h"
#include "teyjus_abi/source_map.h"
#include "teyjus_abi/symbols.h"

namespace lfc::abi {

/// The most that the format holds of kinds, skeletons, strings, tables, and entries of a table.
inline constexpr uint32_t kMaxCount = 65535;
/// The most constants that a module can have, the pervasives included.
inline constexpr uint32_t kMaxConstants = 65536;

/// A key with its code. The key is a ConstId, except in an IndexSwitch: a de Bruijn index there.
struct Entry {
  uint32_t key = 0;
  Label target = 0;

  bool operator==(const Entry &) const = default;
};

/// Where `switch_on_term` goes. A file holds these four as the operands of the instruction.
struct TermSwitch {
  Label variable = 0;
  Label constant = 0;
  Label cons = 0;
  Label boundVariable = 0;

  bool operator==(const TermSwitch &) const = default;
};

/// In the order of the file format.
inline constexpr std::array kTermSwitchExits{&TermSwitch::variable, &TermSwitch::constant,
                                             &TermSwitch::cons, &TermSwitch::boundVariable};

using ConstantSwitch = std::vector<Entry>;
using IndexSwitch = std::vector<Entry>;

/// How Teyjus searches a table. It changes no answer.
enum class Lookup : uint8_t { Linear, Hash };

/// The code that an assumption or a module adds to the program.
struct PredicateTable {
  std::vector<ConstId> extended; // `trust_ext` and `switch_on_reg` count these from 1
  std::vector<Entry> entries;
  Lookup lookup = Lookup::Hash;

  bool operator==(const PredicateTable &) const = default;
};

/// A module with all that it accumulates. Table 0 is what a query sees.
struct ImportTable {
  PredicateTable predicates;
  std::vector<ConstId> locals; // constants that get a new universe when the table is pushed
  uint32_t segments = 0;       // what `add_imports` and `remove_imports` count from 1

  bool operator==(const ImportTable &) const = default;
};

/// What a global name of another module stands for in this one.
struct Renaming {
  std::string name;
  uint32_t id = 0; // a KindId or a ConstId

  bool operator==(const Renaming &) const = default;
};

struct Dependency {
  std::string module;
  std::vector<Renaming> kinds;
  std::vector<Renaming> constants;

  bool operator==(const Dependency &) const = default;
};

/// What an object tells the linker.
struct LinkInfo {
  PredicateTable predicates;       // all that have code; `extended`: those open to other modules
  std::vector<ConstId> exportdefs; // global predicates closed to other modules
  std::vector<ConstId> locals;     // local predicates
  std::vector<Dependency> accumulated;
  std::vector<Dependency> imported; // an object's `push_import` counts these, not Module::imports

  bool operator==(const LinkInfo &) const = default;
};

/// The clauses of a module, from which a compiler can make its code again.
struct Archive {
  std::vector<std::string> files; // of the source, which `clauses` has by their numbers
  std::string clauses;            // see codegen/archive.h

  bool operator==(const Archive &) const = default;
};

enum class Format : uint8_t {
  Linked, // `.lp`
  Object, // `.lpo`
};

struct Module {
  Format format = Format::Linked;
  std::string name;

  // The module's own symbols: kinds[0] is number kPervasiveKindCount, and constants[0] is number
  // kPervasiveConstantCount. Scopes may be mixed; a file, and so a module read from one, has the
  // globals first, then the locals, then the hidden.
  std::vector<Kind> kinds;
  std::vector<Constant> constants;
  std::vector<Skeleton> skeletons;
  std::vector<std::string> strings;

  std::vector<PredicateTable> implications;
  std::vector<TermSwitch> termSwitches;
  std::vector<ConstantSwitch> constantSwitches;
  std::vector<IndexSwitch> indexSwitches;
  std::vector<ImportTable> imports; // Linked only, and then at least one
  LinkInfo link;                    // Object only

  std::vector<Instruction> code;

  // These are in the appendix, like the source names of symbols.
  SourceMap sourceMap;
  std::vector<Archive> archives; // of each module in it, from the top one on

  // These take and count the pervasives too.
  uint32_t kindCount() const;
  uint32_t constantCount() const;
  const Kind &kind(KindId id) const;
  const Constant &constant(ConstId id) const;
  const Skeleton &typeOf(ConstId id) const;

  KindId add(Kind kind);
  ConstId add(Constant constant);

  bool operator==(const Module &) const = default;
};

} // namespace lfc::abi
