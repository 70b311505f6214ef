#include "teyjus_abi/appendix.h"

#include <doctest/doctest.h>

#include "tests/support/sandbox.h"
#include "tests/teyjus_abi/sample.h"
#include "teyjus_abi/packing.h"
#include "teyjus_abi/reader.h"
#include "teyjus_abi/writer.h"

namespace lfc::test {
namespace {

using namespace abi;

Module plainModule() { return read(write(sampleModule(Format::Linked)), "m.lp"); }

Module annotatedModule() {
  Module module = plainModule();
  module.constants.back().sourceName = "$eigen";
  module.sourceMap = {.files = {"m.elf"},
                      .procedures = {{"p$1", "p", "gaf", 1}},
                      .stretches = {{0}, {1, 0}, {2, 0, {{"p/z", 0, 300, 7}}}}};
  module.archives = {{{"m.elf"}, std::string("any\0bytes", 9)}};
  return module;
}

std::string faultOfFile(const std::string &bytes) {
  return failureOf([&] { read(bytes, "m.lp"); });
}

TEST_CASE("an appendix follows Teyjus's format, and is read back whole") {
  const std::string plain = write(plainModule());
  const std::string bytes = write(annotatedModule());
  CHECK(bytes.starts_with(plain + std::string(kAppendixMark)));
  Module module = read(bytes, "m.lp");
  CHECK((module == annotatedModule()));
  strip(module);
  CHECK((write(module) == plain));
}

TEST_CASE("any change to a file with an appendix is an error that names it") {
  const std::string bytes = write(annotatedModule());
  const size_t plainSize = write(plainModule()).size();
  for (size_t at = 0; at < bytes.size(); ++at) {
    CAPTURE(at);
    std::string changed = bytes;
    changed[at] = static_cast<char>(changed[at] ^ 1 << at % 8);
    CHECK(faultOfFile(changed).starts_with("'m.lp' "));
    if (at > plainSize)
      CHECK(faultOfFile(bytes.substr(0, at)).starts_with("'m.lp' is truncated"));
  }
  CHECK(faultOfFile(bytes + '\n').starts_with("'m.lp' is damaged"));
}

TEST_CASE("an appendix of another version is passed over") {
  std::string bytes = write(annotatedModule());
  ++bytes[write(plainModule()).size() + kAppendixMark.size()];
  seal(bytes);
  CHECK((read(bytes, "m.lp") == plainModule()));
}

TEST_CASE("a source map must fit its code") {
  const auto faultAfter = [](void (*change)(SourceMap &)) {
    Module module = annotatedModule();
    change(module.sourceMap);
    return failureOf([&] { write(module); });
  };
  CHECK(contains(faultAfter([](SourceMap &map) { map.procedures[0].entry = 9999; }), "no entry"));
  CHECK(
      contains(faultAfter([](SourceMap &map) { map.stretches[1].start = 3; }), "follow the code"));
  CHECK(
      contains(faultAfter([](SourceMap &map) { map.stretches[1].procedure = 1; }), "a procedure"));
  CHECK(contains(faultAfter([](SourceMap &map) { map.files.clear(); }), "a file"));
}

TEST_CASE("a packed number has 32 bits") {
  for (const uint32_t value : {0U, 127U, 128U, UINT32_MAX}) {
    Packer out;
    out.number(value);
    CHECK(Unpacker(out.bytes).number() == value);
  }
  CHECK(failureOf([] { Unpacker("\xff\xff\xff\xff\x1f").number(); }) == "a number is too large");
  CHECK(failureOf([] { Unpacker("\x05text").text(); }) == "a part is cut short");
}

} // namespace
} // namespace lfc::test
