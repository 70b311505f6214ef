// Terms as they are written, with their names resolved and their operators applied.
#pragma once

#include <vector>

#include "frontend/lf/limits.h"
#include "frontend/lf/term.h"
#include "frontend/source/files.h"

namespace lfc::lf {

struct Syntax {
  enum class Kind : uint8_t {
    Type,
    Hole,       // `_`, or the type that the binder named payload leaves out
    Constant,   // payload is a ConstId; its implicit arguments are left out
    Explicit,   // the same in an answer, where they are not
    Bound,      // payload is a de Bruijn index, which does not count arrows
    Free,       // payload is a position among the statement's free variables
    Apply,      // children are the head and the arguments
    Arrow,      // first() -> last()
    Pi,         // {payload : first()} last()
    Lambda,     // [payload : first()] last()
    Ascription, // first() : last()
    Shared,     // in an answer, first() at several places of one context, to be checked once
  };

  Kind kind;
  uint32_t payload;
  uint32_t height;
  source::Span span;
  llvm::ArrayRef<Syntax *> children;

  // What reconstruction has learnt of a Hole or of a Shared node.
  const Term *shape = nullptr; // of its type or kind
  const Term *term = nullptr;  // of a Hole that is no object, its own shape
  const Term *type = nullptr;

  bool is(Kind other) const { return kind == other; }
  Syntax &first() const { return *children.front(); }
  Syntax &last() const { return *children.back(); }
};

struct FreeVariable {
  Name name;
  source::Span span; // of the first occurrence
  uint32_t occurrences = 0;
};

/// Owns the terms of one statement, and lists their free variables.
class SyntaxTree {
public:
  Syntax *add(Syntax::Kind kind, source::Span span, uint32_t payload = 0,
              llvm::ArrayRef<Syntax *> children = {}) {
    Syntax **copy = arena_.allocate<Syntax *>(children.size());
    uint32_t height = 1;
    for (size_t i = 0; i < children.size(); ++i) {
      copy[i] = children[i];
      height = std::max(height, children[i]->height + 1);
    }
    if (height > kMaxNesting)
      refuseNesting();
    ++size_;
    return arena_.make(Syntax{kind, payload, height, span, {copy, children.size()}});
  }

  size_t size() const { return size_; }
  void clear() {
    arena_.clear();
    variables.clear();
    size_ = 0;
  }

  std::vector<FreeVariable> variables;

private:
  Arena arena_;
  size_t size_ = 0;
};

} // namespace lfc::lf
