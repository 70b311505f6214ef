#include <csignal>
#include <doctest/doctest.h>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/sandbox.h"
#include "tools/common/descriptor.h"
#include "tools/common/errors.h"
#include "tools/common/files.h"
#include "tools/common/options.h"

namespace lfc::test {
namespace {

using namespace tools;
using Words = std::vector<std::string>;

std::string failureOf(const std::function<void()> &action) {
  try {
    action();
    return "";
  } catch (const std::runtime_error &error) {
    return error.what();
  }
}

/// What a small command line makes of `words`.
std::string parsed(std::vector<const char *> words) {
  std::string output;
  uint64_t count = 0;
  bool quiet = false;
  words.insert(words.begin(), "tool");
  std::string result;
  const std::string error = failureOf([&] {
    for (const std::string &operand :
         parseCommandLine({.options = {{"-o", "--output", "FILE", "", storeText(output)},
                                       {"-n", "", "N", "", storeNumber(count)},
                                       {"-q", "--quiet", "", "", storeTrue(quiet)}}},
                          static_cast<int>(words.size()), words.data()))
      result += operand + ",";
  });
  return error.empty() ? result + output + "," + std::to_string(count) + (quiet ? ",q" : "")
                       : error;
}

TEST_CASE("options take their values in every usual way") {
  CHECK(parsed({"a", "-o", "f", "b", "-q"}) == "a,b,f,0,q");
  CHECK(parsed({"-of", "-n12"}) == "f,12");
  CHECK(parsed({"--output=f=g", "--", "-q"}) == "-q,f=g,0");
  CHECK(parsed({"--output", "-q"}) == "-q,0");
  CHECK(parsed({"--loud"}) == "unknown option '--loud'");
  CHECK(parsed({"-o"}) == "option '-o' needs a value");
  CHECK(parsed({"--quiet=yes"}) == "option '--quiet' takes no value");
  CHECK(parsed({"-n", "-1"}) == "bad value '-1' for '-n': expected a whole number, 0 or more");
  CHECK(contains(parsed({"-n", "99999999999999999999"}), "too large"));
}

TEST_CASE("a file that cannot be read is named, with the cause") {
  const Sandbox box;
  CHECK(contains(failureOf([&] { box.read("none"); }), "none': No such file or directory"));
  CHECK(contains(failureOf([&] { box.read("."); }), "it is a folder"));
}

TEST_CASE("outputs change together or not at all") {
  const Sandbox box;
  box.write("a", "old");
  CHECK(contains(failureOf([&] {
                   replaceFiles({{box.path("a"), "new"}, {box.path("none/b"), "new"}}, {});
                 }),
                 "none/b': No such file or directory"));
  CHECK(box.read("a") == "old");
  CHECK(box.files() == Words{"a"});
  CHECK(failureOf([] { replaceFile("/dev/full", "new", {}); }) ==
        "cannot write '/dev/full': No space left on device");
}

TEST_CASE("an output follows a link, and never overwrites an input") {
  const Sandbox box;
  box.write("target", "old");
  std::filesystem::create_symlink("target", box.path("link"));
  CHECK(contains(failureOf([&] { replaceFile(box.path("link"), "new", {box.path("target")}); }),
                 "would overwrite the input"));
  CHECK(box.read("target") == "old");
  replaceFile(box.path("link"), "new", {});
  CHECK(box.read("target") == "new");
  CHECK(std::filesystem::is_symlink(box.path("link")));
}

struct stat statusOf(const std::string &path) {
  struct stat status {};
  REQUIRE(stat(path.c_str(), &status) == 0);
  return status;
}

TEST_CASE("a new output obeys the umask, and one that is replaced keeps its mode and owner") {
  const Sandbox box;
  const std::string path = box.path("file");
  std::filesystem::create_symlink("file", box.path("link"));
  const mode_t usual = umask(027);
  box.write("file", "new");
  CHECK((statusOf(path).st_mode & 0777) == 0640);
  for (const mode_t mode : {0600, 0666, 0444, 0755}) {
    chmod(path.c_str(), mode);
    box.write("link", std::to_string(mode));
    CHECK(box.read("file") == std::to_string(mode));
    CHECK((statusOf(path).st_mode & 0777) == mode);
  }
  umask(usual);

  if (chown(path.c_str(), 12345, 23456) != 0)
    return skipTest("only root can give a file away");
  box.write("file", "newer");
  CHECK(statusOf(path).st_uid == 12345);
  CHECK(statusOf(path).st_gid == 23456);
}

TEST_CASE("an open file is written in place, under whatever name") {
  const Sandbox box;
  box.write("log", "old ");
  const Descriptor log(open(box.path("log").c_str(), O_WRONLY));
  std::filesystem::create_symlink("/dev/fd/" + std::to_string(log.get()), box.path("link"));
  box.write("link", "new");
  CHECK(box.read("log") == "old new");

  // It cannot be taken back, so it waits for the other outputs.
  CHECK(failureOf([&] {
          replaceFiles({{box.path("link"), "!"}, {box.path("no/b"), ""}}, {});
        }) != "");
  CHECK(box.read("log") == "old new");
}

TEST_CASE("a signal that ends a program removes its temporary file") {
  const pid_t child = fork();
  const std::string path = std::filesystem::temp_directory_path() /
                           ("lfc-signal-" + std::to_string(child == 0 ? getpid() : child));
  if (child == 0) {
    std::signal(SIGTERM, SIG_DFL); // doctest handles it
    replaceFile(path, "partial", {});
    const SignalGuard guard(path);
    std::raise(SIGTERM);
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  CHECK(WTERMSIG(status) == SIGTERM);
  CHECK(!std::filesystem::exists(path));
}

TEST_CASE("a child gets its arguments as data, and its streams and status come back") {
  const ProcessResult result =
      runProcess({.arguments = {"sh", "-c", R"(cat; printf %s "$1$V" >&2; exit 3)", "sh", "a; $b"},
                  .input = std::string(200000, 'x'),
                  .environment = {"V=!"}});
  CHECK(result.out.size() == 200000);
  CHECK(result.err == "a; $b!");
  CHECK(result.status == 3);
  CHECK(runProcess(
            {.arguments = {"sleep", "100"}, .onOutput = [](std::string_view) { return false; }})
            .signal == SIGKILL);
  CHECK(failureOf([] { runProcess({.arguments = {"lfc-none"}}); }) ==
        "cannot run 'lfc-none': no such program");
}

TEST_CASE("every program explains itself, and reports a wrong call and a failed write") {
  const Sandbox box;
  for (const std::string name : {"lfc", "lflink", "lfsim", "lfdis", "lfdepend"}) {
    INFO(name);
    CHECK(box.run({name, "--help"}).out.starts_with("Usage: " + name));
    CHECK(box.run({name, "--version"}).out.starts_with(name + " 0."));
    CHECK(
        contains(box.run({name, "--manual"}).out, "\n.TP\n.B \\-h, \\-\\-help\nshow this help\n"));
    CHECK(box.run({name, "--no-such-option"}).status == 2);
    const ProcessResult full =
        box.run({"sh", "-c", R"("$0" --help >/dev/full)", programPath(name)});
    CHECK(full.status == 1);
    CHECK(full.err == name + ": error: cannot write to standard output: No space left on device\n");
  }
}

} // namespace
} // namespace lfc::test
