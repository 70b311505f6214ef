#include "frontend/encode/omissions.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "frontend/encode/rigidity.h"

namespace lfc::encode {

Omitted::Omitted(std::vector<bool> positions) : positions_(std::move(positions)) {
  while (!positions_.empty() && !positions_.back())
    positions_.pop_back();
}

Omitted Omissions::inTerms(lf::ConstId object) const {
  const bool omits = policy_ != Policy::Nothing && exactness_.isExact(signature_[object].family);
  return omits ? determined(object) : Omitted();
}

Omitted Omissions::inProofs(lf::ConstId object) const {
  if (policy_ != Policy::Unprinted)
    return inTerms(object);
  return Omitted(std::vector<bool>(signature_[object].implicitCount, true));
}

/// The implicit arguments that have a rigid occurrence in the conclusion.
Omitted Omissions::determined(lf::ConstId object) const {
  const lf::Constant &constant = signature_[object];
  const lf::Term *conclusion = constant.type;
  uint32_t count = 0;
  for (; conclusion->is(lf::Term::Tag::Pi); conclusion = conclusion->body())
    ++count;
  // A defined family may hide more premises, and an index of it may occur in those alone.
  if (constant.implicitCount == 0 || signature_.outline(conclusion)->is(lf::Term::Tag::Pi))
    return {};
  std::vector<bool> isRigid = findRigidVariables(conclusion, count);
  isRigid.resize(constant.implicitCount);
  return Omitted(std::move(isRigid));
}

std::vector<std::string> Omissions::explain(lf::ConstId object) const {
  if (policy_ == Policy::Nothing || signature_[object].implicitCount == 0)
    return {};
  if (policy_ == Policy::Unprinted)
    return {fmt::format("the proof leaves out {}: answers show no implicit argument",
                        namesOf(object, inProofs(object), true))};
  std::vector<std::string> remarks;
  const Omitted rigid = determined(object);
  const lf::ConstId family = signature_[object].family;
  if (const std::string names = namesOf(object, rigid, true); !names.empty())
    remarks.push_back(
        exactness_.isExact(family)
            ? fmt::format("the proof leaves out {}: determined by the conclusion", names)
            : fmt::format("the proof keeps {}: terms of {} are data, and an equation on their "
                          "types may wait",
                          names, signature_.nameOf(family)));
  if (const std::string names = namesOf(object, rigid, false); !names.empty())
    remarks.push_back(fmt::format("the proof keeps {}: not determined by the conclusion", names));
  return remarks;
}

std::string Omissions::summarise(lf::ConstId object) const {
  const Omitted omitted = inTerms(object);
  if (omitted.isEmpty())
    return "";
  const std::string kept = namesOf(object, omitted, false);
  return fmt::format("leaves out {}{}{}", namesOf(object, omitted, true),
                     kept.empty() ? "" : " and keeps ", kept);
}

/// Of the implicit arguments that are in `omitted`, or else of the others.
std::string Omissions::namesOf(lf::ConstId object, const Omitted &omitted, bool areOmitted) const {
  std::vector<std::string_view> names;
  const lf::Term *binder = signature_[object].type;
  for (size_t at = 0; at < signature_[object].implicitCount; ++at, binder = binder->body())
    if (omitted.contains(at) == areOmitted)
      names.push_back(signature_.textOrUnderscore(binder->name()));
  return fmt::to_string(fmt::join(names, ", "));
}

} // namespace lfc::encode
