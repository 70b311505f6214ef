// Finds the files from which a module is built.
#pragma once

#include <set>

#include "frontend/lprolog/library.h"

namespace lfc::tools {

/// Each member returns a rule for make, and reports missing files, syntax errors and cycles; the
/// rule is then incomplete.
class Scanner {
public:
  Scanner(source::Files &files, source::Diagnostics &diagnostics);

  /// STEM.lpo needs its two files, and all signatures that they lead to.
  std::string objectRule(const std::string &stem);
  /// STEM.lp needs its object, and those of all modules that it accumulates or imports.
  std::string linkRule(const std::string &stem);

private:
  struct Search {
    lprolog::UnitKind kind;
    lprolog::Chain chain;
    std::set<std::string_view> finished;
    std::vector<std::string> found;
  };

  void visitAll(const std::vector<lprolog::Name> &names, Search &search);
  void visit(const lprolog::Name &name, Search &search);

  source::Files &files_;
  source::Diagnostics &diagnostics_;
  lprolog::Library library_;
};

} // namespace lfc::tools
