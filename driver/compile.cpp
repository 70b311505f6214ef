#include "driver/compile.h"

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "driver/bytecode.h"
#include "driver/modules/backend.h"
#include "driver/modules/limit_errors.h"
#include "driver/modules/sources.h"
#include "driver/specification.h"
#include "frontend/encode/abella.h"
#include "frontend/encode/names.h"
#include "frontend/lprolog/names.h"
#include "frontend/lprolog/printer.h"
#include "ir/wam/text.h"
#include "os/errors.h"
#include "os/search_path.h"
#include "teyjus_abi/memory.h"

namespace lfc::driver {
namespace {

using Linkage = ir::Program::Linkage;

std::optional<lprolog::Programs> loadFromTjpath(const ModuleRequest &request, source::Files &files,
                                                source::Diagnostics &diagnostics) {
  lprolog::Library library(files, diagnostics, os::findInTjpath);
  return loadModules(request, library);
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
      return exportLf(std::move(*program), target);
    encode::useQueryNames(program->signature);
    return productOf(std::move(*program), target);
  });
}

std::optional<Product> Compiler::compileLprolog(const std::string &stem, const Target &target) {
  ModuleRequest request{stem, {options_.warnOfSingletons}};
  if (target.form == Form::Linked)
    request.encode = [&](const std::string &path, const std::string &name) {
      return encode({path}, name, Linkage::Separate);
    };
  return reportingLimits(diagnostics_, [&]() -> std::optional<Product> {
    std::optional<lprolog::Programs> modules = loadFromTjpath(request, files_, diagnostics_);
    if (!modules)
      return std::nullopt;
    if (target.form == Form::Object)
      modules->front().signature.name = target.name;
    if (target.form != Form::Linked)
      return productOf(std::move(modules->front()), target);
    abi::Module module = compileTogether(std::move(*modules), options_.optimizer).module;
    module.name = target.name;
    return productOf(std::move(module), target);
  });
}

bool Compiler::checkLprolog(const std::string &stem) {
  const ModuleRequest request{.stem = stem, .options = {options_.warnOfSingletons}};
  const auto load = [&] { return loadFromTjpath(request, files_, diagnostics_); };
  return reportingLimits(diagnostics_, load).has_value();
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
  if (target.form == Form::Wam)
    return Product{ir::wam::print(code)};
  return reportingLimits(diagnostics_, [&] {
    return std::optional(productOf(codegen::generate(std::move(code)), target));
  });
}

std::optional<ir::Program> Compiler::encode(const std::vector<std::string> &paths,
                                            const std::string &name, Linkage linkage) {
  Specification specification(options_, files_, diagnostics_, listener_);
  std::optional<ir::Program> program =
      specification.load(paths, Directives::Export) ? specification.encodeAll() : std::nullopt;
  if (!program)
    return std::nullopt;
  specification.noteTrust();
  program->signature.name = name;
  program->linkage = linkage;
  return program;
}

/// The forms in which a specification is a module of lambda Prolog.
Product Compiler::exportLf(ir::Program program, const Target &target) {
  const bool isForAbella = target.form == Form::Lprolog && options_.encoding.suitsAbella();
  if (isForAbella && encode::adaptToAbella(program))
    diagnostics_.warning({}, "Abella has no cut, so this module ignores %deterministic");
  encode::noteQueryNames(program.signature);
  std::string signature =
      lprolog::printSignature(program.signature) + encode::listRenamings(program.signature);
  if (target.form == Form::Signature)
    return {std::move(signature)};

  Product product;
  if (target.form == Form::Lprolog) {
    using enum lprolog::Dialect;
    product.content = lprolog::printModule(program, isForAbella ? Abella : Teyjus);
  } else {
    lprolog::useWritableNames(program.signature);
    product = productOf(std::move(program), target);
  }
  product.signature = std::move(signature);
  return product;
}

Product Compiler::productOf(ir::Program program, const Target &target) const {
  if (target.form == Form::Wam)
    return {ir::wam::print(ir::lower(std::move(program), options_.optimizer))};
  return productOf(compileProgram(std::move(program), options_.optimizer), target);
}

Product Compiler::productOf(abi::Module module, const Target &target) const {
  std::string advice = abi::tjsimMemoryAdvice(module);
  return {.content = encodeBytecode(std::move(module), target.path, options_.strip),
          .advice = std::move(advice)};
}

} // namespace lfc::driver
