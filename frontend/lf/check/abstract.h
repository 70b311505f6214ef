// The last pass of reconstruction: binds what is still free or unknown, and moves the result into
// the signature. Variables are bound in the order in which they occur, each after those of its
// type, as in Twelf.
#pragma once

#include "frontend/lf/check/unknowns.h"
#include "frontend/lf/syntax/tree.h"

namespace lfc::lf {

class Abstractor {
public:
  struct Variable {
    Name name;
    const Term *type;         // closed but for earlier variables
    const Postponed *waiting; // the equations that wait for it
  };
  /// In a query a written binder is a parameter even if it is not used.
  enum class UnusedBinders : uint8_t { BecomeArrows, Stay };

  Abstractor(Workspace &workspace, Unknowns &unknowns) : work_(workspace), unknowns_(unknowns) {}

  void reset(const SyntaxTree &tree, source::Span span, UnusedBinders unusedBinders);

  /// Lists the variables of `term`, and returns it without solved unknowns.
  const Term *collect(const Term *term);
  llvm::ArrayRef<Variable> variables() const { return variables_; }

  /// Stores a collected term, as it stands under binders for the first `count` variables.
  const Term *store(const Term *term, uint32_t count);
  /// Stores a collected term under a Pi or a Lam for each variable.
  const Term *close(const Term *term, Term::Tag binder);

private:
  static constexpr uint32_t kUnseen = UINT32_MAX;
  static constexpr uint32_t kBeingListed = UINT32_MAX - 1;

  uint32_t &positionOf(const Term *variable) {
    return (variable->is(Term::Tag::Free) ? freePositions_ : metaPositions_)[variable->number()];
  }
  void list(const Term *term);
  void listVariable(const Term *variable);
  const Term *storeUnder(const Term *term, uint32_t depth);
  const Term *storeNode(const Term *term, uint32_t depth);
  const Term *storePi(const Term *pi, uint32_t depth);

  Workspace &work_;
  Unknowns &unknowns_;
  const SyntaxTree *tree_ = nullptr;
  source::Span span_;
  UnusedBinders unusedBinders_ = UnusedBinders::Stay;
  std::vector<Variable> variables_;
  std::vector<uint32_t> freePositions_;
  std::vector<uint32_t> metaPositions_;
  Memo listed_;

  uint32_t count_ = 0;
  uint32_t innermostPi_ = 0; // a number for each Pi that is entered
  uint32_t piCount_ = 0;
  std::vector<uint8_t> isUsed_; // by level
  std::vector<const Term *> children_;
  Memo stored_;
};

} // namespace lfc::lf
