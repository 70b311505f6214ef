// Turns a phrase into beta-normal ir::Terms. Redexes are reduced with environments instead of
// substitution, so every part of a clause keeps its place in the source until it is quoted.
#pragma once

#include "frontend/lprolog/term_parser.h"

namespace lfc::lprolog {

struct Environment;

struct Value {
  const Expr *expr;
  const Environment *environment = nullptr; // what the Bound variables of `expr` stand for
};

struct Environment {
  Value value;
  const Environment *parent;
  const Environment *shortcut; // a farther ancestor, which makes a lookup logarithmic
  uint32_t size;
};

/// A weak head normal form.
struct Spine {
  const Expr *head;
  std::vector<Value> args;
};

/// Any member may throw Abandoned after an error.
class Evaluator {
public:
  /// Gives the term for a Constant or a Variable.
  using Atoms = std::function<const ir::Term *(const Expr &)>;

  Evaluator(const Context &context, const Phrase &phrase, Atoms atoms);

  Spine spineOf(Value value);
  /// Applies `function` to a Variable, whose number may lie beyond those of the phrase.
  Value open(Value function, uint32_t variable);
  const ir::Term *quote(Value value);

private:
  Value reduce(Value value, size_t firstArgument);
  const ir::Term *quoteAtom(const Expr &atom);
  const Environment *extend(const Environment *parent, Value value);

  const Context &context_;
  Span start_;
  Atoms atoms_;
  std::deque<Environment> environments_;
  std::deque<Expr> nodes_;
  std::vector<Value> arguments_; // the first of a spine is on top
  std::vector<const ir::Term *> quoted_;
  uint32_t binders_ = 0;
  uint32_t depth_ = 0;
  uint64_t stepsLeft_;
};

} // namespace lfc::lprolog
