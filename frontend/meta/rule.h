// A clause as search reads it, with a variable for each of its binders.
//
//   rule ::= {X:A} rule  |  goal -> rule  |  atom
//   goal ::= {x:A} goal  |  rule -> goal  |  atom
#pragma once

#include "frontend/lf/syntax/tree.h"
#include "frontend/meta/context.h"

namespace lfc::meta {

struct Atom {
  const Term *term;
  Span span;

  /// As it is written: a defined family has clauses and a mode of its own.
  ConstId family() const { return term->constant(); }
  Terms args() const { return term->args(); }
};

struct Hypothesis;

struct Goal {
  llvm::ArrayRef<Hypothesis> hypotheses; // outermost first
  Atom atom;
  Span span;
  const Term *type;   // the same goal as a closed type
  const Term *source; // and before it was instantiated with `scope`
  Terms scope;
};

struct Rule {
  Terms variables;               // without those of the arrows
  llvm::ArrayRef<Goal> premises; // in the order in which they are solved
  Atom head;
};

struct Hypothesis {
  const Term *variable;
  Rule rule;
  bool isAssumption; // search may use it, where it does not use a parameter
};

/// Coverage counts on each member of a block, whether or not search would use it. In a proof, a
/// parameter of a total family that may be called is therefore held to what an assumption is.
enum class Reading : uint8_t { AsProgram, AsProof };

/// Its variables are Fixed, and those that its goals bind are Parameters.
Rule openClause(ConstId clause, Context &context, Reading reading = Reading::AsProgram);
/// The same for a closed type that was not written out.
Goal openGoal(const Term *type, Span span, Context &context);

/// What a type needs to remember of its syntax.
const Layout *layoutOf(const lf::Syntax &type, lf::Arena &arena);

/// The first place within `span` at which `name` is written, or else all of `span`.
Span locate(Name name, Span span, const Context &context);

/// Whether solving a goal of the family `caller` may lead, through its clauses and its blocks, to
/// one of `callee`.
bool mayCall(ConstId caller, ConstId callee, Context &context);

} // namespace lfc::meta
