// Copies rules from one signature into another, or within one with some symbols replaced.
#pragma once

#include "ir/program.h"
#include "ir/term_map.h"

namespace lfc::lprolog {

class Transplant {
public:
  /// Each symbol stays itself, until `kinds` or `constants` is changed.
  explicit Transplant(ir::Signature &signature) : Transplant(signature, signature) {}
  /// Requires: `to` has the symbols of `from`, with their numbers.
  Transplant(const ir::Signature &from, ir::Signature &to);

  /// A global symbol of `from` becomes what `renaming` says, and any other is added to `to`.
  /// Throws ir::LimitError if the two disagree.
  Transplant(const ir::Signature &from, const ir::Dependency &renaming, ir::Signature &to);

  const ir::Term *copy(const ir::Term *term);
  ir::Rule copy(ir::Rule rule);
  ir::Dependency copy(ir::Dependency dependency) const;

  size_t termCount() const { return termCount_; }

  // The places of the symbols, by their old numbers. They must not change once a term is copied.
  std::vector<ir::KindId> kinds;
  std::vector<ir::ConstId> constants;

private:
  template <class Entry, class Id, class Copy, class Agrees>
  std::vector<Id> place(const std::vector<Entry> &symbols,
                        const std::vector<std::pair<std::string, Id>> &renaming, Copy copyOf,
                        Agrees agrees);
  bool areAlike(const ir::Term *first, const ir::Term *second) const;

  const ir::Signature &from_;
  ir::Signature &to_;
  ir::TermMap<const ir::Term *> copies_;
  size_t termCount_ = 0;
};

} // namespace lfc::lprolog
