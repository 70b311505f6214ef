// What a name means at a point of the input: a bound variable, else a constant, else, if it is
// capitalised, a free variable of the statement.
#pragma once

#include "frontend/lf/fault.h"
#include "frontend/lf/signature.h"
#include "frontend/lf/syntax/lexer.h"
#include "frontend/lf/syntax/tree.h"

namespace lfc::lf {

class Scope {
public:
  struct Undeclared {
    Name name;
    Fault fault;
    std::string_view meant; // empty if there is no telling
  };

  explicit Scope(const Signature &signature) : signature_(signature) {}

  void startStatement();
  void bind(Name name);
  void unbind();

  /// A Hole stands in for a name that is undeclared or lost.
  Syntax *resolve(const Token &token, Name name, SyntaxTree &tree);
  /// For a name in a directive. Throws an empty Fault if it is undeclared or lost.
  ConstId constant(const Token &token, Name name);
  Fixity fixity(Name name) const {
    const ConstId id = signature_.find(name);
    return id == ConstId::None || isLost(name) ? Fixity{} : signature_[id].fixity();
  }

  /// Of the statement, each once.
  const std::vector<Undeclared> &undeclared() const { return undeclared_; }
  /// Whether the statement has a stand-in, and so cannot be checked.
  bool hasStandIn() const { return hasStandIn_; }

  /// A name is lost when its declaration was refused. Its uses get no message, so that one slip
  /// gets one.
  void setLost(Name name, bool isLost) { meaning(name).isLost = isLost; }
  bool isLost(Name name) const {
    return indexOf(name) < meanings_.size() && meanings_[indexOf(name)].isLost;
  }
  /// The same for any undeclared name of which `word` may be a garbled form.
  void addGarbled(std::string_view word) { garbled_.push_back(word); }
  /// Takes the statement's undeclared names to have lost their declarations, unless it is a binder
  /// that they seem to lack.
  void loseUndeclared();
  void forgetLosses() {
    garbled_.clear();
    for (Meaning &each : meanings_)
      each.isLost = false;
  }

private:
  struct Meaning {
    uint32_t binder = 0;   // its position in binders_ from 1, or 0
    uint32_t variable = 0; // its position among the free variables, if that one has this name
    bool isLost = false;
    bool hasBeenBound = false;
  };
  struct Binder {
    Name name;
    uint32_t shadowed;
  };

  Meaning &meaning(Name name) {
    if (indexOf(name) >= meanings_.size())
      meanings_.resize(2 * indexOf(name) + 1);
    return meanings_[indexOf(name)];
  }
  void noteMissing(const Token &token, Name name);
  Undeclared describe(const Token &token, Name name) const;

  const Signature &signature_;
  std::vector<Meaning> meanings_;
  std::vector<Binder> binders_;
  std::vector<std::string_view> garbled_;
  std::vector<Undeclared> undeclared_;
  bool hasStandIn_ = false;
};

} // namespace lfc::lf
