// What a name means at a point of the input: a bound variable, else a constant, else, if it is
// capitalised, a free variable of the statement.
#pragma once

#include "frontend/lf/signature.h"
#include "frontend/lf/syntax/lexer.h"
#include "frontend/lf/syntax/tree.h"

namespace lfc::lf {

class Scope {
public:
  Scope(const Signature &signature, source::Diagnostics &diagnostics)
      : signature_(signature), diagnostics_(diagnostics) {}

  void bind(Name name);
  void unbind();
  void unbindAll() {
    while (!binders_.empty())
      unbind();
  }

  /// Reports an undeclared name, and lets a Hole stand in for it.
  Syntax *resolve(const Token &token, Name name, SyntaxTree &tree);
  /// For a name in a directive. Throws a Fault if it is undeclared.
  ConstId constant(const Token &token, Name name);
  Fixity fixity(Name name) const {
    const ConstId id = signature_.find(name);
    return id == ConstId::None ? Fixity{} : signature_[id].fixity();
  }

  /// A name is broken when its declaration was refused. A statement that uses it is dropped in
  /// silence, so that one mistake gets one message.
  void setBroken(Name name, bool isBroken) { meaning(name).isBroken = isBroken; }

private:
  struct Meaning {
    uint32_t binder = 0;   // its position in binders_ from 1, or 0
    uint32_t variable = 0; // its position among the free variables, if that one has this name
    bool isBroken = false;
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
  void reportUndeclared(const Token &token) const;

  const Signature &signature_;
  source::Diagnostics &diagnostics_;
  std::vector<Meaning> meanings_;
  std::vector<Binder> binders_;
};

} // namespace lfc::lf
