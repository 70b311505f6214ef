#include "tools/lfc/inputs.h"

#include <filesystem>

#include <fmt/core.h>
#include <llvm/ADT/STLExtras.h>

#include "tools/common/errors.h"
#include "tools/common/files.h"
#include "tools/common/module_name.h"
#include "tools/common/options.h"
#include "tools/common/specification.h"

namespace lfc::tools {
namespace {

constexpr std::string_view kLfExtensions[] = {".elf", ".cfg", ".lf", ".quy", ".thm"};

/// Nothing for the name of a module.
std::optional<Language> languageOfNames(const Settings &settings) {
  const auto anyHas = [&](std::string_view extension) {
    return llvm::any_of(settings.inputs, [&](std::string input) {
      llvm::transform(input, input.begin(), [](unsigned char c) { return std::tolower(c); });
      return input.ends_with(extension);
    });
  };
  if (anyHas(".wam"))
    return Language::Wam;
  if (llvm::any_of(kLfExtensions, anyHas) || settings.readsStandardInput())
    return Language::Lf;
  // Nothing is run or checked by name unless it is a module's.
  const bool areFiles = llvm::all_of(settings.inputs, [](const std::string &input) {
    std::error_code ignored;
    return std::filesystem::exists(input, ignored);
  });
  if (settings.mode != Mode::Compile && areFiles && !anyHas(".mod") && !anyHas(".sig"))
    return Language::Lf;
  return std::nullopt;
}

/// The other languages open with a keyword and a word, where LF would have ':' or '='.
Language languageOfText(std::string_view text) {
  const auto skipTo = [&](size_t position) { text.remove_prefix(std::min(position, text.size())); };
  skipTo(text.find_first_not_of(" \t\n"));
  while (text.starts_with("% ") || text.starts_with("%%") || text.starts_with("%\n")) {
    skipTo(text.find('\n'));
    skipTo(text.find_first_not_of(" \t\n"));
  }
  const std::string_view keyword = text.substr(0, text.find_first_of(" \t\n"));
  skipTo(keyword.size());
  skipTo(text.find_first_not_of(" \t\n"));
  if (text.empty() || text.find_first_of(":=%") == 0)
    return Language::Lf;
  if (keyword == "module" || keyword == "sig")
    return Language::Lprolog;
  return keyword == "wam" ? Language::Wam : Language::Lf;
}

void readStandardInput(Inputs &inputs, source::Files &files) {
  std::string &path = *llvm::find(inputs.paths, kStandardStream);
  std::string bytes = readFile(path);
  path = nameOfInput(path);
  if (bytes.size() > source::kMaxFileBytes)
    throw Failure(fmt::format("cannot read '{}': it is larger than the limit of {} MB", path,
                              source::kMaxFileBytes >> 20));
  const Language language = languageOfText(files.text(files.addAsFile(path, std::move(bytes))));
  if (language == Language::Lprolog)
    throw Failure("a lambda Prolog module is two files, so it cannot come from standard input");
  if (language == Language::Wam)
    inputs.language = language;
}

} // namespace

Inputs identifyInputs(const Settings &settings, source::Files &files) {
  if (const std::optional<Language> language = languageOfNames(settings)) {
    Inputs inputs{*language, settings.inputs, "stdin"};
    for (const std::string &path : inputs.paths)
      if (path != kStandardStream)
        inputs.stem = std::filesystem::path(path).stem();
    if (settings.readsStandardInput())
      readStandardInput(inputs, files);
    return inputs;
  }
  const std::string stem = moduleStem(onlyOperand(settings.inputs), {".mod", ".elf", ".cfg"});
  if (const std::optional<std::string> path = findSpecification(stem))
    return {Language::Lf, {*path}, stem, true};
  return {Language::Lprolog, {}, stem, true};
}

} // namespace lfc::tools
