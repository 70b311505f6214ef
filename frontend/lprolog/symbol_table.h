// The kinds and constants of one module. All the files that it reads share them by name, so each
// further declaration of a name must agree with the first.
#pragma once

#include "frontend/lprolog/scope.h"

namespace lfc::lprolog {

/// Any member may throw Abandoned after an error.
class SymbolTable {
public:
  SymbolTable(ir::Signature &signature, Diagnostics &diagnostics)
      : signature_(signature), diagnostics_(diagnostics) {}

  /// New symbols are global until this, and local after it.
  void endOwnSignature() { newScope_ = ir::Scope::Local; }

  /// Each of these makes what it declares visible in `scope`.
  void declareKind(const Name &name, uint32_t arity, TypeScope &scope);
  void declareAbbreviation(const Declaration &declaration, TypeScope &scope);
  void include(const TypeScope &other, TypeScope &scope);

  /// `type` may be null: another declaration must then give it.
  ir::ConstId declareConstant(const Name &name, const TypeSyntax *type, const TypeScope &scope);

  std::optional<ir::ConstId> findConstant(std::string_view name) const {
    const auto found = constants_.find(name);
    return found != constants_.end() ? std::optional(found->second.id) : std::nullopt;
  }

  /// Where a constant is first declared.
  Span placeOf(ir::ConstId id) const { return constants_.find(signature_[id].name)->second.span; }
  /// As it stands there, and so for as long as the files live.
  std::string_view nameOf(ir::ConstId id) const { return diagnostics_.files().text(placeOf(id)); }

private:
  template <class Id> struct Declared {
    Id id;
    Span span;
  };

  void addAbbreviation(const Abbreviation &abbreviation, TypeScope &scope);
  void giveType(const Name &name, const TypeSyntax &type, const TypeScope &scope, ir::ConstId id);
  [[noreturn]] void reportDisagreement(Span span, const std::string &message, Span other);

  ir::Signature &signature_;
  Diagnostics &diagnostics_;
  ir::Scope newScope_ = ir::Scope::Global;
  NameMap<Declared<ir::KindId>> kinds_;
  NameMap<Declared<ir::ConstId>> constants_;
};

} // namespace lfc::lprolog
