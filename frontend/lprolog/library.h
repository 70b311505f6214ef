// The `.mod` and `.sig` files of one run, each parsed once.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontend/lprolog/damage.h"
#include "frontend/lprolog/syntax.h"

namespace lfc::lprolog {

class Library {
public:
  /// Gives the path of a file, such as "m.sig", if it is in the current folder or in TJPATH.
  using Finder = std::function<std::optional<std::string>(const std::string &)>;

  Library(source::Files &files, Diagnostics &diagnostics, Finder find)
      : files_(files), diagnostics_(diagnostics), find_(std::move(find)), damage_(diagnostics) {}

  /// `stem` is a module's name, perhaps after a folder. Reports errors once. Returns null if the
  /// file is missing, or it cannot be told what other files it needs.
  const Unit *load(const Name &stem, UnitKind kind);

  /// Makes `text` the signature of a module, whatever files there are.
  void supplySignature(const std::string &module, std::string text);

  Diagnostics &diagnostics() const { return diagnostics_; }
  Damage &damage() { return damage_; }

private:
  std::optional<source::FileId> read(const std::string &file, Span mention);
  std::optional<Unit> parse(source::FileId file, UnitKind kind, std::string_view stem);

  source::Files &files_;
  Diagnostics &diagnostics_;
  Finder find_;
  Damage damage_;
  std::map<std::string, std::optional<Unit>> units_;
};

/// The files that are being read, each for the one before it.
class Chain {
public:
  explicit Chain(Diagnostics &diagnostics) : diagnostics_(diagnostics) {}

  /// Reports a cycle, or a chain too long to follow, and then returns false.
  bool enter(const Name &name);
  void leave() { names_.pop_back(); }

private:
  Diagnostics &diagnostics_;
  std::vector<std::string_view> names_;
};

} // namespace lfc::lprolog
