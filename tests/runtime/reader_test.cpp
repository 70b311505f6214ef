#include <doctest/doctest.h>
#include <fmt/format.h>
#include <malloc.h>

#include "driver/search/query_reader.h"
#include "tests/runtime/harness.h"

namespace lfc::test {

TEST_CASE("reading one term after another takes constant space") {
  source::Files files;
  source::Diagnostics diagnostics(files);
  driver::QueryReader reader(sampleModule(), files, diagnostics);
  const std::string padding(10'000, 'x');
  [[maybe_unused]] const size_t before = mallinfo2().uordblks;
  for (int i = 0; i < 200; ++i) {
    const std::string text = fmt::format("{}{}", padding, i);
    const runtime::Query query = reader.readTerm('"' + text + "\".").value_or(runtime::Query());
    REQUIRE(query.graph.size() > 0);
    CHECK(query.graph.textOf(query.term) == text);
  }
  CHECK(files.size() == 0);
#ifndef LFC_SANITIZE // ASan's allocator keeps no such count
  CHECK(mallinfo2().uordblks < before + kMebibyte);
#endif
}

} // namespace lfc::test
