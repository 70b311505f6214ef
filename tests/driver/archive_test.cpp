// The clauses that a module carries.
#include "codegen/archive.h"

#include <filesystem>
#include <random>

#include "codegen/compile.h"
#include "driver/modules/backend.h"
#include "os/files.h"
#include "tests/driver/workshop.h"
#include "teyjus_abi/error.h"

namespace lfc::test {
namespace {

abi::Module objectOf(Workshop &shop, const std::filesystem::path &source) {
  const std::string name = source.stem();
  for (const char *extension : {".elf", ".mod", ".sig"})
    if (const auto file = std::filesystem::path(source).replace_extension(extension); exists(file))
      shop.write(name + extension, os::readFile(file));
  shop.compile(name);
  return driver::readBytecode(name + ".lpo").module;
}

TEST_CASE("the clauses of an object compile to that object") {
  size_t count = 0;
  for (const char *folder : {"examples", "examples/workloads", "tests/runtime/programs"})
    for (const auto &file : std::filesystem::directory_iterator(sourcePath(folder))) {
      const std::string name = file.path().stem();
      if ((file.path().extension() != ".elf" && file.path().extension() != ".mod") ||
          name == "sample" || name == "client") // they need others
        continue;
      INFO(name);
      Workshop shop;
      const abi::Module object = objectOf(shop, file.path());
      const abi::Module again =
          driver::compileProgram(codegen::unpackArchive(object.archives.at(0)).program, {});
      CHECK((again.archives == object.archives));
      CHECK(
          (driver::encodeBytecode(again, "", false) == driver::encodeBytecode(object, "", false)));
      ++count;
    }
  CHECK(count > 20);
}

TEST_CASE("clauses with any one byte changed are refused, or compile") {
  Workshop shop;
  shop.addObject(
      "top", "kind t type. type lam (t -> t) -> t. type of t -> A -> o.",
      R"(of (lam F) [1 | T] :- pi x\ (of x "a" :- !) => (of (F x) T ; sigma G\ G, not G).)");
  const abi::Archive whole = driver::readBytecode("top.lpo").module.archives.at(0);
  std::mt19937 random(1);
  size_t refused = 0;
  size_t compiled = 0;
  for (size_t at = 0; at < whole.clauses.size(); ++at)
    for (const int change : {1, -1, static_cast<int>(random() % 255 + 1)}) {
      abi::Archive archive = whole;
      archive.clauses[at] = static_cast<char>(archive.clauses[at] + change);
      const std::string fault = failureOf([&] {
        driver::compileTogether(driver::unpackPrograms({archive}, "top.lpo").programs, {});
      });
      ++(fault.empty() ? compiled : refused);
    }
  CHECK(refused > whole.clauses.size());
  CHECK(compiled > 0); // names and places can be anything
}

} // namespace
} // namespace lfc::test
