// Emits the code that solves the equations of one clause.
//
//   A = cons X (s X)      get_structure x0 @cons +x1 +x2
//                         get_structure x2 @s x1
//                         finish
//
// Constructors are matched from the outside in. Abstractions and flexible terms are built and
// unified after them, when more of their variables are known. The order is the same whatever is
// known to be ground.
#pragma once

#include "ir/wam/term_builder.h"

namespace lfc::ir::wam {

class EquationSolver {
public:
  EquationSolver(Signature &signature, TermBuilder &builder)
      : signature_(signature), builder_(builder) {}

  struct Facts {
    const Term *type = nullptr;
    bool isGround = false; // matching such a term leaves nothing to finish
    bool isLastArgument = false;
    bool isLikelyNew = false; // a part of the last argument, which is mostly a result
  };

  void describe(Operand reg, Facts facts);

  void unify(const Term *left, const Term *right);
  void bind(const Term *variable, const Term *value);

  /// Completes the equations so far. Must come before anything that is not part of a head.
  void finish();

private:
  struct Match {
    Operand subject;
    const Term *pattern;
  };

  Facts factsOf(Operand reg) const;
  bool isNewVariable(const Term *term) const;
  bool hasOnlyNewFields(const Term *pattern) const;
  /// Whether the pattern is large, and has been asked about before.
  bool isRepeated(const Term *pattern);
  void match(Operand subject, const Term *pattern);
  void matchStructure(Operand subject, const Term *pattern, std::vector<Match> &rest);
  void matchUnderBinders(Operand subject, const Term *pattern);
  void unifyValues(Operand left, Operand right);
  void unifyPostponed();

  Signature &signature_;
  TermBuilder &builder_;
  std::vector<Facts> facts_; // by register
  std::vector<Match> postponed_;
  TermMap<bool> matched_;
  bool needsFinish_ = false;
};

} // namespace lfc::ir::wam
