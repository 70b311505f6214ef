#include "tests/teyjus_abi/sample.h"

#include "teyjus_abi/pervasives.h"

namespace lfc::test {
namespace {

using namespace abi;

uint32_t sampleOperand(Operand kind, uint32_t salt) {
  switch (kind) {
  case Operand::Reg:
  case Operand::Slot:
  case Operand::ClosureSlot: return 255 - salt;
  case Operand::Count: return 1; // the size of each switch table
  case Operand::Builtin: return salt % kBuiltinCount;
  case Operand::Const: return kPervasiveConstantCount - 1 + salt % 5;
  case Operand::Kind: return kPervasiveKindCount - 1 + salt % 3;
  case Operand::Label: return salt * 7 % 140;
  case Operand::Int:
  case Operand::Mantissa: return 0x89abcdef + salt;
  case Operand::Exponent: return -3;
  default: return 0;
  }
}

} // namespace

Module sampleModule(Format format) {
  Module module{.format = format, .name = "sample"};
  const KindId pair = module.add(Kind{"pair", 2});
  const KindId secret = module.add(Kind{"", 0, Scope::Local});
  module.skeletons = {{TypeNode::kind(secret)},
                      {TypeNode::arrow(), TypeNode::arrow(), TypeNode::variable(0),
                       TypeNode::variable(1), TypeNode::kind(pair, 2),
                       TypeNode::kind(pervasive::kList, 1), TypeNode::variable(0),
                       TypeNode::kind(pervasive::kInt)}};
  const ConstId p = module.add(Constant{"p", 0});
  const ConstId plus = module.add(Constant{"++", 1, Scope::Global, 2, Fixity::InfixRight, 140});
  const ConstId local = module.add(Constant{"", 0, Scope::Local});
  const ConstId hidden = module.add(Constant{"", 0, Scope::Hidden});
  module.strings = {std::string("a\"\n\0b", 5)};
  module.implications = {{{p}, {{p, 3}}, Lookup::Linear}};
  module.termSwitches = {{1, 2, 3, 4}};
  module.constantSwitches = {{{hidden, 5}}};
  module.indexSwitches = {{{255, 6}}};
  const PredicateTable predicates{{plus}, {{plus, 0}, {local, 9}}};
  if (format == Format::Linked)
    module.imports = {{predicates, {local}, 1}};
  else
    module.link = {predicates, {p}, {local}, {{"a", {{"k", secret}}, {{"c", local}}}}, {{"b"}}};

  for (uint32_t code = 0; code < kOpcodes.size(); ++code) {
    const OpcodeInfo &info = kOpcodes[code];
    if (format == Format::Linked && info.name.ends_with("_link_only"))
      continue;
    Instruction &instruction = module.code.emplace_back(static_cast<Opcode>(code));
    for (uint32_t i = 0; i < info.operandCount; ++i)
      instruction.setOperand(i, sampleOperand(info.operands[i], code + i));
  }
  module.code.emplace_back(Opcode::proceed);
  return module;
}

} // namespace lfc::test
