// The kinds and constants that stand for those of an LF signature. Each is declared, under its LF
// name, when it is first asked for.
#pragma once

#include <optional>
#include <unordered_map>

#include "frontend/encode/operators.h"
#include "frontend/encode/options.h"
#include "frontend/lf/signature.h"
#include "ir/signature.h"

namespace lfc::encode {

/// Whether a constant stands for itself, and is not unfolded.
bool hasSymbol(const lf::Constant &constant, const Options &options);

/// The family whose clauses are tried for a goal of `type`, and which an object of it extends.
lf::ConstId searchedFamily(const lf::Signature &signature, const lf::Term *type,
                           const Options &options);

class Symbols {
public:
  Symbols(const lf::Signature &source, ir::Signature &target, const Options &options);

  /// An object that has a symbol or, as an argument of `hastype`, a family.
  const ir::Term *constant(lf::ConstId id) {
    const ir::Term *known = constants_[lf::indexOf(id)];
    return known ? known : declareConstant(id);
  }
  /// The predicate that the module exports for a family.
  ir::ConstId predicate(lf::ConstId family);
  /// A new, hidden predicate that takes the same arguments.
  ir::ConstId hiddenPredicate(lf::ConstId family);
  /// `def_d`, the predicate that holds of the value of a defined object d.
  ir::ConstId valuePredicate(lf::ConstId definition);
  /// A new global constant from `parameters` to `result`.
  ir::ConstId declare(std::string name, ir::Terms parameters, const ir::Term *result);

  /// The type of the terms that encode objects of `type`: its shape without its indices.
  /// Throws lf::LimitExceeded.
  const ir::Term *simpleType(const lf::Term *type);
  /// The same for the objects of a family.
  const ir::Term *proofType(lf::ConstId family);
  const ir::Term *proposition() { return terms().sort(ir::pervasive::kProposition); }

  /// The claim that `proof` has the type `family indices`. Without proofs, `proof` is null.
  const ir::Term *atom(ir::ConstId predicate, lf::ConstId family,
                       std::vector<const ir::Term *> indices, const ir::Term *proof);

  /// By ir::ConstId, the LF object that each constant stands for, or None. It may end early.
  const std::vector<lf::ConstId> &objects() const { return objects_; }
  ir::TermPool &terms() { return target_.terms; }

private:
  const ir::Term *declareConstant(lf::ConstId id);
  ir::ConstId declareFor(lf::ConstId id, ir::Terms parameters, const ir::Term *result);
  std::vector<const ir::Term *> indexTypes(lf::ConstId family);

  const lf::Signature &source_;
  ir::Signature &target_;
  const Options &options_;
  std::optional<Operators> operators_; // where Options::readable

  std::vector<const ir::Term *> constants_; // by lf::ConstId
  std::vector<lf::ConstId> objects_;
  std::unordered_map<lf::ConstId, const ir::Term *> sorts_;
  std::unordered_map<lf::ConstId, ir::ConstId> predicates_;
  std::unordered_map<lf::ConstId, ir::ConstId> valuePredicates_;
  std::unordered_map<const lf::Term *, const ir::Term *> functionTypes_;

  // Only where Options::usesHastype.
  const ir::Term *objectSort_ = nullptr;
  const ir::Term *familySort_ = nullptr;
  ir::ConstId hastype_{};
};

} // namespace lfc::encode
