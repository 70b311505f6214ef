#include "tests/support/simulators.h"

#include <sstream>

namespace lfc::test {

Words simulators() {
  Words programs = {"lfsim"};
  if (const std::optional<std::string> tjsim = findPeer("tjsim"))
    programs.push_back(*tjsim);
  return programs;
}

Words valuesOf(std::string_view variable, const std::string &output) {
  const std::string start = std::string(variable) + " = ";
  Words values;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);)
    if (line.starts_with(start))
      values.push_back(line.substr(start.size()));
  return values;
}

std::string valuesOfR(const std::string &output) {
  std::string text;
  for (const std::string &value : valuesOf("R", output))
    text += value + ';';
  return text;
}

} // namespace lfc::test
