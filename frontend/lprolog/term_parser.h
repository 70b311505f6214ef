// Parses one clause or query, with its operators, and looks up its names.
#pragma once

#include <deque>

#include "frontend/lprolog/scope.h"

namespace lfc::lprolog {

/// A term as it is written. Unlike an ir::Term it knows its place, and may have redexes.
struct Expr {
  enum class Tag : uint8_t {
    Constant, // `symbol`
    Literal,  // `literal`
    Variable, // `number` is a position in Phrase::variables
    Bound,    // `number` is a de Bruijn index, from 0
    Level,    // made in evaluation: the variable of the binder at depth `number`
    Apply,    // `left` to `right`
    Lambda,   // around `right`
  };

  Tag tag;
  Span span; // of the head, the operator or the binder
  uint32_t number = 0;
  uint32_t depth = 1;
  Expr *left = nullptr;
  Expr *right = nullptr;
  const Symbol *symbol = nullptr;
  const ir::Term *literal = nullptr;
  const ir::Term *annotation = nullptr; // the type that is written after a name or a binder
  uint32_t firstType = 0;               // set in typing: where a constant's type variables are

  bool is(Tag wanted) const { return tag == wanted; }
};

struct Phrase {
  Expr *root = nullptr;
  Span start;
  std::vector<std::string_view> variables;
  uint32_t typeVariableCount = 0; // of the annotations
  std::deque<Expr> nodes;

  Expr *add(const Expr &node, Diagnostics &diagnostics) {
    checkDepth(node.depth, diagnostics, start);
    return &nodes.emplace_back(node);
  }
};

/// What reading a phrase needs around it.
struct Context {
  ir::Signature &signature;
  const Scope &scope;
  Diagnostics &diagnostics;
};

enum class PhraseKind : uint8_t {
  Sentence, // ends in a period
  Answer,   // ends with the text; a name that is not declared counts as a variable
};

/// Throws Abandoned after an error.
Phrase parsePhrase(const Context &context, source::FileId file, uint32_t offset, PhraseKind kind);

} // namespace lfc::lprolog
