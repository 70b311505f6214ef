// The inputs with which fuzzing has found a fault.
#include <doctest/doctest.h>

#include "os/files.h"
#include "tests/fuzz/targets/targets.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

using namespace fuzz;

std::string finding(const std::string &name) {
  return os::readFile(sourcePath("tests/fuzz/findings/" + name));
}

TEST_CASE("an appendix that has only names is damage") {
  CHECK(linkObject(finding("empty_appendix.lpo")) ==
        "'input' is damaged in the appendix: it has neither a source map nor clauses");
}

TEST_CASE("an import may be renamed to a constant that has no type") {
  CHECK(compileWam(finding("typeless_import.wam")) == "");
  CHECK(compileClauses(finding("typeless_import.clauses")) == "");
}

} // namespace
} // namespace lfc::test
