// Only the edges are kept up to date. What is below a family is worked out when someone asks, and
// that of a frozen family holds from then on.
#include "frontend/meta/subordination.h"

#include <llvm/ADT/STLExtras.h>

namespace lfc::meta {
namespace {

constexpr uint32_t kWordBits = 64;

bool hasBit(const std::vector<uint64_t> &bits, uint32_t position) {
  return position / kWordBits < bits.size() &&
         (bits[position / kWordBits] >> position % kWordBits & 1);
}

} // namespace

std::optional<Subordination::Edge> Subordination::addFamily(ConstId family) {
  positions_.resize(indexOf(family) + 1);
  positions_.back() = nodes_.size();
  journal_.append(nodes_, Node{family});
  return addBinders(signature_[family].type, family);
}

std::optional<Subordination::Edge> Subordination::addType(const Term *type) {
  return signature_.outline(type)->is(Tag::Pi) ? addBinders(type, signature_.targetFamily(type))
                                               : std::nullopt;
}

std::optional<Subordination::Edge> Subordination::addBinders(const Term *type, ConstId upper) {
  std::optional<Edge> refused;
  for (type = signature_.outline(type); type->is(Tag::Pi); type = signature_.outline(type->body()))
    for (const std::optional<Edge> edge :
         {add({signature_.targetFamily(type->domain()), upper}), addType(type->domain())})
      refused = refused ? refused : edge;
  return refused;
}

std::optional<Subordination::Edge> Subordination::add(Edge edge) {
  budget_.spend();
  Node &upper = nodes_[positionOf(edge.upper)];
  if (upper.frozenBy)
    return isBelow(edge.lower, edge.upper) ? std::nullopt : std::optional(edge);
  if (llvm::is_contained(upper.lower, positionOf(edge.lower)))
    return std::nullopt;
  upper.lower.push_back(positionOf(edge.lower));
  ++now_;
  journal_.onTakeBack([this, &upper] {
    upper.lower.pop_back();
    forgetClosures();
  });
  return std::nullopt;
}

bool Subordination::isBelow(ConstId lower, ConstId upper) {
  Node &node = nodes_[positionOf(upper)];
  if (!isClosed(node))
    close(node);
  return hasBit(node.closure, positionOf(lower));
}

bool Subordination::isClosed(const Node &node) const {
  return node.closedAt == now_ ||
         (node.frozenBy && node.closedAt >= std::max(node.frozenAt, forgottenAt_));
}

void Subordination::close(Node &node) {
  std::vector<uint64_t> bits(nodes_.size() / kWordBits + 1);
  for (std::vector<uint32_t> pending = node.lower; !pending.empty();) {
    const uint32_t position = pending.back();
    pending.pop_back();
    if (hasBit(bits, position))
      continue;
    bits[position / kWordBits] |= uint64_t{1} << position % kWordBits;
    const Node &lower = nodes_[position];
    if (!isClosed(lower))
      llvm::append_range(pending, lower.lower);
    else
      for (size_t word = 0; word < std::min(bits.size(), lower.closure.size()); ++word)
        bits[word] |= lower.closure[word];
  }
  node.closure = std::move(bits);
  node.closedAt = now_;
}

void Subordination::freeze(ConstId family, Span directive) {
  for (std::vector<uint32_t> pending{positionOf(family)}; !pending.empty();) {
    Node &node = nodes_[pending.back()];
    pending.pop_back();
    if (node.frozenBy)
      continue;
    journal_.set(node.frozenBy, directive);
    node.frozenAt = now_;
    llvm::append_range(pending, node.lower);
  }
}

void Subordination::thaw(ConstId family) {
  for (Node &node : nodes_)
    if (node.frozenBy && isBelowOrSame(family, node.family))
      journal_.set(node.frozenBy, std::nullopt);
}

std::string Subordination::describe() const {
  std::string text;
  for (const Node &node : nodes_) {
    text.append(signature_.nameOf(node.family)).append(node.frozenBy ? " #>" : " |>");
    for (const uint32_t lower : node.lower)
      text.append(" ").append(signature_.nameOf(nodes_[lower].family));
    text += '\n';
  }
  return text;
}

} // namespace lfc::meta
