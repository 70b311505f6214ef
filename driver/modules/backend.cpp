#include "driver/modules/backend.h"

#include <map>

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "codegen/archive.h"
#include "codegen/compile.h"
#include "teyjus_abi/error.h"
#include "teyjus_abi/linker.h"

namespace lfc::driver {
namespace {

std::vector<abi::Archive> archivesOf(llvm::ArrayRef<ir::Program> programs,
                                     const ir::Options &options) {
  std::vector<abi::Archive> archives;
  if (options.optimize)
    for (const ir::Program &program : programs)
      archives.push_back(codegen::packArchive(program, options.disabled));
  return archives;
}

} // namespace

abi::Module compileProgram(ir::Program program, const ir::Options &options) {
  std::vector<abi::Archive> archives = archivesOf(program, options);
  abi::Module module = codegen::compile(std::move(program), options);
  module.archives = std::move(archives);
  return module;
}

Together compileTogether(lprolog::Programs modules, const ir::Options &options) {
  std::vector<abi::Archive> archives = archivesOf(modules, options);
  Together result{.obstacle = lprolog::joinModules(modules)};
  result.module = result.obstacle.empty() ? codegen::compile(std::move(modules.front()), options)
                                          : compileApart(std::move(modules), options);
  result.module.archives = std::move(archives);
  return result;
}

abi::Module compileApart(lprolog::Programs modules, const ir::Options &options) {
  const std::string top = modules.front().signature.name;
  std::map<std::string, abi::Module> objects;
  for (ir::Program &program : modules) {
    abi::Module object = codegen::compile(std::move(program), options);
    objects.try_emplace(std::string(object.name), std::move(object));
  }
  const auto find = [&](const std::string &name, const abi::Module &) -> const abi::Module & {
    if (!objects.contains(name))
      throw abi::Error(fmt::format("the clauses of '{}' are missing", name));
    return objects.at(name);
  };
  return abi::link(objects.at(top), find);
}

Unpacked unpackPrograms(const std::vector<abi::Archive> &archives, std::string_view file,
                        Unpacked earlier) {
  try {
    for (const abi::Archive &archive : archives) {
      codegen::Archived archived = codegen::unpackArchive(archive);
      earlier.programs.push_back(std::move(archived.program));
      for (std::string &pass : archived.disabledPasses)
        if (!llvm::is_contained(earlier.disabledPasses, pass))
          earlier.disabledPasses.push_back(std::move(pass));
    }
    return earlier;
  } catch (const abi::Error &error) {
    throw abi::Error(fmt::format("'{}' is damaged in its clauses: {}", file, error.what()));
  }
}

} // namespace lfc::driver
