// What the directives so far have said of each constant. A claim that fails is recorded as if it
// held, so that it gets one error.
#pragma once

#include <deque>
#include <memory>
#include <optional>

#include "frontend/meta/terms.h"

namespace lfc::meta {

/// One for each argument, the implicit ones too.
using Mode = std::vector<lf::ModePattern::Argument>;

inline bool isInput(const lf::ModePattern::Argument &argument) {
  return argument.polarity == Polarity::Input;
}
inline bool isOutput(const lf::ModePattern::Argument &argument) {
  return argument.polarity == Polarity::Output || argument.polarity == Polarity::UniqueOutput;
}

using Block = lf::BlockDeclaration;

/// The binders of its members, which stand under those of its `some` variables.
inline const Term *membersOf(const Block &block) {
  const Term *type = block.type;
  for (uint32_t left = block.someCount; left > 0; --left)
    type = type->body();
  return type;
}

/// Its contexts are the sequences of instances of these.
using World = std::vector<const Block *>;

/// An order on the calls of one family.
struct Order {
  lf::OrderPattern::Kind kind;
  uint32_t position = 0; // of an Argument
  std::vector<Order> parts;
};

struct Termination {
  Order order;
  size_t time; // of the directive
  /// The families of the directive. One may call those before it without descending.
  std::shared_ptr<const std::vector<ConstId>> group;
};

struct Reduction {
  Order smaller;
  Relation relation;
  Order larger;
};

/// Where the parts of a type were written.
struct Layout {
  Span span;
  const Layout *domain = nullptr; // both null unless it was written as a binder or an arrow
  const Layout *body = nullptr;
};

struct Facts {
  // Of an object.
  const Layout *layout = nullptr;
  bool isIllModed = false; // and that has been reported

  // Of a family.
  std::vector<ConstId> clauses;
  std::shared_ptr<const Mode> mode;
  std::shared_ptr<const Mode> uniqueMode;
  std::shared_ptr<const World> world;
  std::shared_ptr<const Termination> termination;
  std::shared_ptr<const Termination> firstTermination;
  std::shared_ptr<const Reduction> reduction;
  bool isTotal = false;
  std::vector<std::string_view> lacks; // that have been reported
};

} // namespace lfc::meta
