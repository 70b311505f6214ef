// A program as the clause passes see it: rules grouped into procedures, and no disjunctions.
#pragma once

#include <deque>

#include "ir/dispatch.h"
#include "ir/program.h"

namespace lfc::ir {

/// What holds of an argument at every call.
enum class Mode : uint8_t {
  Ground, // it has no logic variable
  Any,
  Fresh, // an unbound variable of the current universe, which the callee can reach in no other way
};

struct Procedure {
  ConstId name{};
  std::vector<Mode> modes; // one for each argument
  std::vector<Rule> rules;
  bool direct = false; // nothing is ever added to its rules, so calls need not look it up
  bool isWorthRaising = false;
  uint32_t raisedOver = 0;    // so many eigenvariables come first, and then functions of them
  bool hasDeepResult = false; // its last argument can have many binders, one inside the other
  Dispatch dispatch;
  std::vector<std::string> remarks;

  uint32_t arity() const { return static_cast<uint32_t>(modes.size()); }
};

/// Where a query or another module that calls `name` arrives.
struct Entry {
  ConstId name;
  ConstId procedure;
};

class Unit {
public:
  Signature signature;
  Program::Linkage linkage = Program::Linkage::Whole;
  std::vector<Entry> entries;
  bool entriesAreFresh = false; // every argument of an entry is Mode::Fresh
  ConstId eigenvariable{};      // what every Forall makes; its universe tells them apart
  bool explain = false;         // whether remarks are wanted
  std::deque<Procedure> procedures;

  TermPool &terms() { return signature.terms; }
  bool isWhole() const { return linkage == Program::Linkage::Whole; }
  bool isHidden(ConstId id) const { return signature[id].scope == Scope::Hidden; }

  /// Every predicate that is called, assumed or defined has a procedure, unless it is built in.
  Procedure *find(ConstId name);
  Procedure &add(ConstId name, uint32_t arity);
  /// Adds a direct procedure under a new hidden constant.
  Procedure &addHidden(std::string name, const Term *type, uint32_t arity, uint32_t typeCount);

  /// Also visits the rules of the procedures that are added meanwhile.
  template <class Visit> void forEachRule(const Visit &visit) {
    for (size_t i = 0; i < procedures.size(); ++i) // adding to a deque ends its iterators
      for (Rule &rule : procedures[i].rules)
        visit(rule);
  }

  /// By name: whether a term holds the constant, which is more than a call or a clause of it does.
  std::vector<bool> constantsInTerms() const;

  /// Removes the procedures that no entry can reach.
  void dropUnreachable();

  /// The same atom under another predicate.
  const Term *redirect(const Term *atom, ConstId predicate, Terms args);
  /// Adds a variable to a clause of the rule.
  const Term *quantify(Rule &rule, Clause &clause, std::string name, bool isType = false);
  /// A fact that holds of all arguments, to be given a body.
  Rule mostGeneralRule(const Procedure &procedure);

private:
  std::vector<Procedure *> byName_;
};

} // namespace lfc::ir
