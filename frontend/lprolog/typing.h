// Infers the types in a phrase, and resolves its overloaded operators.
//
// Types are ir::Terms whose variables are numbered within the phrase, so closed types compare by
// address and a monomorphic program needs no unification at all.
#pragma once

#include "frontend/lprolog/term_parser.h"

namespace lfc::lprolog {

/// Any member may throw Abandoned after an error.
class Typing {
public:
  Typing(const Context &context, Phrase &phrase);

  void requireProposition();

  // The results. Their variables are those that the phrase leaves open.
  const ir::Term *typeOfPhrase() { return resolve(type_); }
  const ir::Term *typeOfVariable(uint32_t number) { return resolve(variableTypes_[number]); }
  /// What the variable `index` of the constant's scheme stands for in this occurrence.
  const ir::Term *typeArgument(const Expr &constant, uint32_t index);
  /// The occurrence with its type environment, in which `rename` replaces the variables.
  /// An overloaded operator whose operands could be of several sorts is that for integers.
  const ir::Term *constantOf(const Expr &constant,
                             llvm::function_ref<const ir::Term *(uint32_t)> rename);

private:
  struct Unknown {
    const ir::Term *value = nullptr;
    const ir::Term *resolved = nullptr;
    SortSet sorts = 0; // what it may become; empty for anything
  };

  /// A constant's scheme is copied only where it must be: until then its variables are looked up
  /// in `arguments_`, and the first type to meet one is simply stored there.
  struct Inferred {
    const ir::Term *type;
    const Expr *schemeOf = nullptr;
  };

  Inferred infer(Expr &expr);
  Inferred inferAtom(Expr &expr);
  Inferred inferLambda(Expr &lambda);
  Inferred apply(const Expr &application, Inferred function, const ir::Term *argument);
  const ir::Term *instantiate(Inferred inferred);

  bool match(Inferred expected, const ir::Term *actual);
  bool unify(const ir::Term *left, const ir::Term *right);
  bool bind(const ir::Term *variable, const ir::Term *value);
  bool occurs(const ir::Term *variable, const ir::Term *type);
  const ir::Term *fresh(SortSet sorts = 0);
  const ir::Term *follow(const ir::Term *type);
  const ir::Term *resolve(const ir::Term *type);
  void spendStep();

  [[noreturn]] void reportClash(Span span, const std::string &subject, const ir::Term *found,
                                const ir::Term *expected);
  std::string hintOnNamesakes(std::array<std::string_view, 2> types) const;
  [[noreturn]] void reportBadArgument(const Expr &application, Inferred function,
                                      const ir::Term *argument);

  const Context &context_;
  ir::TermPool &terms_;
  Phrase &phrase_;
  std::vector<Unknown> unknowns_;
  std::vector<const ir::Term *> arguments_; // of each constant, from its Expr::firstType on
  std::vector<const ir::Term *> variableTypes_;
  std::vector<const ir::Term *> binderTypes_;
  const ir::Term *type_ = nullptr;
  uint64_t steps_ = 0;
  uint32_t depth_ = 0;
};

} // namespace lfc::lprolog
