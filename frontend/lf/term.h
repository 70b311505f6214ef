// LF kinds, types and objects in one representation: immutable, beta-normal, in spine form.
//
// A term of the signature or of a query is also fully explicit and eta-long, has its abbreviations
// expanded, and holds no Free or Meta. Terms share subterms, so a walk that is to stay linear
// remembers its results for large nodes (memo.h). Equal terms need not have the same address.
#pragma once

#include <cstdint>

#include <llvm/ADT/ArrayRef.h>

#include "frontend/lf/arena.h"

namespace lfc::lf {

enum class ConstId : uint32_t { None = UINT32_MAX }; // a position in the Signature
enum class Name : uint32_t { None = 0 };             // spelt by Signature::text; None is ""

template <class Id> constexpr uint32_t indexOf(Id id) { return static_cast<uint32_t>(id); }

/// Adds `value` to a hash. The high bits of the result are the good ones.
constexpr uint64_t mixHash(uint64_t hash, uint64_t value) {
  return (hash + (hash >> 32) + value) * 0x9E3779B97F4A7C15;
}

struct Term;
using Terms = llvm::ArrayRef<const Term *>;
using TermSlots = llvm::MutableArrayRef<const Term *>;

struct Term {
  enum class Tag : uint8_t {
    Type,  // the kind `type`
    Pi,    // {name() : domain()} body(); an arrow binds a variable too
    Lam,   // [name()] body(); the variable's type follows from the term's
    Const, // a declared constant() applied to args()
    Def,   // a defined constant() applied to args()
    Bound, // the variable index() applied to args(); 0 is the innermost binder
    Free,  // the variable number() applied to args(): in an answer, a logic variable
    Meta,  // during reconstruction, the unknown number(); args() stand for its whole context
           // in an answer, a hole
  };

  Tag tag;
  /// Of a Pi. False means that search takes the domain as a premise or an assumption: the Pi is an
  /// arrow, or it stands in a declaration, is not implicit, and its variable does not occur.
  bool isDependent : 1;
  bool isRun : 1;    // of a Meta: args() are consecutive variables, outermost first
  bool isStored : 1; // belongs to a Signature
  bool hasDef : 1;
  bool hasFree : 1;
  bool hasMeta : 1;
  uint16_t size; // nodes when sharing is undone; saturates
  uint32_t payload;
  uint32_t looseDepth; // how many enclosing binders the term needs; 0 if it is closed
  uint32_t height;
  uint32_t hash; // of a stored term
  uint32_t childCount;
  const Term *const *childArray;

  bool is(Tag other) const { return tag == other; }
  bool isBinder() const { return is(Tag::Pi) || is(Tag::Lam); }
  bool isClosed() const { return looseDepth == 0; }
  Terms children() const { return {childArray, childCount}; }

  Name name() const { return Name{payload}; }
  const Term *domain() const { return childArray[0]; }
  const Term *body() const { return childArray[childCount - 1]; }
  ConstId constant() const { return ConstId{payload}; }
  uint32_t index() const { return payload; }
  uint32_t number() const { return payload; }
  Terms args() const { return children(); }
  /// Of a run: the index of its last, innermost variable.
  uint32_t runStart() const { return looseDepth - childCount; }
  /// 1 if the child at `position` is under this node's binder, else 0.
  uint32_t bindsIn(size_t position) const { return isBinder() && position + 1 == childCount; }
};

/// Builds and owns terms. A term may point into another store that lives at least as long.
class TermStore {
public:
  static const Term *type();
  /// Stands in an answer for an implicit argument that it leaves out.
  static const Term *hole();
  const Term *pi(Name name, const Term *domain, const Term *body, bool isDependent);
  const Term *lambda(const Term *body, Name name = Name::None);
  const Term *constant(ConstId id, Terms args = {}) {
    return adopt(Term::Tag::Const, indexOf(id), copy(args));
  }
  const Term *bound(uint32_t index, Terms args = {}) {
    return args.empty() ? run(index, 1)[0] : adopt(Term::Tag::Bound, index, copy(args));
  }
  const Term *free(uint32_t number, Terms args = {}) {
    return adopt(Term::Tag::Free, number, copy(args));
  }
  /// An unknown over the `count` variables from `start` outwards, built in constant time.
  const Term *metaOverRun(uint32_t number, uint32_t start, uint32_t count);

  /// Room for children, to be filled and passed to adopt() or rebuild(), which do not copy them.
  TermSlots slots(size_t count) { return {arena_.allocate<const Term *>(count), count}; }
  TermSlots copy(Terms terms);
  Term *adopt(Term::Tag tag, uint32_t payload, Terms children);
  /// A term like `model` with other children.
  Term *rebuild(const Term *model, Terms children) {
    Term *term = adopt(model->tag, model->payload, children);
    term->isDependent = model->isDependent;
    return term;
  }
  /// Applies `change(child, position)` to each child. Builds nothing if none of them changes.
  template <class Change> const Term *mapChildren(const Term *term, Change change) {
    TermSlots children;
    for (size_t i = 0; i < term->childCount; ++i) {
      const Term *child = change(term->childArray[i], i);
      if (child != term->childArray[i] && children.empty())
        children = copy(term->children());
      if (!children.empty())
        children[i] = child;
    }
    return children.empty() ? term : rebuild(term, children);
  }

  /// For other objects that live as long as the terms.
  Arena &arena() { return arena_; }
  size_t bytes() const { return arena_.bytes(); }
  void clear() { arena_.clear(); }

private:
  Terms run(uint32_t start, uint32_t count) {
    if (start + count > variables_.size())
      growVariables(start + count);
    return variables_.drop_back(start).take_back(count);
  }
  void growVariables(size_t needed);

  Arena arena_;
  Arena variableArena_;
  Terms variables_; // ..., Bound 2, Bound 1, Bound 0
};

} // namespace lfc::lf
