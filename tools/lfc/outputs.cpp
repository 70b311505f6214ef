#include "tools/lfc/outputs.h"

#include <filesystem>

#include "os/files.h"
#include "tools/terminal/bytecode_output.h"
#include "tools/terminal/options.h"

namespace lfc::tools {
namespace {

using driver::Form;
using Path = std::filesystem::path;

/// The main output.
struct Output : driver::Target {
  bool keepsName; // the module is named after the input whatever -o says, as tjcc's objects are

  bool isBytecode() const { return form == Form::Linked || form == Form::Object; }
  /// The module's signature goes beside it, under the name by which others seek it.
  std::string signaturePath() const { return Path(path).replace_filename(name + ".sig"); }
};

class OutputWriter {
public:
  OutputWriter(const Settings &settings, const driver::Inputs &inputs, driver::Compiler &compiler,
               source::Diagnostics &diagnostics)
      : settings_(settings), inputs_(inputs), compiler_(compiler), diagnostics_(diagnostics) {}

  void fromLf() {
    const Output output = outputFor(inputs_.isModuleName ? Form::Object : Form::Linked);
    if (output.form == Form::Object || output.form == Form::Lprolog)
      requireRoomForSignature(output);
    write(output, compiler_.compileLf(inputs_.paths, output));
  }

  void fromLprolog() {
    const Output output = outputFor(Form::Object);
    if (output.form == Form::Signature || output.form == Form::Lprolog)
      throw UsageError("--emit=sig and --emit=lprolog need an LF specification");
    write(output, compiler_.compileLprolog(inputs_.stem, output));
  }

  void fromWam() {
    const std::string &path = onlyOperand(inputs_.paths);
    std::optional<ir::wam::Module> code = compiler_.readWam(path);
    if (!code)
      return;
    const Form form = code->linkage == ir::Program::Linkage::Whole ? Form::Linked : Form::Object;
    const Output output = outputFor(form);
    if (output.form != form && output.form != Form::Wam)
      throw UsageError(
          fmt::format("'{}' can become only a {} or another .wam", path, extensionOf(form)));
    write(output, compiler_.compileWam(std::move(*code), output));
  }

private:
  Output outputFor(Form byDefault) const {
    const Form form = settings_.emit.value_or(byDefault);
    std::string path = settings_.output;
    const bool keepsName =
        path == os::kStandardStream || (inputs_.isModuleName && form == Form::Object);
    if (path.empty())
      path = inputs_.stem + std::string(extensionOf(form));
    return {{form, keepsName ? Path(inputs_.stem).filename() : Path(path).stem(), path}, keepsName};
  }

  static void requireRoomForSignature(const Output &output) {
    if (output.path == os::kStandardStream)
      throw UsageError(fmt::format("-o - takes one file, but this writes a {} and a .sig",
                                   extensionOf(output.form)));
    if (Path(output.signaturePath()) == Path(output.path))
      throw UsageError(fmt::format("-o cannot name '{}', which is written too", output.path));
  }

  void write(const Output &output, const std::optional<driver::Product> &product) {
    if (!product)
      return;
    if (output.isBytecode())
      refuseBytecodeOnTerminal(output.path);
    replaceFiles(output, *product);
    if (const std::string warning = moduleNameWarning(output.path);
        !warning.empty() && output.isBytecode() && !output.keepsName)
      diagnostics_.warning({}, "{}", warning);
    if (!product->advice.empty())
      diagnostics_.note({}, "{}", product->advice);
  }

  void replaceFiles(const Output &output, const driver::Product &product) const {
    std::vector<std::string> read = diagnostics_.files().paths();
    std::vector<os::OutputFile> files;
    if (!product.signature.empty() && !os::isDevice(output.path))
      files.push_back({output.signaturePath(), product.signature});
    files.push_back({output.path, product.content});
    std::string rule;
    if (!settings_.depfile.empty()) {
      rule = makeRule(output.path, read, settings_.depfileStyle);
      if (settings_.depfileStyle == driver::RuleStyle::Make)
        rule += driver::emptyRules(read);
      files.push_back({settings_.depfile, rule});
    }
    if (settings_.readsStandardInput())
      read.emplace_back(os::kStandardInputPath);
    os::replaceFiles(files, read);
  }

  const Settings &settings_;
  const driver::Inputs &inputs_;
  driver::Compiler &compiler_;
  source::Diagnostics &diagnostics_;
};

} // namespace

void writeOutputs(const Settings &settings, const driver::Inputs &inputs,
                  driver::Compiler &compiler, source::Diagnostics &diagnostics) {
  OutputWriter writer(settings, inputs, compiler, diagnostics);
  switch (inputs.language) {
  case driver::Language::Lf: return writer.fromLf();
  case driver::Language::Wam: return writer.fromWam();
  case driver::Language::Lprolog: return writer.fromLprolog();
  }
}

} // namespace lfc::tools
