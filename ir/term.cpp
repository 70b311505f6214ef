#include "ir/term.h"

#include <algorithm>
#include <bit>
#include <limits>

namespace lfc::ir {
namespace {

uint32_t hashNode(Term::Tag tag, uint32_t payload, Terms children) {
  constexpr uint64_t kMultiplier = 0x9e3779b97f4a7c15;
  uint64_t hash = (uint64_t{payload} << 8 | static_cast<uint8_t>(tag)) * kMultiplier;
  for (const Term *child : children)
    hash = (std::rotl(hash, 23) ^ child->hash) * kMultiplier;
  return static_cast<uint32_t>(hash >> 32);
}

} // namespace

float Term::real() const { return std::bit_cast<float>(payload); }

const Term *TermPool::real(float value) {
  return intern(Term::Tag::Real, std::bit_cast<uint32_t>(value), {});
}

const Term *TermPool::string(std::string_view text) {
  auto found = stringNumbers_.find(text);
  if (found == stringNumbers_.end()) {
    const auto number = static_cast<uint32_t>(strings_.size());
    found = stringNumbers_.emplace(strings_.emplace_back(text), number).first;
  }
  return intern(Term::Tag::String, found->second, {});
}

const Term *TermPool::apply(const Term *head, Terms args) {
  if (args.empty())
    return head;
  static thread_local std::vector<const Term *> children; // kept, to save an allocation a call
  children.assign(1, head->head());
  children.insert(children.end(), head->args().begin(), head->args().end());
  children.insert(children.end(), args.begin(), args.end());
  return intern(Term::Tag::App, 0, children);
}

const Term *TermPool::lambda(uint32_t binders, const Term *body) {
  if (binders == 0)
    return body;
  if (body->is(Term::Tag::Lam))
    return intern(Term::Tag::Lam, binders + body->binders(), body->body());
  return intern(Term::Tag::Lam, binders, body);
}

const Term *TermPool::rebuild(const Term *model, Terms children) {
  if (model->is(Term::Tag::App) && children[0]->is(Term::Tag::App))
    return apply(children[0], children.drop_front());
  if (model->is(Term::Tag::Lam))
    return lambda(model->binders(), children[0]);
  return intern(model->tag, model->payload, children);
}

const Term *TermPool::intern(Term::Tag tag, uint32_t payload, Terms children) {
  const uint32_t hash = hashNode(tag, payload, children);
  size_t at = hash & (table_.size() - 1);
  for (; table_[at] != nullptr; at = (at + 1) & (table_.size() - 1)) {
    const Term *known = table_[at];
    if (known->hash == hash && known->tag == tag && known->payload == payload &&
        known->children == children)
      return known;
  }

  bool hasVariables = tag == Term::Tag::Var;
  uint32_t looseDepth = tag == Term::Tag::Bound ? payload : 0;
  uint32_t largestIndex = std::min<uint32_t>(looseDepth, std::numeric_limits<uint16_t>::max());
  uint64_t treeSize = 1;
  for (const Term *child : children) {
    hasVariables |= child->hasVariables;
    looseDepth = std::max(looseDepth, child->looseDepth);
    largestIndex = std::max<uint32_t>(largestIndex, child->largestIndex);
    treeSize += child->treeSize;
  }
  if (tag == Term::Tag::Lam)
    looseDepth -= std::min(looseDepth, payload);
  treeSize = std::min<uint64_t>(treeSize, std::numeric_limits<uint32_t>::max());

  // The children follow their node in memory.
  void *place = memory_->allocate(sizeof(Term) + children.size() * sizeof(void *), alignof(Term));
  auto *stored = reinterpret_cast<const Term **>(static_cast<Term *>(place) + 1);
  std::copy(children.begin(), children.end(), stored);
  const Term *term = new (place) Term{tag,
                                      hasVariables,
                                      static_cast<uint16_t>(largestIndex),
                                      payload,
                                      looseDepth,
                                      static_cast<uint32_t>(treeSize),
                                      hash,
                                      Terms(stored, children.size())};
  table_[at] = term;
  if (++count_ * 2 > table_.size())
    grow();
  return term;
}

void TermPool::grow() {
  std::vector<const Term *> larger(table_.size() * 4);
  for (const Term *term : table_) {
    if (term == nullptr)
      continue;
    size_t at = term->hash & (larger.size() - 1);
    while (larger[at] != nullptr)
      at = (at + 1) & (larger.size() - 1);
    larger[at] = term;
  }
  table_ = std::move(larger);
}

} // namespace lfc::ir
