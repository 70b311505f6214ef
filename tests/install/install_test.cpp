#include <array>
#include <chrono>
#include <doctest/doctest.h>
#include <filesystem>

#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

namespace fs = std::filesystem;

/// The output of a command that must succeed. It may take as long as a build does.
std::string succeed(const Sandbox &box, std::vector<std::string> arguments) {
  const ProcessResult result = os::runProcess({.arguments = arguments, .folder = box.path()});
  REQUIRE_MESSAGE(result.status == 0, arguments.front(), ": ", result.out, result.err);
  return result.out;
}

void checkInstallation(const Sandbox &box, const std::string &prefix) {
  const std::string root = box.path(prefix);
  const std::string example = root + "/share/doc/lfc/examples/nat.elf";
  const ProcessResult run = box.run({root + "/bin/lfc", "--run", example}, "", {"PATH=/nowhere"});
  CHECK(run.status == 0);
  CHECK(contains(run.out, "Solution 1"));
  CHECK(run.out == box.run({"lfc", "--run", example}).out);

  for (const char *name : {"lfc", "lflink", "lfsim", "lfdis", "lfdepend"}) {
    INFO(std::string(name));
    const std::string headers = succeed(box, {"objdump", "-p", root + "/bin/" + name});
    CHECK((contains(headers, "libc.so") || (LFC_STATIC && name == std::string("lfc"))));
    CHECK(!contains(headers, "LLVM"));
    CHECK(contains(box.read(prefix + "/share/man/man1/" + name + ".1"), ".SH OPTIONS"));
  }

  const std::string notices = box.read(prefix + "/share/doc/lfc/THIRD-PARTY-NOTICES");
  for (const char *name : {"\nfmt (", "\nLLVM (", "\nlibedit (", "\ndoctest ("})
    CHECK(contains(notices, name));

  const std::string teyjus = root + "/libexec/lfc/";
  box.write("m.sig", "sig m. type p int -> o.");
  box.write("m.mod", "module m. p 7.");
  CHECK(contains(succeed(box, {teyjus + "tjdepend", "m.mod"}), "m.lpo"));
  succeed(box, {teyjus + "tjcc", "m"});
  succeed(box, {teyjus + "tjlink", "m"});
  CHECK(contains(succeed(box, {teyjus + "tjdis", "m.lp"}), "get_integer"));
  CHECK(contains(succeed(box, {teyjus + "tjsim", "-b", "-s", "p X.", "m"}), "X = 7"));
  CHECK(succeed(box, {root + "/libexec/lfc/twelf-server"}).ends_with("%% OK %%\n"));
}

TEST_CASE("an installation works after it is moved") {
  const Sandbox box;
  succeed(box, {"cmake", "--install", LFC_BUILD_DIR, "--prefix", box.path("first")});
  fs::rename(box.path("first"), box.path("moved here"));
  checkInstallation(box, "moved here");
}

TEST_CASE("the Debian package works") {
  if (!findTool("dpkg-shlibdeps"))
    return;
  const Sandbox box;
  const std::string settings = fs::path(LFC_BUILD_DIR) / "CPackConfig.cmake";
  succeed(box, {"cpack", "--config", settings, "-B", box.path(), "-D",
                "CPACK_DEBIAN_FILE_NAME=lfc.deb"});
  const std::string dependencies = succeed(box, {"dpkg-deb", "--field", "lfc.deb", "Depends"});
  CHECK(contains(dependencies, "libc6"));
  CHECK(contains(dependencies, "libedit") ==
        contains(succeed(box, {"objdump", "-p", programPath("lfsim")}), "libedit"));
  CHECK(!contains(dependencies, "llvm"));
  succeed(box, {"dpkg-deb", "--extract", "lfc.deb", "root"});
  checkInstallation(box, "root/usr");
}

TEST_CASE("a clone builds, installs, and works without its sources") {
  if (!findTool("git"))
    return;
  if (!fs::exists(sourcePath(".git")))
    return skipTest("the sources are not a git checkout");
  const Sandbox box;
  succeed(box, {"git", "clone", "--quiet", "file://" + sourcePath(""), "clone[1]"});
  succeed(box, {"cmake", "-S", "clone[1]", "-B", "build", "-DLFC_TESTS=OFF",
                "-DCMAKE_BUILD_TYPE=None"}); // the quickest build
  succeed(box, {"cmake", "--build", "build", "--parallel", "2"});
  succeed(box, {"cmake", "--install", "build", "--prefix", box.path("prefix")});
  fs::remove_all(box.path("clone[1]"));
  fs::remove_all(box.path("build"));
  checkInstallation(box, "prefix");
}

/// Replaces a source with a later time than any output, however coarse the file system's clock.
void edit(const Sandbox &box, const std::string &name, std::string_view content) {
  box.write(name, content);
  fs::last_write_time(box.path(name), fs::file_time_type::clock::now() + std::chrono::seconds(2));
}

TEST_CASE("the CMake package compiles again exactly what a change reaches") {
  const Sandbox box;
  succeed(box, {"cmake", "--install", LFC_BUILD_DIR, "--prefix", box.path("prefix")});
  box.write("my project/CMakeLists.txt", R"(
    cmake_minimum_required(VERSION 3.20)
    project(user NONE)
    find_package(lfc 0.1 REQUIRED)
    lfc_add_specification(colours SOURCES sources.cfg OPTIONS --no-proofs)
    lfc_add_specification(top SOURCES top.mod PATH lib)
  )");
  box.write("my project/sources.cfg", "parts/colour.elf\n");
  box.write("my project/parts/colour.elf", "c : type. red : c. warm : c -> type. w : warm red.");
  box.write("my project/top.sig", "sig top. accum_sig base.");
  box.write("my project/top.mod", "module top. accumulate base.");
  box.write("my project/lib/base.sig", "sig base. type p int -> o.");
  box.write("my project/lib/base.mod", "module base. p 1.");
  succeed(box,
          {"cmake", "-S", "my project", "-B", "out", "-DCMAKE_PREFIX_PATH=" + box.path("prefix")});
  const auto build = [&] { return succeed(box, {"cmake", "--build", "out"}); };
  const auto answer = [&](const char *module, const char *query) {
    return box.run({"lfsim", "-b", "-s", query, "-p", "out/", module}).out;
  };

  build();
  CHECK(contains(answer("colours", "warm X."), "X = red"));
  CHECK(!contains(build(), "Compiling"));
  edit(box, "my project/parts/colour.elf", "c : type. gold : c. warm : c -> type. w : warm gold.");
  CHECK(!contains(build(), "specification top"));
  CHECK(contains(answer("colours", "warm X."), "X = gold"));
  edit(box, "my project/lib/base.mod", "module base. p 2.");
  build();
  CHECK(contains(answer("top", "p X."), "X = 2"));
}

TEST_CASE("the CMake package follows edits and deletions in any folder, with Make and Ninja") {
  const Sandbox box;
  succeed(box, {"cmake", "--install", LFC_BUILD_DIR, "--prefix", box.path("x=y (2)")});
  const std::array<std::string, 3> cases[] = {{"make", "Unix Makefiles", "copy (1) a=b a[1]"},
                                              {"ninja", "Ninja", "copy (1) a=b a[1] 5% c:d"}};
  for (const auto &[tool, generator, folder] : cases) {
    if (!findTool(tool))
      continue;
    const std::string out = folder + "/out";
    INFO(out);
    box.write(folder + "/CMakeLists.txt", R"(
      cmake_minimum_required(VERSION 3.20)
      project(user NONE)
      find_package(lfc REQUIRED)
      lfc_add_specification(top SOURCES top.mod))");
    box.write(folder + "/top.sig", "sig top. type p int -> o.");
    box.write(folder + "/top.mod", "module top. accumulate spec.");
    box.write(folder + "/spec.cfg", "a.elf\nb.elf\n");
    box.write(folder + "/a.elf", "a : type.");
    box.write(folder + "/b.elf", "b : type.");
    succeed(box, {"cmake", "-G", generator, "-S", folder, "-B", out,
                  "-DCMAKE_PREFIX_PATH=" + box.path("x=y (2)")});
    const auto compiles = [&] {
      return contains(succeed(box, {"cmake", "--build", out}), "Compiling");
    };
    const auto rewrite = [&](const std::string &name, std::string_view content) {
      do // until the file system's clock has moved
        box.write(name, content);
      while (fs::last_write_time(box.path(name)) <= fs::last_write_time(box.path(out + "/top.lp")));
    };

    CHECK(compiles());
    CHECK(!compiles());
    rewrite(folder + "/a.elf", "added : type.");
    CHECK(compiles());
    fs::remove(box.path(folder + "/b.elf"));
    rewrite(folder + "/spec.cfg", "a.elf\n");
    CHECK(compiles());
    CHECK(!compiles());
  }
}

} // namespace
} // namespace lfc::test
