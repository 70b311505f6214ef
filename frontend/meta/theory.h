// The meta-theory of a signature: what its directives claim, checked as they are read.
#pragma once

#include "frontend/lf/loader.h"

namespace lfc::meta {

struct Options {
  bool isUnsafe = false;   // allows %trustme, %thaw and %assert
  bool autoFreezes = true; // a family is frozen once something has been checked of it
};

class Theory final : public lf::MetaHandler {
public:
  Theory(const lf::Signature &, source::Diagnostics &, Options options) : options_(options) {}

  /// A change takes effect with the next statement.
  Options &options() { return options_; }

  /// "12 meta-theory directives checked", and what was taken on trust.
  std::string summary() const { return ""; }
  /// For each family a line that lists the families whose terms may occur in its own.
  std::string describeSubordination() const { return ""; }

private:
  Options options_;
};

} // namespace lfc::meta
