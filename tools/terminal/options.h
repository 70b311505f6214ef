// A program's command line as a table, from which `--help` is also made.
//
//   const auto files = parseCommandLine(
//       {.program = "lfc", .usage = {"[options] FILE..."}, .summary = "Compile ...",
//        .options = {{"-o", "--output", "FILE", "write FILE", storeText(output)},
//                    {"", "--check", "", "type-check only", storeValue(mode, Mode::Check)}}},
//       argc, argv);
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tools/terminal/exits.h"

namespace lfc::tools {

/// Gets the option's value, or "" if it takes none. It may throw a UsageError that says what it
/// expected; the parser adds the option and the value.
using OptionAction = std::function<void(std::string_view)>;

struct Option {
  std::string_view shortName; // such as "-o" or "-O2"; may be empty
  std::string_view longName;  // such as "--output"; may be empty
  std::string_view valueName; // such as "FILE"; empty for a flag
  std::string_view help;      // wrapped when shown
  OptionAction action;
  bool isValueOptional = false; // it must then follow `=`
};

struct CommandLine {
  std::string_view program;
  std::vector<std::string_view> usage; // one line for each way to call it, without its name
  std::string_view summary;            // one sentence; the manual page's title too
  std::vector<Option> options;
  std::string_view notes; // paragraphs that follow the options
};

/// Applies the options in order and returns the operands, which may stand among them or after
/// `--`. A value is written `-o F`, `-oF`, `--output F` or `--output=F`. `--help`, `--manual` and
/// `--version` print their answer and throw Exit; a wrong call throws UsageError.
std::vector<std::string> parseCommandLine(const CommandLine &line, int argc,
                                          const char *const *argv);

/// The only operand. As in Teyjus's tools, none or several is a Failure and not a wrong call.
const std::string &onlyOperand(const std::vector<std::string> &operands);

OptionAction storeText(std::string &target);
OptionAction appendText(std::vector<std::string> &target);
OptionAction storeNumber(uint64_t &target);

template <class T> OptionAction storeValue(T &target, T value) {
  return [&target, value](std::string_view) { target = value; };
}

inline OptionAction storeTrue(bool &target) { return storeValue(target, true); }

[[noreturn]] void rejectChoice(const std::vector<std::string_view> &names);

template <class T>
OptionAction storeChoice(T &target, std::vector<std::pair<std::string_view, T>> choices) {
  return [&target, choices = std::move(choices)](std::string_view text) {
    std::vector<std::string_view> names;
    for (const auto &[name, value] : choices) {
      if (name == text) {
        target = value;
        return;
      }
      names.push_back(name);
    }
    rejectChoice(names);
  };
}

} // namespace lfc::tools
