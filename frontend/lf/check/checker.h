// Reconstruction of whole statements, in three passes: shapes.h, elaborate.h and abstract.h.
// A mistake is thrown as a Fault, and work beyond the limits as LimitExceeded.
#pragma once

#include "frontend/lf/check/abstract.h"
#include "frontend/lf/check/elaborate.h"
#include "frontend/lf/syntax/statement.h"

namespace lfc::lf {

class Checker {
public:
  /// Where a statement has several mistakes, they go to `faults`, and an empty Fault is thrown.
  Checker(Signature &signature, std::vector<Fault> &faults);

  /// The constant, not yet added to the signature.
  Constant declare(const Declaration &declaration, const SyntaxTree &tree, source::Span span);
  /// The query, without its moment.
  Query ask(const QueryDirective &directive, const SyntaxTree &tree, source::Span span);
  /// What is wrong with an answer, if anything.
  std::optional<std::string> verify(const Query &query, const Answer &answer);
  /// What the answer to a %solve defines: each %define, and last the proof.
  std::vector<Constant> define(const Query &query, const Answer &answer);

private:
  struct CheckedAnswer {
    Terms values;
    const Term *proof;
  };

  void start(const SyntaxTree &tree, Elaborator::Variables variables);
  void checkShapes(const Declaration &declaration);
  void stopIfMisshapen();
  Typed elaborate(const Declaration &declaration);
  Constant generalise(Name name, Typed declared, const SyntaxTree &tree, source::Span span);
  std::vector<Postponed> unsolvedEquations(const Postponed *waiting);
  std::vector<Equation> collectEquations();
  CheckedAnswer checkAnswer(const Query &query, const Answer &given);

  std::vector<Fault> &faults_;
  Workspace work_;
  Shapes shapes_;
  Unknowns unknowns_;
  Unifier unifier_;
  Elaborator elaborator_;
  Abstractor abstractor_;
  SyntaxTree answerTree_;
};

} // namespace lfc::lf
