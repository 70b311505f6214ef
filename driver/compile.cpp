#include "driver/compile.h"

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "driver/modules/limit_errors.h"
#include "driver/modules/sources.h"
#include "driver/specification.h"
#include "frontend/encode/abella.h"
#include "frontend/encode/names.h"
#include "frontend/lprolog/names.h"
#include "frontend/lprolog/printer.h"
#include "ir/wam/text.h"
#include "os/errors.h"
#include "teyjus_abi/memory.h"
#include "teyjus_abi/writer.h"

namespace lfc::driver {
namespace {

using Linkage = ir::Program::Linkage;

Product productOf(const abi::Module &module) {
  return {.content = abi::write(module), .advice = abi::tjsimMemoryAdvice(module)};
}

Product productOf(ir::wam::Module code, Form form) {
  if (form == Form::Wam)
    return {ir::wam::print(code)};
  return productOf(codegen::generate(std::move(code)));
}

} // namespace

std::string_view extensionOf(Form form) {
  constexpr std::string_view kExtensions[] = {".lp", ".lpo", ".sig", ".mod", ".wam"};
  return kExtensions[static_cast<size_t>(form)];
}

std::optional<Product> Compiler::compileLf(const std::vector<std::string> &paths,
                                           const Target &target) {
  return reportingLimits(diagnostics_, [&]() -> std::optional<Product> {
    const bool isWhole = target.form == Form::Linked || target.form == Form::Wam;
    std::optional<ir::Program> program =
        encode(paths, target.name, isWhole ? Linkage::Whole : Linkage::Separate);
    if (!program)
      return std::nullopt;
    if (!isWhole)
      return exportLf(std::move(*program), target.form);
    encode::useQueryNames(program->signature);
    return productOf(ir::lower(std::move(*program), options_.optimizer), target.form);
  });
}

std::optional<Product> Compiler::compileLprolog(const std::string &stem, const Target &target) {
  const ModuleRequest request{.stem = stem,
                              .linkage =
                                  target.form == Form::Linked ? Linkage::Whole : Linkage::Separate,
                              .options = {options_.warnOfSingletons},
                              .encode = [&](const std::string &path, const std::string &name) {
                                return encode({path}, name, Linkage::Separate);
                              }};
  return reportingLimits(diagnostics_, [&]() -> std::optional<Product> {
    std::optional<LoadedModules> modules = loadModules(request, files_, diagnostics_);
    if (!modules)
      return std::nullopt;
    if (target.form == Form::Wam)
      return productOf(ir::lower(std::move(modules->top), options_.optimizer), target.form);
    abi::Module module = compileModules(std::move(*modules), options_.optimizer);
    module.name = target.name;
    return productOf(module);
  });
}

bool Compiler::checkLprolog(const std::string &stem) {
  const ModuleRequest request{.stem = stem, .options = {options_.warnOfSingletons}};
  return reportingLimits(diagnostics_, [&] { return loadModules(request, files_, diagnostics_); })
      .has_value();
}

std::optional<ir::wam::Module> Compiler::readWam(const std::string &path) {
  std::string reason;
  const std::optional<source::FileId> file = files_.load(path, reason);
  if (!file)
    throw os::Failure(fmt::format("cannot read '{}': {}", path, reason));
  return reportingLimits(diagnostics_, [&] {
    return std::optional(ir::wam::parse(files_.text(*file), path, codegen::prelude()));
  });
}

std::optional<Product> Compiler::compileWam(ir::wam::Module code, const Target &target) {
  code.signature.name = target.name;
  return reportingLimits(diagnostics_,
                         [&] { return std::optional(productOf(std::move(code), target.form)); });
}

std::optional<ir::Program> Compiler::encode(const std::vector<std::string> &paths,
                                            const std::string &name, Linkage linkage) {
  Specification specification(options_, files_, diagnostics_, listener_);
  std::optional<ir::Program> program =
      specification.load(paths, Directives::Export) ? specification.encodeAll() : std::nullopt;
  if (!program)
    return std::nullopt;
  program->signature.name = name;
  program->linkage = linkage;
  if (linkage == Linkage::Separate) // another module's clauses may put a hypothesis anywhere
    for (ir::Rule &rule : program->rules)
      for (ir::Variable &variable : rule.variables)
        variable.isOnlyInResults = false;
  return program;
}

/// The forms in which a specification is a module of lambda Prolog.
Product Compiler::exportLf(ir::Program program, Form form) {
  const bool isForAbella = form == Form::Lprolog && options_.encoding.suitsAbella();
  if (isForAbella && encode::adaptToAbella(program))
    diagnostics_.warning({}, "Abella has no cut, so this module ignores %deterministic");
  encode::noteQueryNames(program.signature);
  std::string signature =
      lprolog::printSignature(program.signature) + encode::listRenamings(program.signature);
  if (form == Form::Signature)
    return {std::move(signature)};

  Product product;
  if (form == Form::Lprolog) {
    using enum lprolog::Dialect;
    product.content = lprolog::printModule(program, isForAbella ? Abella : Teyjus);
  } else {
    lprolog::useWritableNames(program.signature);
    product = productOf(ir::lower(std::move(program), options_.optimizer), form);
  }
  product.signature = std::move(signature);
  return product;
}

} // namespace lfc::driver
