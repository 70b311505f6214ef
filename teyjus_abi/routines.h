// Divides the code of a module among its procedures, for listings and profiles.
#pragma once

#include <string>
#include <vector>

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// The source map says what it can. Any other code belongs to the first entry of a table, or target
/// of a call, that reaches it without a call. All names are fit for a terminal.
class Routines {
public:
  struct Routine {
    std::string name;      // no other has it
    std::string title;     // that, with its modes and its predicate where they add something
    std::string predicate; // empty if there is none
    Label entry = 0;       // every call passes it
  };

  /// Stands for the query, and has the code that nothing reaches.
  static constexpr uint32_t kNone = 0;

  /// Requires: the module has been verified, and outlives this.
  explicit Routines(const Module &module);

  uint32_t size() const { return routines_.size(); }
  const Routine &operator[](uint32_t routine) const { return routines_[routine]; }
  uint32_t at(Label label) const { return routineOf_[label]; }

  /// Null unless the source map has one there.
  const SourceMap::Clause *clauseAt(Label label) const;

  /// Like "plus$1" or "plus$1+12", which counts instructions from the entry; or "L345" in a module
  /// without a source map.
  std::string nameOf(Label label) const;

  /// Whether that is the routine's name or its predicate's, in the source or in the module.
  bool answersTo(uint32_t routine, std::string_view name) const;

private:
  void addFromSourceMap();
  void addFromTables();
  void claim(Label entry, const std::string &name, const std::string &predicate);
  void spread(uint32_t routine, std::vector<bool> &isVisited);
  void makeNamesDistinct();

  const Module &module_;
  std::vector<Routine> routines_{{"(query)", "(query)"}};
  std::vector<uint32_t> routineOf_; // by instruction
};

} // namespace lfc::abi
