// The rules of --depfile and of lfdepend, as Make and Ninja read them.
#include <filesystem>

#include <fmt/format.h>

#include "tests/lfc/fixture.h"

namespace lfc::test {
namespace {

namespace fs = std::filesystem;

/// A build of all.lp from all.cfg, which lists kept.elf and one more file.
struct Build : Sandbox {
  explicit Build(std::string listed) : source(std::move(listed)) {
    write("all.cfg", source + "\nkept.elf\n");
    write(source, "first : type.");
    write("kept.elf", "");
  }

  /// Whether the command, which must succeed, ran lfc.
  bool compiles(const Words &command) const {
    const ProcessResult result =
        run(command, "", {fmt::format("PATH={}:{}", programPath(""), std::getenv("PATH"))});
    CHECK_MESSAGE(result.status == 0, result.out, result.err);
    return contains(result.out, "lfc all.cfg");
  }

  /// Makes one file newer than the output, however coarse the file system's clock.
  void edit(const std::string &name, std::string_view content) const {
    for (const std::string &file : files())
      fs::last_write_time(path(file), fs::last_write_time(path(file)) - std::chrono::hours(1));
    write(name, content);
  }

  void checkFollowsChanges(const Words &command) const {
    INFO(source);
    CHECK(compiles(command));
    CHECK(!compiles(command));
    edit(source, "second : type.");
    CHECK(compiles(command));
    CHECK(contains(read("all.lp"), "second"));
    fs::remove(path(source));
    edit("all.cfg", "kept.elf");
    CHECK(compiles(command));
    CHECK(!contains(read("all.lp"), "second"));
  }

  std::string source;
};

const char *const kMakefile = "all.lp: all.cfg\n\tlfc all.cfg --depfile=all.d\n-include all.d\n";

std::string ninjaFile(const char *flags) {
  return fmt::format("rule lf\n  command = lfc all.cfg --depfile=all.d {}\n  depfile = all.d\n"
                     "build all.lp: lf all.cfg\n",
                     flags);
}

TEST_CASE("Make follows a source that is edited and then deleted, whatever its name") {
  if (!findTool("make"))
    return;
  for (const char *name : {"a.elf", "copy (1)/a.elf", "a=b/c=d.elf", "a[1]/*?.elf", "a;b|c/d.elf",
                           "a:b#c$d/e.elf", "a%b/c.elf", "~/é'\"&", "define"}) {
    const Build build(name);
    build.write("Makefile", kMakefile);
    build.checkFollowsChanges({"make"});
  }
}

TEST_CASE("a name with wildcards stands for no other file") {
  if (!findTool("make"))
    return;
  const Build build("a[1]/b.elf");
  build.write("a1/b.elf", "");
  build.write("Makefile", kMakefile);
  build.checkFollowsChanges({"make"});
}

TEST_CASE("Ninja reads the default style for usual names, and its own for the others") {
  if (!findTool("ninja"))
    return;
  const std::pair<const char *, const char *> cases[] = {
      {"copy (1)/a[1]#$.elf", ""}, {"a=b/d:e #$(1)", "--depfile-style=ninja"}};
  for (const auto &[name, flags] : cases) {
    const Build build(name);
    build.write("build.ninja", ninjaFile(flags));
    build.checkFollowsChanges({"ninja"});
  }
}

TEST_CASE("Make follows lfdepend's rules past a deleted part of a specification") {
  if (!findTool("make"))
    return;
  const Build build("a=b (1)/a.elf");
  build.write("Makefile", "all.lp:\n\tlfc all.cfg\n" + build.run({"lfdepend", "all"}).out);
  build.checkFollowsChanges({"make"});
}

TEST_CASE("a depfile starts with its rule, and is never another output") {
  const Project project;
  project.write("a b/all.cfg", "../nat.elf");
  project.succeed({"lfc", "a b/all.cfg", "--depfile=all.d"});
  CHECK(project.read("all.d") == "all.lp: a\\ b/all.cfg nat.elf\na\\ b/all.cfg:\nnat.elf:\n");

  CHECK_CONTAINS(project.lfc({"nat.elf", "--depfile=./nat.lp"}).err, "are the same file");
  CHECK_CONTAINS(project.lfc({"nat", "--depfile=nat.sig"}).err, "are the same file");
  CHECK_CONTAINS(project.lfc({"nat.elf", "-o", "a(b)", "--depfile=d"}).err, "cannot name");
  CHECK(project.files() == Words{"a b/all.cfg", "all.d", "all.lp", "nat.elf"});
}

} // namespace
} // namespace lfc::test
