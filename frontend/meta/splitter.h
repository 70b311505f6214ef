// Divides the values of an unknown by their heads. The head of a canonical term is a variable that
// the term binds itself, a member of one of the world's blocks, or a constant.
#pragma once

#include "frontend/meta/context.h"

namespace lfc::meta {

class Splitter {
public:
  struct Head {
    enum class Kind : uint8_t { Local, Member, Constant };

    Kind kind;
    uint32_t number; // a level, a position among the block's binders, or a ConstId
    const Block *block = nullptr;
  };
  enum class Case : uint8_t {
    Impossible,
    Possible,
    Unsettled, // an equation lies outside the pattern fragment
  };

  Splitter(const World &world, Context &context)
      : world_(world), context_(context), variables_(context.variables) {}

  /// The heads that its type does not rule out at a glance.
  std::vector<Head> headsOf(uint32_t unknown);
  /// Gives the unknown one head.
  Case enter(uint32_t unknown, const Head &head);

private:
  bool mayFit(const Term *type, const Term *pattern);

  const World &world_;
  Context &context_;
  Variables &variables_;
};

} // namespace lfc::meta
