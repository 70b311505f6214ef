// Runs the sessions in the README and the manual: each block that is fenced as `console`.
//
// A page's sessions share one folder, which starts with a copy of examples/. A line that starts
// with "$ " is a command, and the lines below it are what it prints, on either stream. "..." stands
// for any number of lines. `cat` of a file that is not there makes that file from those lines.
// After `cmake --build build`, lfc has the pass of docs/adding-a-pass.md.
#include <filesystem>
#include <sstream>

#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <llvm/ADT/ArrayRef.h>

#include "os/files.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

namespace fs = std::filesystem;
using Lines = std::vector<std::string>;

constexpr std::string_view kRebuild = "cmake --build build";

struct Step {
  std::string command;
  Lines output;
};

Lines linesOf(const std::string &text) {
  Lines lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);)
    lines.push_back(line.erase(line.find_last_not_of(' ') + 1));
  return lines;
}

std::vector<Step> stepsOf(const std::string &page) {
  std::vector<Step> steps;
  bool isInSession = false;
  for (const std::string &line : linesOf(page)) {
    if (line.starts_with("```"))
      isInSession = line == "```console";
    else if (isInSession && line.starts_with("$ "))
      steps.push_back({line.substr(2), {}});
    else if (isInSession && !steps.empty())
      steps.back().output.push_back(line);
  }
  return steps;
}

bool matches(llvm::ArrayRef<std::string> shown, llvm::ArrayRef<std::string> printed) {
  if (shown.empty())
    return printed.empty();
  if (shown[0] != "...")
    return !printed.empty() && shown[0] == printed[0] &&
           matches(shown.drop_front(), printed.drop_front());
  for (size_t skipped = 0; skipped <= printed.size(); ++skipped)
    if (matches(shown.drop_front(), printed.drop_front(skipped)))
      return true;
  return false;
}

Lines withoutBlanks(Lines lines) {
  std::erase(lines, "");
  return lines;
}

bool canRun(const std::string &command) {
  if (command == kRebuild || command.starts_with("scripts/") || command.starts_with(".ci/"))
    return false; // those build the project
  for (const char *peer : {"tjcc", "tjlink", "tjsim"})
    if (contains(command, peer) && !findPeer(peer))
      return false;
  return !command.starts_with("abella ") || findTool("abella");
}

/// Returns how many commands ran.
size_t runSessions(const fs::path &page) {
  const Sandbox sandbox;
  fs::copy(sourcePath("examples"), sandbox.path("examples"), fs::copy_options::recursive);
  fs::create_directory(sandbox.path("build"));
  fs::create_directory_symlink(programPath(""), sandbox.path("build/bin"));
  std::string path = fmt::format("{}:{}", programPath(""), std::getenv("PATH"));

  size_t count = 0;
  for (const Step &step : stepsOf(os::readFile(page))) {
    if (step.command.starts_with("cat ") && !sandbox.exists(step.command.substr(4)))
      sandbox.write(step.command.substr(4), fmt::format("{}\n", fmt::join(step.output, "\n")));
    if (step.command == kRebuild)
      path.insert(0, LFC_WITH_PASS_DIR ":");
    if (!canRun(step.command))
      continue;
    ++count;
    const ProcessResult result =
        sandbox.run({"sh", "-c", "exec 2>&1; " + step.command}, "", {"PATH=" + path});
    const bool showsError = contains(fmt::to_string(fmt::join(step.output, "\n")), "rror");
    INFO(page.filename().string(), ": $ ", step.command, "\n", result.out);
    CHECK(matches(withoutBlanks(step.output), withoutBlanks(linesOf(result.out))));
    CHECK((result.status != 0) == showsError);
  }
  return count;
}

TEST_CASE("the sessions in the manual print what it shows") {
  size_t count = 0;
  for (const char *folder : {"", "docs"})
    for (const fs::directory_entry &page : fs::directory_iterator(sourcePath(folder)))
      if (page.path().extension() == ".md")
        count += runSessions(page.path());
  CHECK(count > 15);
}

TEST_CASE("each example finds the solutions that it expects, and they are well-typed") {
  const Sandbox sandbox;
  for (const fs::directory_entry &file : fs::directory_iterator(sourcePath("examples"))) {
    if (file.path().extension() != ".elf")
      continue;
    const ProcessResult result = sandbox.run({"lfc", "--run", "--verify", "-Wall", file.path()});
    CHECK_MESSAGE(result.status == 0, result.err);
    CHECK(contains(result.out, "Solution 1"));
  }
}

} // namespace
} // namespace lfc::test
