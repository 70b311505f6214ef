#include <csignal>
#include <doctest/doctest.h>
#include <fcntl.h>
#include <filesystem>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "os/descriptor.h"
#include "os/errors.h"
#include "os/files.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

using namespace os;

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

} // namespace
} // namespace lfc::test
