#include "driver/inputs.h"

#include <filesystem>

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "driver/locate.h"
#include "os/errors.h"
#include "os/files.h"

namespace lfc::driver {
namespace {

constexpr std::string_view kLfExtensions[] = {".elf", ".cfg", ".lf", ".quy", ".thm"};

/// Nothing for the name of a module.
std::optional<Language> languageOfNames(const std::vector<std::string> &operands,
                                        bool prefersFiles) {
  const auto anyHas = [&](std::string_view extension) {
    return llvm::any_of(operands, [&](std::string input) {
      llvm::transform(input, input.begin(), [](unsigned char c) { return std::tolower(c); });
      return input.ends_with(extension);
    });
  };
  if (anyHas(".wam"))
    return Language::Wam;
  if (llvm::any_of(kLfExtensions, anyHas) || llvm::is_contained(operands, os::kStandardStream))
    return Language::Lf;
  const bool areFiles = llvm::all_of(operands, [](const std::string &input) {
    std::error_code ignored;
    return std::filesystem::exists(input, ignored);
  });
  if (prefersFiles && areFiles && !anyHas(".mod") && !anyHas(".sig"))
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
  std::string &path = *llvm::find(inputs.paths, os::kStandardStream);
  std::string bytes = os::readFile(path);
  path = os::nameOfInput(path);
  if (bytes.size() > source::kMaxFileBytes)
    throw os::Failure(fmt::format("cannot read '{}': it is larger than the limit of {} MB", path,
                                  source::kMaxFileBytes >> 20));
  const Language language = languageOfText(files.text(files.addAsFile(path, std::move(bytes))));
  if (language == Language::Lprolog)
    throw os::Failure("a lambda Prolog module is two files, so it cannot come from standard input");
  if (language == Language::Wam)
    inputs.language = language;
}

} // namespace

std::optional<Inputs> identifyFiles(const std::vector<std::string> &operands, bool prefersFiles,
                                    source::Files &files) {
  const std::optional<Language> language = languageOfNames(operands, prefersFiles);
  if (!language)
    return std::nullopt;
  Inputs inputs{*language, operands, "stdin"};
  for (const std::string &path : operands)
    if (path != os::kStandardStream)
      inputs.stem = std::filesystem::path(path).stem();
  if (llvm::is_contained(operands, os::kStandardStream))
    readStandardInput(inputs, files);
  return inputs;
}

Inputs identifyModule(const std::string &name) {
  const std::string stem = moduleStem(name, {".mod", ".elf", ".cfg"});
  if (const std::optional<std::string> path = findSpecification(stem))
    return {Language::Lf, {*path}, stem, true};
  return {Language::Lprolog, {}, stem, true};
}

} // namespace lfc::driver
