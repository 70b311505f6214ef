// The first pass of reconstruction: simple type inference, which ignores indices.
//
// The shape of a type or a kind is its arrows and its families. Shapes are ordinary terms of which
// nothing else is read, so a constant's type is its own shape; a Meta is a shape variable. After
// this pass every term is applied to the right number and kind of arguments, and the second pass
// can give each free variable and each hole the most general type of its shape.
#pragma once

#include "frontend/lf/check/workspace.h"
#include "frontend/lf/fault.h"
#include "frontend/lf/memo.h"
#include "frontend/lf/syntax/tree.h"

namespace lfc::lf {

class Shapes {
public:
  explicit Shapes(Workspace &workspace) : work_(workspace) {}

  void reset(size_t freeVariables);

  /// Checks that `node` is a type, or perhaps a kind, and returns its shape.
  const Term *classifier(Syntax &node, bool mayBeKind);
  /// Checks an object or a family against the shape of a type or kind, if one is given.
  void check(Syntax &node, const Term *expected);
  /// The mistakes so far. The pass goes on after each.
  const std::vector<Fault> &faults() const { return faults_; }

  const Term *ofFreeVariable(uint32_t number) const { return free_[number]; }
  /// Follows solved variables at the top. A Meta comes back only if nothing determines it.
  const Term *resolve(const Term *shape);

private:
  struct Variable {
    const Term *solution;
    bool mayBeKind;
  };
  struct Inferred {
    const Term *classifier;
    const Term *family; // the shape of the term itself, unless it is an object
  };

  const Term *fresh(bool mayBeKind);
  const Term *arrow(const Term *domain, const Term *body);
  const Term *unfolded(const Term *shape) { return work_.signature.outline(resolve(shape)); }
  bool match(const Term *left, const Term *right);
  bool solve(uint32_t variable, const Term *shape);
  bool occurs(uint32_t variable, const Term *shape, Memo &seen);
  const Term *targetOf(const Term *shape);

  Inferred infer(Syntax &node);
  Inferred inferConstant(const Syntax &node);
  Inferred inferApplication(Syntax &node);
  const Term *checked(Syntax &node, const Term *expected);
  void mismatch(const Syntax &node, const Term *expected, const Term *found);
  void print(const Term *shape, std::string &out);
  std::string describe(const Term *shape);
  void report(const Syntax &node, std::string message);

  Workspace &work_;
  std::vector<Variable> variables_;
  std::vector<const Term *> free_;
  std::vector<const Term *> bound_;
  std::vector<Fault> faults_;
};

} // namespace lfc::lf
