#include "tools/terminal/options.h"

#include <charconv>
#include <fmt/format.h>
#include <optional>

#include "os/console.h"
#include "os/errors.h"
#include "tools/terminal/help.h"

namespace lfc::tools {
namespace {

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
  if (takesValue != use.value.has_value() && !use.option->isValueOptional)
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

} // namespace

std::vector<std::string> parseCommandLine(const CommandLine &line, int argc,
                                          const char *const *argv) {
  CommandLine whole = line;
  const auto addQuestion = [&](Option option, std::string (*answer)(const CommandLine &)) {
    option.action = [&whole, answer](std::string_view) {
      os::writeStdout(answer(whole));
      throw Exit{0};
    };
    whole.options.push_back(std::move(option));
  };
  addQuestion({"-h", "--help", "", "show this help"}, helpText);
  addQuestion({"", "--manual", "", "write this help as a manual page"}, manualPage);
  addQuestion({"-v", "--version", "", "show the version"}, versionText);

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
    OptionUse use = findOption(whole.options, word == "-help" ? "--help" : word); // as in Teyjus
    if (!use.option->valueName.empty() && !use.option->isValueOptional && !use.value &&
        i + 1 < argc)
      use.value = argv[++i];
    applyOption(use);
  }
  return operands;
}

const std::string &onlyOperand(const std::vector<std::string> &operands) {
  if (operands.empty())
    throw os::Failure("no input file; --help shows the usage");
  if (operands.size() > 1)
    throw os::Failure(fmt::format("more than one input: '{}' and '{}'", operands[0], operands[1]));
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
