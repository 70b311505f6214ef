#include "driver/modules/sources.h"

#include <llvm/ADT/STLExtras.h>

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "driver/locate.h"
#include "frontend/lprolog/names.h"
#include "frontend/lprolog/printer.h"
#include "os/search_path.h"
#include "teyjus_abi/linker.h"

namespace lfc::driver {
namespace {

/// Loads a module after all that it accumulates and imports.
class ModuleTreeLoader {
public:
  ModuleTreeLoader(const ModuleRequest &request, lprolog::Library &library)
      : request_(request), library_(library), chain_(library.diagnostics()) {}

  std::optional<LoadedModules> load() {
    std::optional<ir::Program> top = loadSource({request_.stem, {}});
    if (!top)
      return std::nullopt;
    if (hasImport_)
      return LoadedModules{std::move(*top), std::move(others_)};
    return LoadedModules{lprolog::mergeModules(std::move(*top), others_)};
  }

private:
  std::optional<ir::Program> loadSource(const lprolog::Name &stem) {
    const lprolog::Unit *unit = library_.load(stem, lprolog::UnitKind::Module);
    if (unit == nullptr || !chain_.enter({unit->name.text, stem.span}))
      return std::nullopt;
    hasImport_ |= !unit->imported.empty();
    const auto isLoaded = [this](const lprolog::Name &name) { return loadDependency(name); };
    const bool isComplete =
        llvm::all_of(unit->accumulated, isLoaded) && llvm::all_of(unit->imported, isLoaded);
    chain_.leave();
    if (!isComplete)
      return std::nullopt;
    return lprolog::loadModule(library_, stem, codegen::prelude(), request_.options);
  }

  bool loadDependency(const lprolog::Name &name) {
    const std::string module(name.text);
    if (others_.contains(module))
      return true;
    const std::optional<std::string> specification = findSpecification(module);
    std::optional<ir::Program> program =
        specification ? loadSpecification(*specification, module) : loadSource(name);
    if (program)
      others_.emplace(module, std::move(*program));
    return program.has_value();
  }

  std::optional<ir::Program> loadSpecification(const std::string &path, const std::string &module) {
    library_.diagnostics().setStyle(source::Diagnostics::Style::Gnu);
    std::optional<ir::Program> program = request_.encode(path, module);
    library_.diagnostics().setStyle(source::Diagnostics::Style::Tjcc);
    if (program) {
      lprolog::useWritableNames(program->signature);
      library_.supplySignature(module, lprolog::printSignature(program->signature));
    }
    return program;
  }

  const ModuleRequest &request_;
  lprolog::Library &library_;
  lprolog::Chain chain_;
  lprolog::Programs others_;
  bool hasImport_ = false;
};

} // namespace

std::optional<LoadedModules> loadModules(const ModuleRequest &request, source::Files &files,
                                         source::Diagnostics &diagnostics) {
  diagnostics.setStyle(source::Diagnostics::Style::Tjcc);
  lprolog::Library library(files, diagnostics, os::findInTjpath);
  if (request.linkage == ir::Program::Linkage::Whole)
    return ModuleTreeLoader(request, library).load();
  std::optional<ir::Program> program =
      lprolog::loadModule(library, {request.stem, {}}, codegen::prelude(), request.options);
  return program ? std::optional(LoadedModules{std::move(*program)}) : std::nullopt;
}

abi::Module compileModules(LoadedModules modules, const ir::Options &options) {
  abi::Module top = codegen::compile(std::move(modules.top), options);
  if (modules.others.empty())
    return top;
  std::map<std::string, abi::Module> objects;
  for (auto &[name, program] : modules.others)
    objects.emplace(name, codegen::compile(std::move(program), options));
  return abi::link(top, [&](const std::string &name, const abi::Module &) -> const abi::Module & {
    return objects.at(name);
  });
}

} // namespace lfc::driver
