#include "codegen/symbols.h"

#include "teyjus_abi/pervasives.h"

namespace lfc::codegen {
namespace {

constexpr abi::ConstId kNotAdded = ~abi::ConstId{0};

} // namespace

Symbols::Symbols(const ir::Signature &signature, abi::Module &module)
    : signature_(signature), module_(module), kinds_(signature.kinds.size()),
      constants_(signature.constants.size(), kNotAdded) {
  // What a hidden constant is given: nothing looks at its type.
  module.skeletons.push_back({abi::TypeNode::kind(abi::pervasive::kProposition)});

  for (const ir::Scope scope : {ir::Scope::Pervasive, ir::Scope::Global, ir::Scope::Local})
    for (uint32_t i = 0; i < kinds_.size(); ++i) {
      const ir::Kind &kind = signature.kinds[i];
      if ((kind.scope == ir::Scope::Hidden ? ir::Scope::Local : kind.scope) != scope)
        continue;
      const std::string name = scope == ir::Scope::Global ? kind.name : "";
      kinds_[i] = scope == ir::Scope::Pervasive
                      ? i
                      : module.add(abi::Kind{name, kind.arity, static_cast<abi::Scope>(scope),
                                             name.empty() ? kind.name : ""});
    }

  for (const ir::Scope scope : {ir::Scope::Pervasive, ir::Scope::Global, ir::Scope::Local})
    for (uint32_t i = 0; i < constants_.size(); ++i)
      if (const ir::Constant &constant = signature.constants[i]; constant.scope == scope)
        constants_[i] = scope == ir::Scope::Pervasive ? i : add(constant);
}

abi::ConstId Symbols::operator()(ir::ConstId id) {
  abi::ConstId &number = constants_[ir::indexOf(id)];
  if (number == kNotAdded)
    number =
        module_.add(abi::Constant{.scope = abi::Scope::Hidden, .sourceName = signature_[id].name});
  return number;
}

abi::ConstId Symbols::add(const ir::Constant &constant) {
  const bool isGlobal = constant.scope == ir::Scope::Global;
  return module_.add(abi::Constant{.name = isGlobal ? constant.name : "",
                                   .skeleton = skeletonOf(constant.type),
                                   .scope = static_cast<abi::Scope>(constant.scope),
                                   .typeEnvSize = constant.typeEnvSize,
                                   .fixity = static_cast<abi::Fixity>(constant.fixity),
                                   .precedence = constant.precedence,
                                   .sourceName = isGlobal ? "" : constant.name});
}

uint32_t Symbols::string(const ir::Term *literal) {
  if (const uint32_t *known = numbers_.find(literal))
    return *known;
  module_.strings.push_back(signature_.terms.text(literal));
  return numbers_[literal] = module_.strings.size() - 1;
}

uint32_t Symbols::skeletonOf(const ir::Term *type) {
  if (type == nullptr)
    return 0;
  if (const uint32_t *known = numbers_.find(type))
    return *known;
  appendType(type, module_.skeletons.emplace_back());
  return numbers_[type] = module_.skeletons.size() - 1;
}

void Symbols::appendType(const ir::Term *type, abi::Skeleton &skeleton) const {
  if (type->is(ir::Term::Tag::Var))
    skeleton.push_back(abi::TypeNode::variable(ir::indexOf(type->variable())));
  else if (type->is(ir::Term::Tag::Arrow))
    skeleton.push_back(abi::TypeNode::arrow());
  else
    skeleton.push_back(abi::TypeNode::kind((*this)(type->kind()), type->types().size()));
  for (const ir::Term *part : type->children)
    appendType(part, skeleton);
}

} // namespace lfc::codegen
