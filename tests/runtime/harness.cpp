#include "tests/runtime/harness.h"

#include <doctest/doctest.h>
#include <sstream>

#include "os/files.h"
#include "tests/support/sandbox.h"
#include "teyjus_abi/reader.h"

namespace lfc::test {
namespace {

/// The bindings in the order of the query, and then the constraints.
std::string onOneLine(const std::string &answerText) {
  std::string joined;
  std::istringstream lines(answerText);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('<'))
      joined.append(line).append(", ");
    else if (!line.empty() && !line.starts_with("The "))
      joined.insert(0, line + ", ");
  }
  return joined.empty() ? "yes" : joined.substr(0, joined.size() - 2);
}

void copyModule(const std::string &name, const Sandbox &box) {
  for (const std::string &file : {name + ".mod", name + ".sig"})
    box.write(file, os::readFile(sourcePath("tests/runtime/programs/" + file)));
}

} // namespace

const std::string &sampleBytes() {
  static const std::string bytes = [] {
    const Sandbox box;
    for (const std::string module : {"library", "client", "sample"}) {
      copyModule(module, box);
      box.succeed({"lfc", module});
    }
    box.succeed({"lflink", "sample"});
    return box.read("sample.lp");
  }();
  return bytes;
}

const abi::Module &sampleModule() {
  static const abi::Module module = abi::read(sampleBytes(), "sample.lp");
  return module;
}

std::vector<std::pair<std::string, abi::Module>> buildsOf(const std::string &name) {
  std::vector<std::pair<std::string, abi::Module>> builds;
  const auto build = [&](const std::string &label, const std::vector<Words> &commands) {
    const Sandbox box;
    copyModule(name, box);
    for (const Words &command : commands)
      box.succeed(command);
    builds.emplace_back(label, abi::read(box.read(name + ".lp"), name + ".lp"));
  };
  build("object", {{"lfc", name}, {"lflink", "-O0", name}});
  build("whole program", {{"lfc", "--emit=lp", name}});
  if (findPeer("tjcc"))
    build("tjcc", {{"tjcc", name}, {"lflink", "-O0", name}});
  return builds;
}

Work workOf(const abi::Module &module, const std::string &goal, const std::string &answers) {
  Harness harness(module, {.profile = true});
  CHECK(harness.answers(goal) == answers);
  Work work;
  std::istringstream lines(harness.machine().profileText());
  std::string line;
  for (std::getline(lines, line); std::getline(lines, line) && !line.empty();) {
    uint64_t calls = 0;
    uint64_t choicePoints = 0;
    uint64_t nodes = 0;
    uint64_t instructions = 0;
    std::istringstream(line) >> calls >> choicePoints >> nodes >> instructions;
    work.choicePoints += choicePoints;
    work.steps += nodes + instructions;
  }
  while (std::getline(lines, line) && !line.ends_with("other work"))
    ;
  while (std::getline(lines, line))
    work.steps += std::stoull(line);
  return work;
}

Harness::Harness(const abi::Module &module, runtime::Options options)
    : simulator_({"test.lp", module}, std::move(options), files_, diagnostics_) {}

void Harness::ask(const std::string &goal) {
  REQUIRE_MESSAGE(simulator_.ask(goal + " .").has_value(), goal);
}

std::string Harness::answers(const std::string &goal) {
  std::string all;
  try {
    for (ask(goal); machine().next() == runtime::Outcome::Solution;)
      all += (all.empty() ? "" : " | ") + onOneLine(machine().answerText());
  } catch (const runtime::Error &error) {
    return std::string("error: ") + error.what();
  }
  return all.empty() ? "no" : all;
}

} // namespace lfc::test
