#include "tests/fuzz/targets/targets.h"

#include <deque>
#include <stdexcept>

#include "runtime/machine.h"
#include "teyjus_abi/disassembler.h"
#include "teyjus_abi/error.h"
#include "teyjus_abi/linker.h"
#include "teyjus_abi/reader.h"
#include "teyjus_abi/writer.h"

namespace lfc::fuzz {
namespace {

abi::Module readBytecode(std::string_view input, abi::Format format) {
  abi::Module module = abi::read(input, "input", format);
  abi::disassemble(module);
  if (rewritten(module) != module)
    throw std::logic_error("writing and reading changed the module");
  return module;
}

/// Each module that `top` needs is a copy of it, so that all their predicates meet.
void linkWithCopies(const abi::Module &top) {
  std::deque<abi::Module> copies;
  rewritten(abi::link(top, [&](const std::string &name, const abi::Module &) -> abi::Module & {
    abi::Module &copy = copies.emplace_back(top);
    copy.name = name;
    copy.link.accumulated.clear();
    copy.link.imported.clear();
    for (abi::Instruction &instruction : copy.code)
      if (instruction.opcode() == abi::Opcode::push_import)
        instruction = abi::Instruction(abi::Opcode::fail);
    return copy;
  }));
}

} // namespace

abi::Module rewritten(const abi::Module &module) {
  try {
    return abi::read(abi::write(module), "rewritten");
  } catch (const abi::Error &error) {
    throw std::logic_error(error.what());
  }
}

std::string loadLinked(std::string_view input) {
  try {
    const runtime::Machine machine(readBytecode(input, abi::Format::Linked));
    return "";
  } catch (const abi::Error &error) {
    return error.what();
  } catch (const runtime::Error &error) {
    return error.what();
  }
}

std::string linkObject(std::string_view input) {
  try {
    linkWithCopies(readBytecode(input, abi::Format::Object));
    return "";
  } catch (const abi::Error &error) {
    return error.what();
  }
}

} // namespace lfc::fuzz
