// The clause level of the IR: hereditary Harrop clauses, as both front ends deliver them.
//
// Terms in clauses are closed and beta-normal. They need not be eta-long or eta-short.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "ir/signature.h"

namespace lfc::ir {

/// Where a rule came from, for messages.
struct Origin {
  std::string file;
  uint32_t line = 0;   // from 1; 0 if there is no place
  uint32_t column = 0; // from 1
  std::string label;   // the author's name for the rule, if it has one
};

/// Input that the compiler or the bytecode format cannot hold.
class LimitError : public std::runtime_error {
public:
  LimitError(Origin origin, const std::string &message)
      : std::runtime_error(message), origin(std::move(origin)) {}
  Origin origin;
};

struct Clause;

struct Goal {
  enum class Tag : uint8_t {
    True,
    Fail,
    Cut,    // commits to the innermost enclosing clause or branch of an Or
    Call,   // `term` is a constant with its arguments; it may be a pervasive such as `is`
    Solve,  // `term` has a variable at its head, and is interpreted at run time
    Unify,  // `term` = `other`
    And,    // `goals`, in order
    Or,     // `goals`, in order
    Forall, // `variable` is a new constant in goals[0]
    Exists, // `variable` is a new logic variable in goals[0]
    Assume, // goals[0] sees `assumed`, in order, before all older clauses
    // No front end makes these.
    Import,   // goals[0] sees the imported modules
    Reenter,  // goals[0] runs in the next universe, whose constant `variable` already is
    Leave,    // goals[0] runs in the previous universe
    Match,    // Unify, for an argument of the head: a run of these is solved as one equation
    Bind,     // Unify, where `term` is a fresh variable that `other` does not reach
    Unshared, // tests that `term` is a fresh variable, given that only `other` is at hand
  };

  Tag tag = Tag::True;
  const Term *term = nullptr;
  const Term *other = nullptr;
  VarId variable{};
  std::vector<Goal> goals;
  std::vector<Clause> assumed;

  bool is(Tag wanted) const { return tag == wanted; }

  static Goal call(const Term *atom);
  static Goal solve(const Term *atom);
  static Goal unify(const Term *left, const Term *right);
  static Goal match(const Term *parameter, const Term *pattern);
  static Goal bind(const Term *variable, const Term *value);
  /// Flattens nested conjunctions and drops True.
  static Goal all(std::vector<Goal> goals);
  static Goal any(std::vector<Goal> goals);
  static Goal around(Tag tag, Goal body, VarId variable = {});
  static Goal forall(VarId variable, Goal body);
  static Goal exists(VarId variable, Goal body);
  static Goal assume(std::vector<Clause> clauses, Goal body);
};

struct Clause {
  std::vector<VarId> quantified; // new at each use of the clause; type variables too
  const Term *head = nullptr;    // a constant with its arguments
  Goal body;

  ConstId predicate() const { return head->head()->constant(); }
};

struct Variable {
  std::string name;
  bool isType = false;
  bool isOnlyInResults = false; // an eigenvariable that types keep out of all but last arguments
};

/// A top-level clause. One table numbers its variables and those of the clauses it assumes; each
/// has exactly one binder: a clause's `quantified`, a Forall or an Exists.
struct Rule {
  Clause clause;
  std::vector<Variable> variables;
  Origin origin;
  std::vector<std::string> remarks; // what was decided about the rule and why, for --explain

  VarId addVariable(std::string name, bool isType = false) {
    variables.push_back({std::move(name), isType});
    return VarId(variables.size() - 1);
  }

  /// Another module's clauses may put an eigenvariable anywhere.
  void expectForeignClauses() {
    for (Variable &variable : variables)
      variable.isOnlyInResults = false;
  }
};

struct Program {
  enum class Linkage : uint8_t {
    Whole,    // all clauses are here, and only queries call from outside (.lp)
    Separate, // other modules may call, assume and extend what is not closed to them (.lpo)
  };

  Signature signature;
  std::vector<Rule> rules; // those of one predicate are tried in this order
  Linkage linkage = Linkage::Whole;
  /// If set, a query is one call of one of these, with distinct new variables as its arguments.
  /// Otherwise it may call any global predicate in any way.
  std::optional<std::vector<ConstId>> entries;
};

} // namespace lfc::ir
