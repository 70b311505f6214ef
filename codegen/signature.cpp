#include "codegen/signature.h"

#include <algorithm>

#include "teyjus_abi/pervasives.h"

namespace lfc::codegen {
namespace {

// Neither library knows the other, and their numbers pass between them as they are.
template <class Ours, class Theirs> constexpr bool agree(Ours ours, Theirs theirs) {
  return ir::indexOf(ours) == ir::indexOf(theirs);
}
#define LFC_AGREE(name, number) static_assert(agree(number, abi::pervasive::k##name));
LFC_KNOWN_KINDS(LFC_AGREE)
LFC_KNOWN_CONSTANTS(LFC_AGREE)
#undef LFC_AGREE
#define LFC_AGREE(Enum, name) agree(ir::Enum::name, abi::Enum::name)
static_assert(LFC_AGREE(Scope, Global) && LFC_AGREE(Scope, Local) && LFC_AGREE(Scope, Hidden) &&
              LFC_AGREE(Scope, Pervasive));
static_assert(LFC_AGREE(Fixity, Infix) && LFC_AGREE(Fixity, InfixLeft) &&
              LFC_AGREE(Fixity, InfixRight) && LFC_AGREE(Fixity, None) &&
              LFC_AGREE(Fixity, Prefix) && LFC_AGREE(Fixity, PrefixRight) &&
              LFC_AGREE(Fixity, Postfix) && LFC_AGREE(Fixity, PostfixLeft));
#undef LFC_AGREE

/// Reads the skeleton backwards, so that each node finds its arguments on a stack.
const ir::Term *schemeOf(const abi::Skeleton &skeleton, ir::TermPool &terms) {
  std::vector<const ir::Term *> stack;
  for (auto node = skeleton.rbegin(); node != skeleton.rend(); ++node) {
    std::reverse(stack.end() - node->arity, stack.end());
    const ir::Terms args = ir::Terms(stack).take_back(node->arity);
    const ir::Term *type = nullptr;
    switch (node->tag) {
    case abi::TypeNode::Tag::Arrow: type = terms.arrow(args[0], args[1]); break;
    case abi::TypeNode::Tag::Kind: type = terms.sort(ir::KindId{node->id}, args); break;
    case abi::TypeNode::Tag::Variable: type = terms.variable(ir::VarId{node->id}); break;
    }
    stack.resize(stack.size() - node->arity);
    stack.push_back(type);
  }
  return stack.empty() ? nullptr : stack.back();
}

ir::Kind kindOf(const abi::Kind &kind) {
  return {kind.name, kind.arity, static_cast<ir::Scope>(kind.scope)};
}

ir::Constant constantOf(const abi::Constant &constant, const ir::Term *type) {
  return {.name = constant.name,
          .type = constant.scope == abi::Scope::Hidden ? nullptr : type,
          .scope = static_cast<ir::Scope>(constant.scope),
          .typeEnvSize = constant.typeEnvSize,
          .fixity = static_cast<ir::Fixity>(constant.fixity),
          .precedence = constant.precedence};
}

} // namespace

ir::Signature prelude() {
  ir::Signature signature;
  for (abi::KindId id = 0; id < abi::kPervasiveKindCount; ++id)
    signature.add(kindOf(abi::pervasiveKind(id)));
  for (abi::ConstId id = 0; id < abi::kPervasiveConstantCount; ++id) {
    const abi::PervasiveConstant &pervasive = abi::pervasiveConstant(id);
    signature.add(constantOf(pervasive.constant, schemeOf(pervasive.type, signature.terms)));
  }
  return signature;
}

ir::Signature signatureOf(const abi::Module &module) {
  ir::Signature signature = prelude();
  signature.name = module.name;
  for (const abi::Kind &kind : module.kinds)
    signature.add(kindOf(kind));

  std::vector<const ir::Term *> schemes;
  schemes.reserve(module.skeletons.size());
  for (const abi::Skeleton &skeleton : module.skeletons)
    schemes.push_back(schemeOf(skeleton, signature.terms));

  signature.constants.reserve(module.constantCount());
  for (const abi::Constant &constant : module.constants)
    signature.add(constantOf(constant, schemes[constant.skeleton]));
  return signature;
}

} // namespace lfc::codegen
