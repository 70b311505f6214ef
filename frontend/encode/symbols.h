// The kinds and constants that stand for those of an LF signature. Each is declared, under its LF
// name, when it is first asked for.
#pragma once

#include <array>
#include <optional>
#include <unordered_map>

#include "frontend/encode/omissions.h"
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

/// What a constant stands for: an LF object, less some of its arguments. The id may be None.
struct Object {
  lf::ConstId id = lf::ConstId::None;
  Omitted omitted;
};

class Symbols {
public:
  Symbols(const lf::Signature &source, ir::Signature &target, const Options &options,
          const Omissions &omissions);

  /// An object that has a symbol or, as an argument of `hastype`, a family.
  const ir::Term *constant(lf::ConstId id) {
    const ir::Term *known = placeOf(id);
    return known ? known : declareConstant(id);
  }
  /// What a clause builds its proof with: constant(), or another symbol that stores less.
  const ir::Term *proofConstructor(lf::ConstId clause);
  /// Whether `head`, a variable or a symbol, takes the LF argument at `position`.
  bool stores(const ir::Term *head, size_t position) const {
    return !head->is(ir::Term::Tag::Const) || ir::indexOf(head->constant()) >= objects_.size() ||
           !objects_[ir::indexOf(head->constant())].omitted.contains(position);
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

  /// By ir::ConstId. It may end early.
  const std::vector<Object> &objects() const { return objects_; }
  const std::unordered_map<lf::ConstId, ir::ConstId> &predicates() const { return predicates_; }
  const Omissions &omissions() const { return omissions_; }
  ir::TermPool &terms() { return target_.terms; }

private:
  static constexpr size_t kPageSize = 256;
  using Page = std::array<const ir::Term *, kPageSize>;

  const ir::Term *&placeOf(lf::ConstId id) {
    std::unique_ptr<Page> &page = constants_[lf::indexOf(id) / kPageSize];
    if (!page)
      page = std::make_unique<Page>();
    return (*page)[lf::indexOf(id) % kPageSize];
  }
  const ir::Term *declareConstant(lf::ConstId id);
  const ir::Term *declareObject(Object object);
  ir::ConstId declareFor(lf::ConstId id, ir::Terms parameters, const ir::Term *result);
  std::vector<const ir::Term *> indexTypes(lf::ConstId family);

  const lf::Signature &source_;
  ir::Signature &target_;
  const Options &options_;
  Omissions omissions_;
  std::optional<Operators> operators_; // where Options::readable

  std::vector<std::unique_ptr<Page>> constants_; // so that a small module costs little
  std::vector<Object> objects_;
  std::unordered_map<lf::ConstId, const ir::Term *> proofConstructors_;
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
