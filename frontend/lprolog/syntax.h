// A `.mod` or `.sig` file as it is written. Names point into the file's text.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "frontend/source/files.h"
#include "ir/signature.h"

namespace lfc::lprolog {

struct Name {
  std::string_view text;
  source::Span span;
};

struct TypeSyntax {
  enum class Tag : uint8_t { Variable, Constructor, Arrow };

  Tag tag;
  Name name;
  std::vector<TypeSyntax> args; // of an arrow: from, to
};

struct Declaration {
  /// In the order in which they take effect.
  enum class Tag : uint8_t {
    Kind,
    LocalKind,
    Abbreviation,
    Type,
    Local,
    Closed,
    UseOnly,
    ExportDef,
    Fixity,
  };

  Tag tag;
  std::vector<Name> names; // of an abbreviation: its name, then its parameters
  std::optional<TypeSyntax> type;
  std::optional<uint32_t> arity;
  ir::Fixity fixity = ir::Fixity::None;
  uint32_t precedence = 0;
};

enum class UnitKind : uint8_t { Module, Signature };

struct Unit {
  source::FileId file;
  Name name;
  std::vector<Name> imported;
  std::vector<Name> accumulated;
  std::vector<Name> accumulatedSignatures;
  std::vector<Name> usedSignatures;
  std::vector<Declaration> declarations;
  /// Where each clause begins. An operator may be declared after its use, so clauses are parsed
  /// only once all declarations are known.
  std::vector<uint32_t> clauses;
  bool isDamaged = false; // a declaration had an error, and may be missing
};

/// The keywords that declare operators, in the order of ir::Fixity.
inline constexpr std::string_view kFixityKeywords[] = {"infix",  "infixl",  "infixr",  "",
                                                       "prefix", "prefixr", "postfix", "postfixl"};

inline std::string_view keywordOf(ir::Fixity fixity) {
  return kFixityKeywords[static_cast<size_t>(fixity)];
}
inline bool isInfix(ir::Fixity fixity) { return fixity < ir::Fixity::None; }
inline bool isPrefix(ir::Fixity fixity) {
  return fixity == ir::Fixity::Prefix || fixity == ir::Fixity::PrefixRight;
}
inline bool isPostfix(ir::Fixity fixity) { return fixity >= ir::Fixity::Postfix; }

} // namespace lfc::lprolog
