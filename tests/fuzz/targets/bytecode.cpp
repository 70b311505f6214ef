#include "tests/fuzz/targets/targets.h"

#include <algorithm>
#include <deque>
#include <stdexcept>

#include "driver/modules/backend.h"
#include "runtime/machine.h"
#include "tests/fuzz/targets/rewritten.h"
#include "teyjus_abi/appendix.h"
#include "teyjus_abi/disassembler.h"
#include "teyjus_abi/linker.h"

namespace lfc::fuzz {
namespace {

/// Mends the checksum, behind which there is more to find.
abi::Module readBytecode(std::string_view input, abi::Format format) {
  std::string bytes(input);
  if (input.substr(0, input.size() - std::min<size_t>(input.size(), 8)).find(abi::kAppendixMark) !=
      input.npos)
    abi::seal(bytes);
  abi::Module module = abi::read(bytes, "input", format);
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

std::string loadLinked(std::string_view input) {
  try {
    const runtime::Machine machine(readBytecode(input, abi::Format::Linked),
                                   {.memoryLimit = 1 << 20, .profile = input.size() % 2 == 0});
    machine.profileText();
    runtime::Machine::callgrindText({&machine});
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

std::string compileClauses(std::string_view input) {
  // Each module that the first needs is a copy of it, so that all their predicates meet.
  const auto unpack = [&] {
    const std::vector<abi::Archive> archive = {{{"input.mod"}, std::string(input)}};
    driver::Unpacked all = driver::unpackPrograms(archive, "input");
    std::vector<ir::Dependency> needed = all.programs[0].signature.accumulated;
    std::ranges::copy(all.programs[0].signature.imported, std::back_inserter(needed));
    for (const ir::Dependency &dependency : needed) {
      all = driver::unpackPrograms(archive, "input", std::move(all));
      ir::Signature &copy = all.programs.back().signature;
      copy.name = dependency.module;
      copy.accumulated.clear();
      copy.imported.clear();
    }
    return std::move(all.programs);
  };
  try {
    const bool isTogether = std::hash<std::string_view>()(input) % 2 == 0;
    rewritten(isTogether ? driver::compileTogether(unpack(), {}).module
                         : driver::compileApart(unpack(), {}));
    return "";
  } catch (const abi::Error &error) {
    return error.what();
  } catch (const ir::LimitError &limit) {
    return limit.what();
  }
}

} // namespace lfc::fuzz
