// What a module declares: its kinds and constants, and what it takes from other modules.
#pragma once

#include <string>
#include <vector>

#include "ir/pervasives.h"

namespace lfc::ir {

enum class Scope : uint8_t {
  Global,    // named in the bytecode: queries and other modules can use it
  Local,     // a `local` of lambda Prolog: nameless, and out of reach of a query's variables
  Hidden,    // made by the compiler: nameless, and otherwise like a global
  Pervasive, // built into the machine, which knows it by its position
};

enum class Fixity : uint8_t {
  Infix,
  InfixLeft,
  InfixRight,
  None,
  Prefix,
  PrefixRight,
  Postfix,
  PostfixLeft,
};

struct Kind {
  std::string name;
  uint32_t arity = 0;
  Scope scope = Scope::Global;
};

struct Constant {
  std::string name;
  const Term *type = nullptr; // a scheme whose variables count from 0; a Hidden one may have none
  Scope scope = Scope::Global;
  uint32_t typeEnvSize = 0; // each occurrence carries the scheme's first so many variables
  Fixity fixity = Fixity::None;
  uint32_t precedence = 0;
  bool exportdef = false; // a predicate to which no other module adds clauses
  bool useonly = false;   // a predicate to which this module adds none
  std::string sourceName; // what the author called it, if a front end has changed that
  std::string note;       // what a front end has to say of it in a .sig, after its name

  const std::string &nameInSource() const { return sourceName.empty() ? name : sourceName; }
};

/// An accumulated or imported module, with what each of its global names stands for here.
struct Dependency {
  std::string module;
  std::vector<std::pair<std::string, KindId>> kinds;
  std::vector<std::pair<std::string, ConstId>> constants;
};

/// Pervasive kinds and constants come first, in the machine's order.
struct Signature {
  std::string name;
  TermPool terms;
  std::vector<Kind> kinds;
  std::vector<Constant> constants;
  std::vector<Dependency> accumulated;
  std::vector<Dependency> imported;

  const Kind &operator[](KindId id) const { return kinds[indexOf(id)]; }
  const Constant &operator[](ConstId id) const { return constants[indexOf(id)]; }
  Constant &operator[](ConstId id) { return constants[indexOf(id)]; }

  KindId add(Kind kind) {
    kinds.push_back(std::move(kind));
    return KindId(kinds.size() - 1);
  }
  ConstId add(Constant constant) {
    constants.push_back(std::move(constant));
    return ConstId(constants.size() - 1);
  }
};

/// The machine does not look at types, so the elements need not have the same one.
inline const Term *listOf(TermPool &terms, Terms elements) {
  const Term *list = terms.constant(pervasive::kNil);
  for (auto element = elements.rbegin(); element != elements.rend(); ++element)
    list = terms.apply(terms.constant(pervasive::kCons), {*element, list});
  return list;
}

} // namespace lfc::ir
