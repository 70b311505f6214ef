#include "frontend/lprolog/repeated_kinds.h"

namespace lfc::lprolog {

ir::KindId builtInTwin(const ir::Signature &signature, ir::KindId kind) {
  const ir::Kind &declared = signature[kind];
  for (uint32_t id = 0; id < ir::indexOf(kind); ++id) {
    const ir::Kind &builtIn = signature.kinds[id];
    if (builtIn.scope != ir::Scope::Pervasive)
      break;
    if (builtIn.name == declared.name && builtIn.arity == declared.arity &&
        ir::KindId{id} != ir::pervasive::kProposition)
      return ir::KindId{id};
  }
  return kind;
}

RepeatedKinds::RepeatedKinds(const ir::Signature &signature) {
  for (uint32_t id = 0; id < signature.kinds.size(); ++id) {
    const ir::KindId declared{id};
    const ir::KindId builtIn = kindInTyping(signature, declared);
    if (builtIn != declared) {
      builtInOf_[declared] = builtIn;
      declaredOf_[builtIn] = declared;
    }
  }
}

const ir::Term *RepeatedKinds::rename(const ir::Term *type, const Renaming &renaming,
                                      ir::TermPool &terms) {
  if (renaming.empty() || type == nullptr)
    return type;
  std::vector<const ir::Term *> parts;
  parts.reserve(type->children.size());
  for (const ir::Term *part : type->children)
    parts.push_back(rename(part, renaming, terms));
  const auto other = type->is(ir::Term::Tag::Sort) ? renaming.find(type->kind()) : renaming.end();
  return other != renaming.end() ? terms.sort(other->second, parts) : terms.rebuild(type, parts);
}

} // namespace lfc::lprolog
