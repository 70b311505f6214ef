// Decides  a < b: a term of the family a may occur in a term or in a type of the family b.
//
// It is the least transitive relation with a < b wherever the kind of b, or a type that ends in b,
// has a binder whose type ends in a. A frozen family gets no further constant and nothing new below
// it, so what has been checked of it stays true. All that is below a frozen family is frozen.
#pragma once

#include <deque>
#include <optional>

#include "frontend/meta/journal.h"
#include "frontend/meta/terms.h"

namespace lfc::meta {

class Subordination {
public:
  struct Edge {
    ConstId lower;
    ConstId upper;
  };

  Subordination(const lf::Signature &signature, Journal &journal, lf::Budget &budget)
      : signature_(signature), journal_(journal), budget_(budget) {}

  // Each of these adds what it can, and returns an edge that a frozen family refuses, if any does.
  /// Requires: it is given each family, in order.
  std::optional<Edge> addFamily(ConstId family);
  std::optional<Edge> addType(const Term *type);
  std::optional<Edge> add(Edge edge);

  bool isBelow(ConstId lower, ConstId upper);
  bool isBelowOrSame(ConstId lower, ConstId upper) {
    return lower == upper || isBelow(lower, upper);
  }
  bool areEquivalent(ConstId one, ConstId other) {
    return isBelowOrSame(one, other) && isBelowOrSame(other, one);
  }

  /// The directive that froze the family, if it is frozen.
  std::optional<Span> frozenBy(ConstId family) const { return nodeOf(family).frozenBy; }
  void freeze(ConstId family, Span directive);
  /// Thaws those above it too.
  void thaw(ConstId family);

  /// For each family, a line with those right below it.
  std::string describe() const;

private:
  static constexpr uint64_t kNever = 0;

  struct Node {
    ConstId family;
    std::vector<uint32_t> lower; // as positions in `nodes_`
    std::optional<Span> frozenBy;
    std::vector<uint64_t> closure; // a bit for each node below
    uint64_t closedAt = kNever;    // the time at which that was right
    uint64_t frozenAt = kNever;
  };

  uint32_t positionOf(ConstId family) const { return positions_[indexOf(family)]; }
  const Node &nodeOf(ConstId family) const { return nodes_[positionOf(family)]; }
  std::optional<Edge> addBinders(const Term *type, ConstId upper);
  bool isClosed(const Node &node) const;
  void close(Node &node);
  void forgetClosures() { forgottenAt_ = ++now_; }

  const lf::Signature &signature_;
  Journal &journal_;
  lf::Budget &budget_;
  std::deque<Node> nodes_;
  std::vector<uint32_t> positions_; // by constant
  uint64_t now_ = 1;                // passes with each change
  uint64_t forgottenAt_ = 1;
};

} // namespace lfc::meta
