// Emits the code that builds the terms of one clause, and knows where its variables are.
//
//   f X (g Y)      put_structure +x3 @g +x4
//                  put_structure +x5 @f x1 x3
//
// Inner terms come first, and a term that occurs twice is built once. Where F was built here,
// `x\ F x` takes its body as it is, since a redex would cost a substitution to whoever reads it.
//
// An abstraction of a goal may be built as a closure, `(v\ x\ p v x) X` for `x\ p X x`. Applying
// that does not suspend the value of X again: see codegen/suspensions.h. Data is not built so,
// since unifying a closure copies it.
#pragma once

#include <map>
#include <optional>

#include "ir/term_map.h"
#include "ir/types.h"
#include "ir/wam/code.h"

namespace lfc::ir::wam {

class TermBuilder {
public:
  /// What an assumed clause finds in the assuming one: registers, or atoms.
  using Captures = std::map<VarId, Operand>;

  TermBuilder(Signature &signature, const Rule &rule, Clause &clause, Captures captures,
              bool makesClosures);

  void emit(Op op, std::vector<Operand> operands = {});

  bool isDefined(const Term *variable) const;
  /// Says where the value of a variable, or of any term, is from now on.
  void define(const Term *term, Operand value);
  /// A new register for a term of the type, or for the type that `term` is.
  Operand registerFor(const Term *term, const Term *type);

  /// The term as a Use or an Atom. `type` is its type, if that is known.
  Operand value(const Term *term, const Term *type = nullptr);
  Operand inRegister(Operand value);
  /// `body` under binders that close it.
  Operand close(uint32_t binders, Operand body);
  /// The body of a closed function under so many binders, in which they are loose.
  Operand open(Operand function, uint32_t binders);
  /// Adds the terms to the operands of an instruction that must be emitted next, since it is what
  /// defines their new variables.
  void addFields(std::vector<Operand> &operands, Terms terms, ArgumentTypes types);
  void addTypes(std::vector<Operand> &operands, Terms types);

  /// Reads what has not been read of the assuming clause. That must be done before any call.
  void captureRest();

private:
  struct Abstraction {
    uint32_t binders;
    Operand body;
  };

  Operand abstract(uint32_t binders, Operand body);
  /// Null unless the function is closed, and was built by this clause.
  const Abstraction *abstractionIn(Operand function) const;
  void buildParts(Terms terms, ArgumentTypes types);
  Operand field(const Term *term, const Term *type);
  /// Null if the abstraction is of data, holds no variable, or is too large.
  const Term *closureOf(const Term *lambda);
  Operand build(const Term *term, const Term *type);
  Operand buildApplication(const Term *term, const Term *type);
  Operand buildWithTypes(Op op, std::vector<Operand> operands, Terms types);
  Operand capture(Captures::iterator captured);

  Signature &signature_;
  const Rule &rule_;
  Clause &clause_;
  Captures captures_;
  bool makesClosures_;
  TermMap<Operand> values_;                      // of variables, and of terms that have been built
  std::map<uint32_t, Abstraction> abstractions_; // by register
};

} // namespace lfc::ir::wam
