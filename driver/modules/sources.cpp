#include "driver/modules/sources.h"

#include <set>

#include <llvm/ADT/STLExtras.h>

#include "codegen/signature.h"
#include "driver/locate.h"
#include "frontend/lprolog/names.h"
#include "frontend/lprolog/printer.h"

namespace lfc::driver {
namespace {

/// Loads a module after all that it accumulates and imports.
class ModuleTreeLoader {
public:
  ModuleTreeLoader(const ModuleRequest &request, lprolog::Library &library)
      : request_(request), library_(library), chain_(library.diagnostics()) {}

  std::optional<lprolog::Programs> load() {
    std::optional<ir::Program> top = loadSource({request_.stem, {}});
    if (!top)
      return std::nullopt;
    programs_.insert(programs_.begin(), std::move(*top));
    return std::move(programs_);
  }

private:
  std::optional<ir::Program> loadSource(const lprolog::Name &stem) {
    const lprolog::Unit *unit = library_.load(stem, lprolog::UnitKind::Module);
    if (unit == nullptr || !chain_.enter({unit->name.text, stem.span}))
      return std::nullopt;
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
    if (loaded_.contains(module))
      return true;
    const std::optional<std::string> specification = findSpecification(module);
    std::optional<ir::Program> program =
        specification ? loadSpecification(*specification, module) : loadSource(name);
    if (!program)
      return false;
    programs_.push_back(std::move(*program));
    loaded_.insert(module);
    return true;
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
  lprolog::Programs programs_;
  std::set<std::string> loaded_;
};

} // namespace

std::optional<lprolog::Programs> loadModules(const ModuleRequest &request,
                                             lprolog::Library &library) {
  library.diagnostics().setStyle(source::Diagnostics::Style::Tjcc);
  if (request.encode)
    return ModuleTreeLoader(request, library).load();
  std::optional<ir::Program> program =
      lprolog::loadModule(library, {request.stem, {}}, codegen::prelude(), request.options);
  if (!program)
    return std::nullopt;
  lprolog::Programs programs;
  programs.push_back(std::move(*program));
  return programs;
}

} // namespace lfc::driver
