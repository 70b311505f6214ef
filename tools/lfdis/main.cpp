#include "tools/terminal/main.h"

#include "driver/bytecode.h"
#include "os/console.h"
#include "os/errors.h"
#include "teyjus_abi/disassembler.h"
#include "tools/terminal/options.h"

namespace lfc::tools {
namespace {

int listModule(int argc, char **argv) {
  abi::ListingParts parts;
  const std::vector<std::string> operands = parseCommandLine(
      {.program = "lfdis",
       .usage = {"[options] FILE"},
       .summary = "Show the code and tables of a Teyjus bytecode file.",
       .options = {{"-t", "--table", "", "show only the tables", storeValue(parts.code, false)},
                   {"-i", "--instr", "", "show only the code", storeValue(parts.tables, false)},
                   {"", "--only", "NAME", "show only a family or predicate; may be repeated",
                    appendText(parts.only)}},
       .notes = "FILE is a .lp or .lpo file, sought in the current folder and then in the folders "
                "of TJPATH, or - for standard input. It is verified first: a damaged file gets an "
                "error."},
      argc, argv);
  const std::string &file = onlyOperand(operands);
  if (!parts.code && !parts.tables)
    throw os::Failure("--table and --instr exclude each other"); // status 1, as from tjdis
  os::writeStdout(abi::disassemble(driver::readBytecode(file).module, parts));
  return 0;
}

} // namespace
} // namespace lfc::tools

int main(int argc, char **argv) {
  return lfc::tools::runMain("lfdis", [&] { return lfc::tools::listModule(argc, argv); });
}
