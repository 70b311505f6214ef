// Finds the files from which a module is built.
#pragma once

#include <set>

#include "frontend/lprolog/library.h"

namespace lfc::driver {

class Scanner {
public:
  struct Rules {
    std::string object; // STEM.lpo needs its two files, and all signatures that they lead to
    std::string link;   // STEM.lp needs its object, and those of all that it accumulates or imports
    std::vector<std::string> loneSignatures; // of the former, those that are not of the latter
  };

  Scanner(source::Files &files, source::Diagnostics &diagnostics);

  /// Reports missing files, syntax errors and cycles; the rules are then incomplete.
  Rules scan(const std::string &stem);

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

} // namespace lfc::driver
