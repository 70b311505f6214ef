// The rules of make by which modules depend on their files.
#pragma once

#include <set>
#include <string>

#include "driver/modules/scanner.h"

namespace lfc::driver {

class Dependencies {
public:
  Dependencies(source::Files &files, source::Diagnostics &diagnostics)
      : files_(files), diagnostics_(diagnostics), scanner_(files, diagnostics) {}

  /// `operand` is a module's name, or the path of one of its sources. Reports missing files, syntax
  /// errors and cycles, and then returns false. Throws os::Failure.
  bool add(const std::string &operand);

  std::string rules() const;

private:
  bool addSpecification(const std::string &stem, const std::string &path);

  source::Files &files_;
  source::Diagnostics &diagnostics_;
  Scanner scanner_;
  std::string objects_;
  std::string links_;
  std::set<std::string> parts_; // files that a source can stop naming, and that can then be deleted
};

} // namespace lfc::driver
