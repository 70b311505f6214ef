// The second pass of reconstruction: turns well-shaped syntax into explicit, eta-long terms, with
// an unknown for each thing left out, and unifies their indices. A mistake is thrown as a Fault.
#pragma once

#include "frontend/lf/check/shapes.h"
#include "frontend/lf/check/unify.h"

namespace lfc::lf {

struct Typed {
  const Term *term;
  const Term *type;
};

/// Thrown for a variable or a hole whose type nothing determines.
struct Ambiguity : Fault {};

class Elaborator {
public:
  /// A free variable of a declaration stands for any object, and one of a query for some object.
  enum class Variables : uint8_t { Rigid, Flexible };

  Elaborator(Workspace &workspace, Shapes &shapes, Unknowns &unknowns, Unifier &unifier)
      : work_(workspace), shapes_(shapes), unknowns_(unknowns), unifier_(unifier) {}

  void reset(const SyntaxTree &tree, Variables variables);

  /// A type or a kind.
  const Term *classifier(Syntax &node);
  Typed infer(Syntax &node);
  const Term *check(Syntax &node, const Term *expected);

  /// What a flexible variable stands for, once it has been met.
  Typed flexibleVariable(uint32_t number) const {
    return {freeValues_[number], unknowns_.freeTypes[number]};
  }
  /// Two terms in the current context, for a message: they print differently if they can.
  std::pair<std::string, std::string> describe(const Term *left, const Term *right);

private:
  const Binding *context() const { return bindings_.empty() ? nullptr : bindings_.back(); }
  void bind(const Syntax &binder, const Term *type);
  const Term *arrows(Syntax &node);
  Typed application(Syntax &head, llvm::ArrayRef<Syntax *> arguments);
  const Term *typeOfFree(const Syntax &node);
  const Term *hole(const Syntax &node, const Binding *context, const Term *type);
  const Term *mostGeneral(const Term *shape, const Binding *context, const Syntax &owner);
  const Term *applyConstant(ConstId id, Terms arguments);
  void require(const Term *expected, const Term *found, const Syntax &node);

  Workspace &work_;
  Shapes &shapes_;
  Unknowns &unknowns_;
  Unifier &unifier_;
  const SyntaxTree *tree_ = nullptr;
  Variables variables_ = Variables::Rigid;
  std::vector<const Binding *> bindings_; // the context, by level
  std::vector<const Term *> domains_;     // of the chains of arrows being built
  std::vector<const Term *> freeValues_;  // of flexible variables
};

} // namespace lfc::lf
