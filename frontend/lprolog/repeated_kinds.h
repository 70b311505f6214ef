// A module's signature may declare a built-in kind again, as in `kind list type -> type.` The
// built-in constants and the literals then have the declared kind.
//
// Typing knows only the built-in kind. The module has the declared one in its place, as tjcc's
// objects do, so that the types of both agree at run time.
#pragma once

#include <map>

#include "ir/signature.h"

namespace lfc::lprolog {

/// The built-in kind with the name and arity of `kind`, unless that is `o`; or else `kind`.
ir::KindId builtInTwin(const ir::Signature &signature, ir::KindId kind);

inline ir::KindId kindInTyping(const ir::Signature &signature, ir::KindId kind) {
  return signature[kind].scope == ir::Scope::Global ? builtInTwin(signature, kind) : kind;
}

/// Takes types between typing and a module.
class RepeatedKinds {
public:
  RepeatedKinds() = default;
  explicit RepeatedKinds(const ir::Signature &signature);

  const ir::Term *inTyping(const ir::Term *type, ir::TermPool &terms) const {
    return rename(type, builtInOf_, terms);
  }
  const ir::Term *inModule(const ir::Term *type, ir::TermPool &terms) const {
    return rename(type, declaredOf_, terms);
  }

private:
  using Renaming = std::map<ir::KindId, ir::KindId>;

  static const ir::Term *rename(const ir::Term *type, const Renaming &renaming,
                                ir::TermPool &terms);

  Renaming builtInOf_;
  Renaming declaredOf_;
};

} // namespace lfc::lprolog
