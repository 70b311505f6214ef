// Which families' terms are compared only where their types are already the same. Two such terms
// agree on whatever their type determines, so that part need be neither stored nor compared.
//
// Search only writes the proofs that it finds. The terms that it compares are *data*: those that
// can occur in an index. Their types are unified along with them, and so become the same, unless
// that equation waits. Then `c z : a (F x)` and `c (s z) : a (F x)` can meet, and only the
// arguments show that they clash.
#pragma once

#include <unordered_set>

#include <llvm/ADT/STLFunctionalExtras.h>

#include "frontend/lf/limits.h"
#include "frontend/lf/memo.h"
#include "frontend/lf/query.h"

namespace lfc::encode {

/// It errs towards "not exact". The signature may grow between calls, and each part of it is read
/// once.
class Exactness {
public:
  explicit Exactness(const lf::Signature &signature) : signature_(signature) {}

  /// Takes in the declarations so far.
  void update();
  /// Requires: the declarations above `query` have been taken in.
  void add(const lf::Query &query);

  /// Whether a declared family is not data, or else no equation can wait on a part of its terms or
  /// of its indices.
  bool isExact(lf::ConstId family) const;
  /// Whether a term of the family can occur in an index.
  bool isData(lf::ConstId family) const {
    return hasGivenUp_ || lf::indexOf(family) >= families_.size() ||
           families_[lf::indexOf(family)].isData;
  }
  /// Whether no equation can wait at all.
  bool hasOnlyPatterns() const { return !hasGivenUp_ && !hasLooseFamily_; }

private:
  /// What search makes of a binder's variable.
  enum class Role : uint8_t { LogicVariable, Parameter };
  struct Binder {
    Role role;
    lf::ConstId family;
  };
  struct Family {
    std::vector<lf::ConstId> parts;  // the families that occur directly in its terms or indices
    std::vector<lf::ConstId> wholes; // those of which it is a part
    bool isData = false;
    bool isLoose = false; // a term of it can be a logic variable outside the pattern fragment
    bool mayWait = false; // it, or a part at any depth, is loose
  };

  void withinBudget(llvm::function_ref<void()> read);
  void readConstant(const lf::Constant &constant);
  void readType(const lf::Term *type, Role role, lf::ConstId family);
  void readType(const lf::Term *type, Role role) {
    readType(type, role, signature_.targetFamily(type));
  }
  void readObject(const lf::Term *object);
  void visit(const lf::Term *object, uint32_t depth, lf::Memo &seen);
  bool isPattern(const lf::Term *flexible, uint32_t depth) const;

  Family &operator[](lf::ConstId family) { return families_[lf::indexOf(family)]; }
  void link(lf::ConstId part, lf::ConstId whole);
  void markData(lf::ConstId family);
  void markLoose(lf::ConstId family);
  void markWaiting(lf::ConstId family);

  const lf::Signature &signature_;
  std::vector<Family> families_; // by lf::ConstId, for each constant that was taken in
  std::unordered_set<uint64_t> links_;
  std::vector<Binder> scope_;
  lf::Budget budget_;
  bool hasLooseFamily_ = false;
  bool hasGivenUp_ = false;
};

} // namespace lfc::encode
