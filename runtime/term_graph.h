// Terms and types as they enter and leave the machine: one flat table, with no pointers.
#pragma once

#include <bit>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace lfc::runtime {

using NodeId = uint32_t;

/// A node's children always come before it, so a single pass in order converts a whole graph
/// with no recursion. Nodes may be shared. Constants and kinds have their run-time numbers:
/// pervasives first, then global, local and hidden ones. Lists use `nil` and `::` like any others.
class TermGraph {
public:
  enum class Kind : uint8_t {
    Variable,     // value: its number
    Constant,     // value: its number; children: its type environment
    Bound,        // value: de Bruijn index, 1 for the innermost binder
    Integer,      // see integerOf
    Real,         // see realOf
    String,       // see textOf
    Stream,       // only in answers; textOf describes it
    Apply,        // children: the head, then one or more arguments
    Lambda,       // value: how many binders; child: the body
    TypeVariable, // value: its number, counted apart from Variable
    TypeApply,    // value: a kind's number; children: its arguments, if any
    TypeArrow,    // children: from, to
  };

  struct Node {
    Kind kind;
    uint32_t value = 0;
    uint32_t level = 0; // of a Constant in an answer: eigenvariables differ by number and level
    uint32_t firstChild = 0;
    uint32_t childCount = 0;
  };

  NodeId add(Kind kind, uint32_t value, std::span<const NodeId> children = {}, uint32_t level = 0) {
    nodes_.push_back({kind, value, level, uint32_t(children_.size()), uint32_t(children.size())});
    children_.insert(children_.end(), children.begin(), children.end());
    return NodeId(nodes_.size() - 1);
  }
  NodeId addText(Kind kind, std::string text) {
    texts_.push_back(std::move(text));
    return add(kind, uint32_t(texts_.size() - 1));
  }

  NodeId variable(uint32_t number) { return add(Kind::Variable, number); }
  NodeId constant(uint32_t number, std::span<const NodeId> types = {}) {
    return add(Kind::Constant, number, types);
  }
  NodeId bound(uint32_t index) { return add(Kind::Bound, index); }
  NodeId integer(int32_t value) { return add(Kind::Integer, uint32_t(value)); }
  NodeId real(float value) { return add(Kind::Real, std::bit_cast<uint32_t>(value)); }
  NodeId string(std::string text) { return addText(Kind::String, std::move(text)); }
  NodeId apply(NodeId head, std::span<const NodeId> arguments) {
    if (arguments.empty())
      return head;
    const NodeId id = add(Kind::Apply, 0, {&head, 1});
    children_.insert(children_.end(), arguments.begin(), arguments.end());
    nodes_[id].childCount += uint32_t(arguments.size());
    return id;
  }
  NodeId lambda(uint32_t binders, NodeId body) {
    return binders == 0 ? body : add(Kind::Lambda, binders, {&body, 1});
  }
  NodeId typeVariable(uint32_t number) { return add(Kind::TypeVariable, number); }
  NodeId typeApply(uint32_t kind, std::span<const NodeId> arguments = {}) {
    return add(Kind::TypeApply, kind, arguments);
  }
  NodeId typeArrow(NodeId from, NodeId to) {
    const NodeId both[] = {from, to};
    return add(Kind::TypeArrow, 0, both);
  }

  size_t size() const { return nodes_.size(); }
  const Node &operator[](NodeId id) const { return nodes_[id]; }
  std::span<const NodeId> childrenOf(NodeId id) const {
    return std::span(children_).subspan(nodes_[id].firstChild, nodes_[id].childCount);
  }
  int32_t integerOf(NodeId id) const { return int32_t(nodes_[id].value); }
  float realOf(NodeId id) const { return std::bit_cast<float>(nodes_[id].value); }
  const std::string &textOf(NodeId id) const { return texts_[nodes_[id].value]; }

private:
  std::vector<Node> nodes_;
  std::vector<NodeId> children_;
  std::vector<std::string> texts_;
};

/// A term from outside: a goal, or what `read` has parsed. A constant given without its type
/// environment gets fresh type variables.
struct Query {
  TermGraph graph;
  NodeId term = 0;
  NodeId type = 0; // of `term`; only `read` and its like look at it

  /// The name of each Variable, by number. Answers give no value for one named "_", and
  /// their text has the last one first.
  std::vector<std::string> variables;
};

/// A solution, in beta-normal form; it is not always eta-long. A Variable numbered below
/// `values.size()` is that variable of the query, still unbound; the others are new.
struct Answer {
  struct Equation {
    NodeId left, right; // may have loose Bound nodes, for binders that both sides were under
  };

  TermGraph graph;
  std::vector<NodeId> values; // one for each variable of the query; for "_", just that variable
  std::vector<Equation> constraints; // those outside the pattern fragment, newest first
};

} // namespace lfc::runtime
