#include "tools/server/parameters.h"

#include <charconv>
#include <cstdint>

#include <fmt/format.h>

#include "os/errors.h"

namespace lfc::tools::server {
namespace {

struct Parameter {
  std::string_view name;
  std::string_view values; // with | between them; N is any natural number
  std::string_view initial;
  std::string_view effect; // empty if it has none
};

constexpr std::string_view kTruth = "true|false";

constexpr Parameter kParameters[] = {
    {"chatter", "N", "3", "0 shows errors, 1 and 2 also files, 3 also declarations and answers"},
    {"unsafe", kTruth, "false", "allows %trustme, %thaw and %assert"},
    {"autoFreeze", kTruth, "true", "freezes a family once something has been checked of it"},
    {"Print.implicit", kTruth, "false", "shows implicit arguments"},
    {"Trace.detail", "N", "1", "0 silences the trace"},
    {"doubleCheck", kTruth, "false"},
    {"Print.depth", "N|*", "*"},
    {"Print.length", "N|*", "*"},
    {"Print.indent", "N", "3"},
    {"Print.width", "N", "80"},
    {"Compile.optimize", "No|LinearHeads|Indexing|true|false", "LinearHeads"}, // Emacs sends truths
    {"Recon.trace", kTruth, "false"},
    {"Recon.traceMode", "Progressive|Omniscient", "Omniscient"},
    {"Prover.strategy", "FRS|RFS", "FRS"},
    {"Prover.maxSplit", "N", "2"},
    {"Prover.maxRecurse", "N", "10"},
    {"Table.strategy", "Variant|Subsumption", "Variant"},
};

const Parameter &parameterNamed(std::string_view name) {
  for (const Parameter &parameter : kParameters)
    if (parameter.name == name)
      return parameter;
  throw os::Failure(fmt::format("there is no parameter '{}'; 'help' lists them", name));
}

bool isNatural(std::string_view text) {
  uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

bool admits(std::string_view values, std::string_view value) {
  const size_t bar = values.find('|');
  const std::string_view first = values.substr(0, bar);
  return (first == "N" ? isNatural(value) : first == value) ||
         (bar != std::string_view::npos && admits(values.substr(bar + 1), value));
}

} // namespace

Parameters::Parameters() {
  for (const Parameter &parameter : kParameters)
    values_.emplace(parameter.name, parameter.initial);
}

void Parameters::set(std::string_view name, std::string_view value) {
  const Parameter &parameter = parameterNamed(name);
  if (!admits(parameter.values, value))
    throw os::Failure(fmt::format("{} takes {}, not '{}'", name,
                                  parameter.values == "N" ? "a natural number" : parameter.values,
                                  value));
  values_[parameter.name] = value;
}

const std::string &Parameters::get(std::string_view name) const {
  return values_.at(parameterNamed(name).name);
}

std::string Parameters::help() {
  std::string heeded = "Parameters:\n";
  std::string kept = "Parameters that are kept, and have no effect:\n";
  for (const Parameter &parameter : kParameters) {
    const std::string usage = fmt::format("{} {}", parameter.name, parameter.values);
    if (parameter.effect.empty())
      kept += fmt::format("  {}\n", usage);
    else
      heeded += fmt::format("  {:<26} {}\n", usage, parameter.effect);
  }
  return heeded + kept;
}

} // namespace lfc::tools::server
