#include "runtime/code/symbols.h"

#include "runtime/error.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::runtime {

Symbols::Symbols(const abi::Module &module) : constants_(module.constantCount()) {
  for (Symbol symbol = 0; symbol < constants_.size(); ++symbol) {
    const abi::Constant &constant = module.constant(symbol);
    ConstantInfo &info = constants_[symbol];
    info.typeCount = constant.typeEnvSize;
    info.sourceName = constant.sourceName;
    if (constant.scope == abi::Scope::Local || constant.scope == abi::Scope::Hidden)
      continue;
    info.name = symbol < abi::kPervasiveConstantCount ? abi::pervasiveConstant(symbol).printedName
                                                      : constant.name;
    info.fixity = constant.fixity;
    info.precedence = int(constant.precedence);
  }
  for (uint32_t table = 0; table < module.imports.size(); ++table)
    for (const abi::ConstId local : module.imports[table].locals)
      constants_[local].localTo = table;
  for (const abi::Instruction &instruction : module.code)
    if (instruction.opcode() == abi::Opcode::set_univ_tag)
      constants_[instruction.operand(1)].isEigenvariable = true;
}

const ConstantInfo &Symbols::operator[](Symbol symbol) const {
  if (symbol >= constants_.size())
    throw Error("the bytecode is damaged: it uses as a term what is none");
  return constants_[symbol];
}

std::optional<Cell> Symbols::fixedCell(Symbol symbol) const {
  const std::optional<uint32_t> table = (*this)[symbol].localTo;
  if (table.value_or(0) != 0)
    return std::nullopt;
  return Cell::constant(symbol, table ? 1 : 0);
}

std::string Symbols::describe(Symbol symbol) const {
  const ConstantInfo &info = (*this)[symbol];
  const std::string &name = info.name.empty() ? info.sourceName : info.name;
  return name.empty() ? "<constant " + std::to_string(symbol) + ">" : name;
}

} // namespace lfc::runtime
