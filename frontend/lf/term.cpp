// Construction of terms, which works out the facts that each node caches.
#include "frontend/lf/term.h"

namespace lfc::lf {
namespace {

constexpr Term leaf(Term::Tag tag, uint32_t payload) {
  Term term{};
  term.tag = tag;
  term.payload = payload;
  term.size = 1;
  term.height = 1;
  term.looseDepth = tag == Term::Tag::Bound ? payload + 1 : 0;
  term.hasDef = tag == Term::Tag::Def;
  term.hasFree = tag == Term::Tag::Free;
  term.hasMeta = tag == Term::Tag::Meta;
  return term;
}

uint16_t saturated(size_t size) { return std::min<size_t>(size, UINT16_MAX); }

bool areConsecutiveVariables(Terms args) {
  for (size_t i = 0; i < args.size(); ++i)
    if (!args[i]->is(Term::Tag::Bound) || args[i]->childCount > 0 ||
        args[i]->index() + i != args[0]->index())
      return false;
  return true;
}

} // namespace

const Term *TermStore::type() {
  static constexpr Term kType = leaf(Term::Tag::Type, 0);
  return &kType;
}

const Term *TermStore::hole() {
  static constexpr Term kHole = leaf(Term::Tag::Meta, 0);
  return &kHole;
}

const Term *TermStore::pi(Name name, const Term *domain, const Term *body, bool isDependent) {
  Term *term = adopt(Term::Tag::Pi, indexOf(name), copy({domain, body}));
  term->isDependent = isDependent;
  return term;
}

const Term *TermStore::lambda(const Term *body, Name name) {
  return adopt(Term::Tag::Lam, indexOf(name), copy(body));
}

const Term *TermStore::metaOverRun(uint32_t number, uint32_t start, uint32_t count) {
  Term *term = arena_.make(leaf(Term::Tag::Meta, number));
  term->isRun = true;
  if (count > 0) {
    term->childArray = run(start, count).data();
    term->childCount = count;
    term->looseDepth = start + count;
    term->size = saturated(count + 1);
    term->height = 2;
  }
  return term;
}

TermSlots TermStore::copy(Terms terms) {
  const TermSlots result = slots(terms.size());
  for (size_t i = 0; i < terms.size(); ++i)
    result[i] = terms[i];
  return result;
}

Term *TermStore::adopt(Term::Tag tag, uint32_t payload, Terms children) {
  // Much of all time is spent here, so the facts are gathered in registers and stored once.
  size_t size = 1;
  uint32_t height = 0;
  uint32_t looseDepth = tag == Term::Tag::Bound ? payload + 1 : 0;
  bool hasDef = tag == Term::Tag::Def;
  bool hasFree = tag == Term::Tag::Free;
  bool hasMeta = tag == Term::Tag::Meta;
  for (const Term *child : children) {
    size += child->size;
    height = std::max(height, child->height);
    looseDepth = std::max(looseDepth, child->looseDepth);
    hasDef |= child->hasDef;
    hasFree |= child->hasFree;
    hasMeta |= child->hasMeta;
  }
  if (tag == Term::Tag::Pi || tag == Term::Tag::Lam)
    looseDepth = std::max(tag == Term::Tag::Pi ? children[0]->looseDepth : 0,
                          std::max(children.back()->looseDepth, 1U) - 1);
  return new (arena_.allocate<Term>(1))
      Term{.tag = tag,
           .isRun = tag == Term::Tag::Meta && areConsecutiveVariables(children),
           .hasDef = hasDef,
           .hasFree = hasFree,
           .hasMeta = hasMeta,
           .size = saturated(size),
           .payload = payload,
           .looseDepth = looseDepth,
           .height = height + 1,
           .childCount = static_cast<uint32_t>(children.size()),
           .childArray = children.data()};
}

void TermStore::growVariables(size_t needed) {
  const size_t count = 2 * needed + 30;
  const Term **table = variableArena_.allocate<const Term *>(count);
  for (size_t index = 0; index < count; ++index)
    table[count - 1 - index] = index < variables_.size()
                                   ? variables_[variables_.size() - 1 - index]
                                   : variableArena_.make(leaf(Term::Tag::Bound, index));
  variables_ = {table, count};
}

} // namespace lfc::lf
