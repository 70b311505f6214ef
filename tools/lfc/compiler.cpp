#include "tools/lfc/compiler.h"

#include <filesystem>

#include <llvm/ADT/STLExtras.h>

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "frontend/encode/names.h"
#include "frontend/lprolog/names.h"
#include "frontend/lprolog/printer.h"
#include "ir/wam/text.h"
#include "teyjus_abi/memory.h"
#include "teyjus_abi/writer.h"
#include "tools/common/errors.h"
#include "tools/common/files.h"
#include "tools/common/make_rule.h"
#include "tools/common/options.h"
#include "tools/common/search_path.h"
#include "tools/common/specification.h"
#include "tools/lfc/lprolog_mode.h"
#include "tools/lfc/specification.h"

namespace lfc::tools {
namespace {

using Linkage = ir::Program::Linkage;
using Path = std::filesystem::path;

constexpr std::string_view kLfExtensions[] = {".elf", ".cfg", ".lf", ".quy", ".thm"};
constexpr std::string_view kEmitExtensions[] = {".lp", ".lpo", ".sig", ".mod", ".wam"};

/// The main output, and the name of the module in it.
struct Target {
  Emit emit;
  std::string path;
  std::string name;

  /// The module's signature goes beside it, under the name by which others seek it.
  std::string signaturePath() const { return Path(path).replace_filename(name + ".sig"); }
};

class Compiler {
public:
  Compiler(const Settings &settings, source::Files &files, source::Diagnostics &diagnostics)
      : settings_(settings), files_(files), diagnostics_(diagnostics) {}

  void compileLfFiles() {
    const Emit emit = settings_.emit.value_or(Emit::Lp);
    compileLf(settings_.inputs, targetFor(emit, Path(settings_.inputs.back()).stem()));
  }

  void compileWam() {
    const std::string &path = onlyOperand(settings_.inputs);
    std::string reason;
    const std::optional<source::FileId> file = files_.load(path, reason);
    if (!file)
      throw Failure(fmt::format("cannot read '{}': {}", path, reason));
    ir::wam::Module code = ir::wam::parse(files_.text(*file), path, codegen::prelude());

    const Emit form = code.linkage == Linkage::Whole ? Emit::Lp : Emit::Lpo;
    const Target target = targetFor(settings_.emit.value_or(form), Path(path).stem());
    if (target.emit != form && target.emit != Emit::Ir)
      throw UsageError(fmt::format("'{}' can become only a {} or another .wam", path,
                                   kEmitExtensions[static_cast<size_t>(form)]));
    code.signature.name = target.name;
    writeCode(target, std::move(code));
  }

  void compileNamedModule() {
    const std::string stem = withoutExtension(onlyOperand(settings_.inputs));
    Target target = targetFor(settings_.emit.value_or(Emit::Lpo), stem);
    if (target.emit == Emit::Lpo)
      target.name = Path(stem).filename(); // as with tjcc, whatever -o says
    if (const std::optional<std::string> path = findSpecification(stem))
      return compileLf({*path}, target);

    if (target.emit == Emit::Sig || target.emit == Emit::Lprolog)
      throw UsageError("--emit=sig and --emit=lprolog need an LF specification");
    std::optional<LoadedModules> modules =
        loadModules({.stem = stem,
                     .linkage = target.emit == Emit::Lp ? Linkage::Whole : Linkage::Separate,
                     .options = {.warnOfSingletons = settings_.warnAll},
                     .encode =
                         [&](const std::string &path, const std::string &name) {
                           std::optional<ir::Program> program =
                               loadLf({path}, name, Linkage::Separate);
                           if (program)
                             lprolog::useWritableNames(program->signature);
                           return program;
                         }},
                    files_, diagnostics_);
    if (!modules)
      return;
    if (target.emit == Emit::Ir)
      return writeCode(target, ir::lower(std::move(modules->top), settings_.optimizer));
    abi::Module module = compileModules(std::move(*modules), settings_.optimizer);
    module.name = target.name;
    writeModule(target, module);
  }

private:
  Target targetFor(Emit emit, const std::string &stem) const {
    std::string path = settings_.output;
    if (path.empty())
      path = stem + std::string(kEmitExtensions[static_cast<size_t>(emit)]);
    return {emit, path, Path(path).stem()};
  }

  std::optional<ir::Program> loadLf(const std::vector<std::string> &paths, const std::string &name,
                                    Linkage linkage) {
    Specification specification(settings_, files_, diagnostics_);
    std::optional<ir::Program> program =
        specification.load(paths) ? specification.encodeAll() : std::nullopt;
    if (program) {
      program->signature.name = name;
      program->linkage = linkage;
    }
    return program;
  }

  void compileLf(const std::vector<std::string> &paths, const Target &target) {
    const bool isWhole = target.emit == Emit::Lp || target.emit == Emit::Ir;
    std::optional<ir::Program> program =
        loadLf(paths, target.name, isWhole ? Linkage::Whole : Linkage::Separate);
    if (!program)
      return;
    if (isWhole) {
      encode::useQueryNames(program->signature);
      return writeCode(target, ir::lower(std::move(*program), settings_.optimizer));
    }

    const std::string signature =
        lprolog::printSignature(program->signature) + encode::listRenamings(program->signature);
    if (target.emit == Emit::Sig)
      return write(target, signature);
    if (Path(target.signaturePath()) == Path(target.path))
      throw UsageError(fmt::format("-o cannot name '{}', which is written too", target.path));
    otherOutputs_.push_back({target.signaturePath(), signature});
    if (target.emit == Emit::Lprolog)
      return write(target, lprolog::printModule(*program));
    lprolog::useWritableNames(program->signature);
    writeCode(target, ir::lower(std::move(*program), settings_.optimizer));
  }

  void writeCode(const Target &target, ir::wam::Module code) {
    if (target.emit == Emit::Ir)
      write(target, ir::wam::print(code));
    else
      writeModule(target, codegen::generate(std::move(code)));
  }

  void writeModule(const Target &target, const abi::Module &module) {
    write(target, abi::write(module));
    if (const std::string advice = abi::tjsimMemoryAdvice(module); !advice.empty())
      diagnostics_.note({}, "{}", advice);
  }

  void write(const Target &target, std::string_view content) {
    std::vector<OutputFile> outputs = otherOutputs_;
    outputs.push_back({target.path, content});
    std::string rule;
    if (!settings_.depfile.empty()) {
      rule = makeRule(target.path, files_.paths());
      outputs.push_back({settings_.depfile, rule});
    }
    replaceFiles(outputs, files_.paths());
  }

  const Settings &settings_;
  source::Files &files_;
  source::Diagnostics &diagnostics_;
  std::vector<OutputFile> otherOutputs_;
};

} // namespace

Language languageOf(const Settings &settings) {
  const auto anyHas = [&](std::string_view extension) {
    return llvm::any_of(settings.inputs, [&](std::string input) {
      llvm::transform(input, input.begin(), [](unsigned char c) { return std::tolower(c); });
      return input.ends_with(extension);
    });
  };
  if (anyHas(".wam"))
    return Language::Wam;
  if (llvm::any_of(kLfExtensions, anyHas))
    return Language::Lf;
  // Nothing is run or checked by name unless it is a module's.
  const bool areFiles = llvm::all_of(settings.inputs, [](const std::string &input) {
    std::error_code ignored;
    return std::filesystem::exists(input, ignored);
  });
  const bool isLf =
      settings.mode != Mode::Compile && areFiles && !anyHas(".mod") && !anyHas(".sig");
  return isLf ? Language::Lf : Language::Module;
}

void compile(const Settings &settings, source::Files &files, source::Diagnostics &diagnostics) {
  Compiler compiler(settings, files, diagnostics);
  switch (languageOf(settings)) {
  case Language::Lf: return compiler.compileLfFiles();
  case Language::Wam: return compiler.compileWam();
  case Language::Module: return compiler.compileNamedModule();
  }
}

} // namespace lfc::tools
