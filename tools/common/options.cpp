#include "tools/common/options.h"

#include <algorithm>
#include <charconv>
#include <fmt/core.h>
#include <optional>

#include "tools/common/console.h"
#include "tools/common/errors.h"

namespace lfc::tools {
namespace {

constexpr size_t kHelpWidth = 80;
constexpr size_t kHelpIndent = 26;

/// Ends the line that `out` has filled up to column `indent` with `text`, wrapped at spaces.
void appendWrapped(std::string &out, std::string_view text, size_t indent) {
  while (indent + text.size() > kHelpWidth) {
    const size_t space = text.rfind(' ', kHelpWidth - indent);
    if (space == std::string_view::npos)
      break;
    out += fmt::format("{}\n{:{}}", text.substr(0, space), "", indent);
    text.remove_prefix(space + 1);
  }
  out += fmt::format("{}\n", text);
}

std::string synopsisOf(const Option &option) {
  const bool hasShort = !option.shortName.empty();
  const bool hasLong = !option.longName.empty();
  std::string text = fmt::format("  {}{}{}", hasShort ? option.shortName : "    ",
                                 hasShort && hasLong ? ", " : "", option.longName);
  if (!option.valueName.empty())
    text += fmt::format("{}{}", hasLong ? '=' : ' ', option.valueName);
  return text;
}

std::string helpText(const CommandLine &line, const std::vector<Option> &options) {
  std::string out;
  for (const std::string_view usage : line.usage)
    out += fmt::format("{:7}{} {}\n", out.empty() ? "Usage:" : "", line.program, usage);
  out += '\n';
  appendWrapped(out, line.summary, 0);
  out += "\nOptions:\n";
  for (const Option &option : options) {
    const std::string synopsis = synopsisOf(option);
    out += synopsis.size() + 2 <= kHelpIndent ? fmt::format("{:{}}", synopsis, kHelpIndent)
                                              : fmt::format("{}\n{:{}}", synopsis, "", kHelpIndent);
    appendWrapped(out, option.help, kHelpIndent);
  }
  if (!line.notes.empty())
    out += '\n';
  for (std::string_view notes = line.notes; !notes.empty();) {
    const std::string_view paragraph = notes.substr(0, notes.find('\n'));
    appendWrapped(out, paragraph, 0);
    notes.remove_prefix(std::min(notes.size(), paragraph.size() + 1));
  }
  return out;
}

struct OptionUse {
  const Option *option;
  std::string_view name;
  std::optional<std::string_view> value; // if it is part of the same word
};

OptionUse findOption(const std::vector<Option> &options, std::string_view word) {
  const std::string_view name = word.substr(0, word.find('='));
  for (const Option &option : options) {
    if (name != option.shortName && name != option.longName)
      continue;
    if (name == word)
      return {&option, name, std::nullopt};
    return {&option, name, word.substr(name.size() + 1)};
  }
  for (const Option &option : options)
    if (!option.valueName.empty() && !option.shortName.empty() &&
        word.starts_with(option.shortName))
      return {&option, option.shortName, word.substr(option.shortName.size())};
  throw UsageError(fmt::format("unknown option '{}'", name));
}

void applyOption(const OptionUse &use) {
  const bool takesValue = !use.option->valueName.empty();
  if (takesValue != use.value.has_value())
    throw UsageError(
        fmt::format("option '{}' {}", use.name, takesValue ? "needs a value" : "takes no value"));
  const std::string_view value = use.value.value_or("");
  try {
    use.option->action(value);
  } catch (const UsageError &error) {
    if (!takesValue)
      throw;
    throw UsageError(fmt::format("bad value '{}' for '{}': {}", value, use.name, error.what()));
  }
}

[[noreturn]] void answerAndExit(std::string_view text) {
  writeStdout(text);
  throw Exit{0};
}

} // namespace

std::vector<std::string> parseCommandLine(const CommandLine &line, int argc,
                                          const char *const *argv) {
  std::vector<Option> options = line.options;
  options.push_back({"-h", "--help", "", "show this help",
                     [&](std::string_view) { answerAndExit(helpText(line, options)); }});
  options.push_back({"-v", "--version", "", "show the version", [&](std::string_view) {
                       answerAndExit(fmt::format("{} {} (bytecode of Teyjus version 2.1.1)\n",
                                                 line.program, LFC_VERSION));
                     }});

  std::vector<std::string> operands;
  for (int i = 1; i < argc; ++i) {
    const std::string_view word = argv[i];
    if (word == "--") {
      operands.insert(operands.end(), argv + i + 1, argv + argc);
      break;
    }
    if (word.size() < 2 || word.front() != '-') {
      operands.emplace_back(word);
      continue;
    }
    OptionUse use = findOption(options, word == "-help" ? "--help" : word); // Teyjus has both
    if (!use.option->valueName.empty() && !use.value && i + 1 < argc)
      use.value = argv[++i];
    applyOption(use);
  }
  return operands;
}

const std::string &onlyOperand(const std::vector<std::string> &operands) {
  if (operands.empty())
    throw Failure("no input file; --help shows the usage");
  if (operands.size() > 1)
    throw Failure(fmt::format("more than one input: '{}' and '{}'", operands[0], operands[1]));
  return operands.front();
}

OptionAction storeText(std::string &target) {
  return [&target](std::string_view text) { target = text; };
}

OptionAction appendText(std::vector<std::string> &target) {
  return [&target](std::string_view text) { target.emplace_back(text); };
}

OptionAction storeNumber(uint64_t &target) {
  return [&target](std::string_view text) {
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), target);
    if (error == std::errc::result_out_of_range)
      throw UsageError("the number is too large");
    if (error != std::errc() || end != text.data() + text.size())
      throw UsageError("expected a whole number, 0 or more");
  };
}

void rejectChoice(const std::vector<std::string_view> &names) {
  std::string list;
  for (const std::string_view name : names)
    list += fmt::format("{}{}", list.empty() ? "" : ", ", name);
  throw UsageError("expected one of " + list);
}

} // namespace lfc::tools
