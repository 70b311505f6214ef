// The table of names, and the store in which the terms of all declarations share their parts.
#include "frontend/lf/signature.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "frontend/lf/limits.h"

namespace lfc::lf {
namespace {

template <class Value> Value inForce(const History<Value> &history, Moment at) {
  const auto later = std::partition_point(history.begin(), history.end(),
                                          [&](const auto &entry) { return entry.first <= at; });
  return later == history.begin() ? Value{} : std::prev(later)->second;
}

} // namespace

Fixity Constant::fixity(Moment at) const { return inForce(fixities, at); }

NamePreference Constant::namePreference(Moment at) const { return inForce(namePreferences, at); }

Signature::Signature()
    : names_(1), nameTable_(1024), recentMarks_(size_t{1} << 15),
      recentTerms_(std::make_unique_for_overwrite<const Term *[]>(recentMarks_.size())) {}

ConstId Signature::add(Constant constant, Moment now) {
  const auto id = static_cast<ConstId>(size());
  NameEntry &entry = names_[indexOf(constant.name)];
  if (entry.constant != ConstId::None)
    (*this)[entry.constant].shadowedFrom = now;
  constant.shadows = std::exchange(entry.constant, id);
  entry.declaredFrom = std::min(entry.declaredFrom, now);
  if (!constant.isFamily)
    constant.family = targetFamily(constant.type);
  else
    constant.family = constant.body ? targetFamily(constant.body) : id;
  const bool isAlias =
      constant.body && constant.body->is(Term::Tag::Def) && constant.body->args().empty();
  constant.unfolding = isAlias ? (*this)[constant.body->constant()].unfolding : constant.body;
  if (constant.isFamily && constant.body)
    constant.outline = outline(constant.body);
  constants_.push_back(std::move(constant));
  return id;
}

void Signature::setFixity(ConstId id, Fixity fixity, Moment now) {
  (*this)[id].fixities.emplace_back(now, fixity);
  directives_.emplace_back(Directive::Fixity, id);
}

void Signature::setNamePreference(ConstId id, NamePreference preference, Moment now) {
  (*this)[id].namePreferences.emplace_back(now, preference);
  directives_.emplace_back(Directive::NamePreference, id);
}

void Signature::setDeterministic(ConstId id, Moment now) {
  if ((*this)[id].isDeterministic())
    return;
  (*this)[id].deterministicFrom = deterministicMoments_.emplace_back(now);
  directives_.emplace_back(Directive::Deterministic, id);
}

size_t Signature::deterministicCount(Moment at) const {
  return std::ranges::upper_bound(deterministicMoments_, at) - deterministicMoments_.begin();
}

void Signature::takeBack(Point point) {
  for (; directives_.size() > point.directives; directives_.pop_back()) {
    Constant &constant = (*this)[directives_.back().second];
    switch (directives_.back().first) {
    case Directive::Fixity: constant.fixities.pop_back(); break;
    case Directive::NamePreference: constant.namePreferences.pop_back(); break;
    case Directive::Deterministic:
      constant.deterministicFrom = Moment::Never;
      deterministicMoments_.pop_back();
    }
  }
  for (; size() > point.constants; constants_.pop_back()) {
    NameEntry &entry = names_[indexOf(constants_.back().name)];
    entry.constant = constants_.back().shadows;
    if (entry.constant == ConstId::None)
      entry.declaredFrom = Moment::Never;
    else
      (*this)[entry.constant].shadowedFrom = Moment::Never;
  }
}

size_t Signature::slotOf(std::string_view spelling) const {
  const size_t mask = nameTable_.size() - 1;
  size_t slot = std::hash<std::string_view>()(spelling) & mask;
  while (nameTable_[slot] != Name::None && text(nameTable_[slot]) != spelling)
    slot = (slot + 1) & mask;
  return slot;
}

Name Signature::intern(std::string_view spelling) {
  Name &slot = nameTable_[slotOf(spelling)];
  if (slot != Name::None)
    return slot;
  const Name name = slot = static_cast<Name>(names_.size());
  char *letters = terms_.arena().allocate<char>(spelling.size());
  names_.push_back({{letters, spelling.copy(letters, spelling.size())}});
  if (2 * names_.size() > nameTable_.size()) {
    nameTable_.assign(4 * nameTable_.size(), Name::None);
    for (uint32_t number = 1; number < names_.size(); ++number)
      nameTable_[slotOf(names_[number].text)] = Name{number};
  }
  return name;
}

ConstId Signature::targetFamily(const Term *type) const {
  while (type->isBinder())
    type = type->body();
  return type->is(Term::Tag::Type) ? ConstId::None : (*this)[type->constant()].family;
}

uint32_t Signature::arity(const Term *type) const {
  uint32_t count = 0;
  for (type = outline(type); type->is(Term::Tag::Pi); type = outline(type->body()))
    ++count;
  return count;
}

const Term *Signature::store(Term::Tag tag, uint32_t payload, Terms children, bool isDependent) {
  uint64_t mixed = mixHash(0, uint64_t{payload} << 8 | indexOf(tag));
  for (const Term *child : children)
    mixed = mixHash(mixed, child->hash);
  const auto hash = static_cast<uint32_t>(mixed >> 32);

  const size_t slot = hash & (recentMarks_.size() - 1);
  const auto mark = static_cast<uint8_t>(hash >> 24 | 1);
  const Term *&recent = recentTerms_[slot];
  if (recentMarks_[slot] == mark && recent->hash == hash && recent->tag == tag &&
      recent->payload == payload && recent->isDependent == isDependent &&
      recent->children() == children)
    return recent;

  Term *term = terms_.adopt(tag, payload, terms_.copy(children));
  term->isDependent = isDependent;
  term->isStored = true;
  term->hash = hash;
  if (term->height > kMaxNesting)
    refuseNesting();
  if (terms_.bytes() > kMaxSignatureBytes)
    throw LimitExceeded(fmt::format("the reconstructed specification is larger than the limit of "
                                    "{} MB",
                                    kMaxSignatureBytes >> 20));
  recentMarks_[slot] = mark;
  return recent = term;
}

} // namespace lfc::lf
