// Prints the terms of a check for a message, with the author's names and operators.
#pragma once

#include "frontend/lf/term_printer.h"
#include "frontend/meta/context.h"

namespace lfc::meta {

/// A variable keeps one name in all that one describer prints.
class Describer {
public:
  /// With `isPasteable`, nothing is cut short, and each name reads back as a variable.
  explicit Describer(Context &context, bool isPasteable = false);

  std::string operator()(const Term *term);
  /// "{x:A} {y:B}", for the binders of a closed type.
  std::string binders(const Term *type);
  /// A term that prints as `(term : type)`.
  const Term *ascribed(const Term *term, const Term *type);

private:
  void name(uint32_t number);

  Context &context_;
  Variables &variables_;
  bool isPasteable_;
  lf::TermPrinter printer_;
  std::vector<bool> isNamed_;
};

} // namespace lfc::meta
