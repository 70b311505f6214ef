#include "tests/support/sandbox.h"

#include <algorithm>
#include <doctest/doctest.h>
#include <filesystem>
#include <fmt/ranges.h>

#include "os/files.h"
#include "os/search_path.h"

namespace lfc::test {
namespace {

namespace fs = std::filesystem;

constexpr unsigned kTimeoutSeconds = 300;
constexpr size_t kShownCommandLength = 200;

void setDefault(Words &environment, const std::string &name, const std::string &value) {
  if (std::none_of(environment.begin(), environment.end(),
                   [&](const std::string &setting) { return setting.starts_with(name + "="); }))
    environment.push_back(name + "=" + value);
}

} // namespace

std::string sourcePath(std::string_view relative) { return fs::path(LFC_SOURCE_DIR) / relative; }

std::string programPath(std::string_view name) { return fs::path(LFC_PROGRAM_DIR) / name; }

void skipTest(std::string_view reason) {
  fmt::print("skipped: {}: {}\n", doctest::getContextOptions()->currentTest->m_name, reason);
}

std::optional<std::string> findTool(const std::string &name) {
  std::optional<std::string> path = os::findProgram(name);
  if (!path)
    skipTest(name + " is not on PATH");
  return path;
}

std::optional<std::string> findPeer(const std::string &name) {
  std::optional<std::string> path = findTool(name);
  if (!path || !fs::canonical(*path).filename().string().starts_with("lf"))
    return path;
  skipTest("the " + name + " on PATH is a link to one of our own programs");
  return std::nullopt;
}

std::optional<std::string> findShared(std::string_view relative) {
  const fs::path path = fs::path(LFC_SOURCE_DIR).parent_path() / "shared" / relative;
  if (fs::exists(path))
    return path;
  skipTest(path.string() + " is missing");
  return std::nullopt;
}

std::string Sandbox::path(std::string_view name) const { return fs::path(folder_.path()) / name; }

void Sandbox::write(std::string_view name, std::string_view content) const {
  fs::create_directories(fs::path(path(name)).parent_path());
  os::replaceFile(path(name), content, {});
}

std::string Sandbox::read(std::string_view name) const { return os::readFile(path(name)); }

bool Sandbox::exists(std::string_view name) const { return fs::exists(path(name)); }

Words Sandbox::files() const {
  Words names;
  for (const fs::directory_entry &entry : fs::recursive_directory_iterator(folder_.path()))
    if (!entry.is_directory())
      names.push_back(entry.path().lexically_relative(folder_.path()));
  std::sort(names.begin(), names.end());
  return names;
}

ProcessResult Sandbox::run(Words arguments, std::string input, Words environment) const {
  if (const std::string built = programPath(arguments.front()); fs::exists(built))
    arguments.front() = built;
  setDefault(environment, "TJPATH", "");
  // A sanitizer exits with 1 by default, which would pass for an expected error.
  setDefault(environment, "ASAN_OPTIONS", "exitcode=99");
  setDefault(environment, "UBSAN_OPTIONS", "exitcode=99:print_stacktrace=1");
  return os::runProcess({.arguments = std::move(arguments),
                         .input = std::move(input),
                         .folder = folder_.path(),
                         .environment = std::move(environment),
                         .timeoutSeconds = kTimeoutSeconds});
}

std::string Sandbox::succeed(const Words &command, std::string input) const {
  const ProcessResult result = run(command, std::move(input));
  INFO(fmt::format("{}", fmt::join(command, " ")).substr(0, kShownCommandLength));
  REQUIRE(result.err == "");
  REQUIRE(result.status == 0);
  return result.out;
}

} // namespace lfc::test
