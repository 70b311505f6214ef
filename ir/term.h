// Simply typed lambda terms and their types: immutable, shared, and equal exactly when their
// addresses are. A binder's variable is a de Bruijn index; a clause's variable has a number.
#pragma once

#include <cstdint>
#include <deque>
#include <memory>
#include <memory_resource>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <llvm/ADT/ArrayRef.h>

namespace lfc::ir {

enum class ConstId : uint32_t {}; // a position in Signature::constants
enum class KindId : uint32_t {};  // a position in Signature::kinds
enum class VarId : uint32_t {};   // a position in Rule::variables, or a parameter of a type scheme

template <class Id> constexpr uint32_t indexOf(Id id) { return static_cast<uint32_t>(id); }

/// Passes recurse on terms and goals, so front ends refuse any that nest deeper than this.
inline constexpr uint32_t kMaxTermDepth = 250'000;

struct Term;
using Terms = llvm::ArrayRef<const Term *>;

struct Term {
  enum class Tag : uint8_t {
    Var,    // variable(): a logic variable, an eigenvariable or a type variable
    Bound,  // index(), counted from 1
    Const,  // constant(), with the types() that it carries at run time
    Int,    // integer()
    Real,   // real()
    String, // TermPool::text()
    App,    // head(), which is no App, and at least one of args()
    Lam,    // binders() around body(), which is no Lam
    Sort,   // a type: kind() applied to types()
    Arrow,  // a type: from() -> to()
  };

  Tag tag;
  bool hasVariables;
  uint16_t largestIndex; // of any bound variable in the term; saturates
  uint32_t payload;
  uint32_t looseDepth; // how many enclosing binders the term needs; 0 if it is closed
  uint32_t treeSize;   // nodes when sharing is undone; saturates
  uint32_t hash;
  Terms children;

  bool is(Tag other) const { return tag == other; }
  VarId variable() const { return VarId{payload}; }
  uint32_t index() const { return payload; }
  ConstId constant() const { return ConstId{payload}; }
  int32_t integer() const { return static_cast<int32_t>(payload); }
  float real() const;
  uint32_t binders() const { return payload; }
  const Term *body() const { return children[0]; }
  KindId kind() const { return KindId{payload}; }
  Terms types() const { return children; }
  const Term *from() const { return children[0]; }
  const Term *to() const { return children[1]; }

  /// A term that is no application is its own head, with no arguments.
  const Term *head() const { return is(Tag::App) ? children[0] : this; }
  Terms args() const { return is(Tag::App) ? children.drop_front() : Terms(); }
};

/// Owns terms. Moving a pool keeps its terms where they are.
class TermPool {
public:
  const Term *variable(VarId id) { return intern(Term::Tag::Var, indexOf(id), {}); }
  const Term *bound(uint32_t index) { return intern(Term::Tag::Bound, index, {}); }
  const Term *constant(ConstId id, Terms types = {}) {
    return intern(Term::Tag::Const, indexOf(id), types);
  }
  const Term *integer(int32_t value) {
    return intern(Term::Tag::Int, static_cast<uint32_t>(value), {});
  }
  const Term *real(float value);
  const Term *string(std::string_view text);
  /// Joins nested applications, and is `head` if there are no arguments. Does not reduce.
  const Term *apply(const Term *head, Terms args);
  /// Joins nested abstractions, and is `body` if there are no binders.
  const Term *lambda(uint32_t binders, const Term *body);
  const Term *sort(KindId kind, Terms args = {}) {
    return intern(Term::Tag::Sort, indexOf(kind), args);
  }
  const Term *arrow(const Term *from, const Term *to) {
    return intern(Term::Tag::Arrow, 0, {from, to});
  }
  /// A term like `model` with other children.
  const Term *rebuild(const Term *model, Terms children);

  const std::string &text(const Term *string) const { return strings_[string->payload]; }

private:
  const Term *intern(Term::Tag tag, uint32_t payload, Terms children);
  void grow();

  std::unique_ptr<std::pmr::monotonic_buffer_resource> memory_ =
      std::make_unique<std::pmr::monotonic_buffer_resource>();
  std::vector<const Term *> table_ = std::vector<const Term *>(1024); // open addressing
  size_t count_ = 0;
  std::deque<std::string> strings_;
  std::unordered_map<std::string_view, uint32_t> stringNumbers_;
};

} // namespace lfc::ir
