#include "tools/lfc/compiler.h"

#include <filesystem>

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "frontend/encode/abella.h"
#include "frontend/encode/names.h"
#include "frontend/lprolog/names.h"
#include "frontend/lprolog/printer.h"
#include "ir/wam/text.h"
#include "teyjus_abi/memory.h"
#include "teyjus_abi/writer.h"
#include "tools/common/errors.h"
#include "tools/common/files.h"
#include "tools/common/make_rule.h"
#include "tools/common/module_name.h"
#include "tools/common/options.h"
#include "tools/lfc/lprolog_mode.h"
#include "tools/lfc/specification.h"

namespace lfc::tools {
namespace {

using Linkage = ir::Program::Linkage;
using Path = std::filesystem::path;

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
  Compiler(const Settings &settings, const Inputs &inputs, source::Files &files,
           source::Diagnostics &diagnostics)
      : settings_(settings), inputs_(inputs), files_(files), diagnostics_(diagnostics) {}

  void compileWam() {
    const std::string &path = onlyOperand(inputs_.paths);
    std::string reason;
    const std::optional<source::FileId> file = files_.load(path, reason);
    if (!file)
      throw Failure(fmt::format("cannot read '{}': {}", path, reason));
    ir::wam::Module code = ir::wam::parse(files_.text(*file), path, codegen::prelude());

    const Emit form = code.linkage == Linkage::Whole ? Emit::Lp : Emit::Lpo;
    const Target target = targetFor(form);
    if (target.emit != form && target.emit != Emit::Ir)
      throw UsageError(fmt::format("'{}' can become only a {} or another .wam", path,
                                   kEmitExtensions[static_cast<size_t>(form)]));
    code.signature.name = target.name;
    writeCode(target, std::move(code));
  }

  void compileLprolog() {
    const Target target = targetFor(Emit::Lpo);
    if (target.emit == Emit::Sig || target.emit == Emit::Lprolog)
      throw UsageError("--emit=sig and --emit=lprolog need an LF specification");
    std::optional<LoadedModules> modules =
        loadModules({.stem = inputs_.stem,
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

  void compileLf() {
    const Target target = targetFor(inputs_.isModuleName ? Emit::Lpo : Emit::Lp);
    const bool isWhole = target.emit == Emit::Lp || target.emit == Emit::Ir;
    if (!isWhole && target.emit != Emit::Sig)
      requireRoomForSignature(target);
    std::optional<ir::Program> program =
        loadLf(inputs_.paths, target.name, isWhole ? Linkage::Whole : Linkage::Separate);
    if (!program)
      return;
    if (isWhole) {
      encode::useQueryNames(program->signature);
      return writeCode(target, ir::lower(std::move(*program), settings_.optimizer));
    }

    const bool isForAbella = target.emit == Emit::Lprolog && settings_.encoding.suitsAbella();
    if (isForAbella && encode::adaptToAbella(*program))
      diagnostics_.warning({}, "Abella has no cut, so this module ignores %deterministic");
    const auto dialect = isForAbella ? lprolog::Dialect::Abella : lprolog::Dialect::Teyjus;
    encode::noteQueryNames(program->signature);
    const std::string signature =
        lprolog::printSignature(program->signature) + encode::listRenamings(program->signature);
    if (target.emit == Emit::Sig)
      return write(target, signature);
    if (!isDevice(target.path))
      otherOutputs_.push_back({target.signaturePath(), signature});
    if (target.emit == Emit::Lprolog)
      return write(target, lprolog::printModule(*program, dialect));
    lprolog::useWritableNames(program->signature);
    writeCode(target, ir::lower(std::move(*program), settings_.optimizer));
  }

private:
  /// Whether the module is named after the input whatever -o says, as tjcc's objects are.
  bool keepsName(Emit emit) const {
    return settings_.output == kStandardStream || (inputs_.isModuleName && emit == Emit::Lpo);
  }

  Target targetFor(Emit byDefault) const {
    const Emit emit = settings_.emit.value_or(byDefault);
    std::string path = settings_.output;
    if (path.empty())
      path = inputs_.stem + std::string(kEmitExtensions[static_cast<size_t>(emit)]);
    return {emit, path, keepsName(emit) ? Path(inputs_.stem).filename() : Path(path).stem()};
  }

  static void requireRoomForSignature(const Target &target) {
    if (target.path == kStandardStream)
      throw UsageError(fmt::format("-o - takes one file, but this writes a {} and a .sig",
                                   kEmitExtensions[static_cast<size_t>(target.emit)]));
    if (Path(target.signaturePath()) == Path(target.path))
      throw UsageError(fmt::format("-o cannot name '{}', which is written too", target.path));
  }

  std::optional<ir::Program> loadLf(const std::vector<std::string> &paths, const std::string &name,
                                    Linkage linkage) {
    Specification specification(settings_, files_, diagnostics_);
    std::optional<ir::Program> program =
        specification.load(paths) ? specification.encodeAll() : std::nullopt;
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

  void writeCode(const Target &target, ir::wam::Module code) {
    if (target.emit == Emit::Ir)
      write(target, ir::wam::print(code));
    else
      writeModule(target, codegen::generate(std::move(code)));
  }

  void writeModule(const Target &target, const abi::Module &module) {
    refuseBytecodeOnTerminal(target.path);
    write(target, abi::write(module));
    if (const std::string warning = moduleNameWarning(target.path);
        !warning.empty() && !keepsName(target.emit))
      diagnostics_.warning({}, "{}", warning);
    if (const std::string advice = abi::tjsimMemoryAdvice(module); !advice.empty())
      diagnostics_.note({}, "{}", advice);
  }

  void write(const Target &target, std::string_view content) {
    std::vector<OutputFile> outputs = otherOutputs_;
    outputs.push_back({target.path, content});
    std::string rule;
    if (!settings_.depfile.empty()) {
      rule = makeRule(target.path, files_.paths(), settings_.depfileStyle);
      if (settings_.depfileStyle == RuleStyle::Make)
        rule += emptyRules(files_.paths());
      outputs.push_back({settings_.depfile, rule});
    }
    std::vector<std::string> read = files_.paths();
    if (settings_.readsStandardInput())
      read.emplace_back(kStandardInputPath);
    replaceFiles(outputs, read);
  }

  const Settings &settings_;
  const Inputs &inputs_;
  source::Files &files_;
  source::Diagnostics &diagnostics_;
  std::vector<OutputFile> otherOutputs_;
};

} // namespace

void compile(const Settings &settings, const Inputs &inputs, source::Files &files,
             source::Diagnostics &diagnostics) {
  Compiler compiler(settings, inputs, files, diagnostics);
  switch (inputs.language) {
  case Language::Lf: return compiler.compileLf();
  case Language::Wam: return compiler.compileWam();
  case Language::Lprolog: return compiler.compileLprolog();
  }
}

} // namespace lfc::tools
