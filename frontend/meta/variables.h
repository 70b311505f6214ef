// The variables of one check, as Free terms, and the memory of the terms that it builds.
//
// Each variable is closed: one that may depend on local variables is a function of them. All that
// happens after a mark can be undone, which also frees the terms that were built since.
#pragma once

#include "frontend/meta/facts.h"

namespace lfc::meta {

/// A block as it stands in some context.
struct Instance {
  const Block *block;
  Terms values; // a variable for each binder, eta-long

  Terms someValues() const { return values.take_front(block->someCount); }
  Terms members() const { return values.drop_front(block->someCount); }
};

struct Variable {
  enum class Sort : uint8_t {
    Unknown,   // unification may solve it
    Fixed,     // any object at all
    Parameter, // bound by a premise
    Member,    // of an instance, which unification may find to be the same as another
  };

  Sort sort;
  Name name;
  const Term *openType; // to be instantiated with `typeValues`, which few types ever need
  Terms typeValues;
  const Term *value = nullptr;
  const Instance *instance = nullptr;
  uint64_t visit = 0; // the last walk that met it
};

class Variables {
public:
  using Sort = Variable::Sort;

  /// Of its terms: see docs/limits.md.
  static constexpr size_t kBytes = size_t{256} << 20;

  explicit Variables(const lf::Signature &signature)
      : reducer(signature, store, budget), signature_(signature) {
    store.arena().setLimit(kBytes);
  }

  /// Forgets all.
  void reset();

  size_t size() const { return variables_.size(); }
  const Variable &operator[](uint32_t number) const { return variables_[number]; }
  /// Of a Free term.
  const Variable &operator[](const Term *term) const { return variables_[term->number()]; }
  bool isUnknown(const Term *term) const {
    return term->is(Tag::Free) && (*this)[term].sort == Sort::Unknown;
  }
  const Term *typeOf(uint32_t number);
  ConstId familyOf(uint32_t number) const {
    return signature_.targetFamily(variables_[number].openType);
  }

  /// A new variable without arguments, whose type is `type` instantiated with `values`.
  const Term *add(Sort sort, Name name, const Term *type, Terms values = {});
  /// A variable for each of the first `count` binders of `type`.
  TermSlots addForBinders(Sort sort, const Term *type, uint32_t count);
  /// A new instance, with an unknown for each of its `some` variables.
  const Instance &addInstance(const Block &block);
  /// The variable with that number, eta-long.
  const Term *termOf(uint32_t number);

  void solve(uint32_t number, const Term *value) { change(number).value = value; }
  void setSort(uint32_t number, Sort sort) { change(number).sort = sort; }

  /// Replaces solved variables at the head.
  const Term *resolve(const Term *term) {
    while (term->is(Tag::Free) && (*this)[term].value) {
      budget.spend();
      term = term->childCount == 0 ? (*this)[term].value
                                   : reducer.apply((*this)[term].value, term->args());
    }
    return term;
  }
  /// Replaces solved variables everywhere.
  const Term *expand(const Term *term) { return term->hasFree ? expandNode(term) : term; }

  /// Names a walk that is to meet each variable once.
  uint64_t newWalk() { return ++walks_; }
  bool isFirstVisit(uint32_t number, uint64_t walk) {
    return std::exchange(variables_[number].visit, walk) != walk;
  }

  /// Undoes, when it ends, what has happened in its time.
  class Scope {
  public:
    explicit Scope(Variables &variables)
        : variables_(variables), count_(variables.size()), changes_(variables.trail_.size()),
          memory_(variables.store.arena().mark()) {}
    Scope(const Scope &) = delete;
    Scope &operator=(const Scope &) = delete;
    ~Scope();

  private:
    Variables &variables_;
    size_t count_;
    size_t changes_;
    lf::Arena::Mark memory_;
  };

  lf::TermStore store;
  lf::Budget budget;
  lf::Reducer reducer;

private:
  Variable &change(uint32_t number) {
    trail_.emplace_back(number, variables_[number]);
    return variables_[number];
  }
  const Term *expandNode(const Term *term);

  const lf::Signature &signature_;
  std::vector<Variable> variables_;
  lf::TermStore bareStore_;
  std::vector<const Term *> bareTerms_; // by number; they outlive the variables
  std::vector<std::pair<uint32_t, Variable>> trail_;
  uint64_t walks_ = 0;
};

} // namespace lfc::meta
