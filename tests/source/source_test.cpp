// Decoding, places, the layout of diagnostics, and suggestions.
#include <doctest/doctest.h>

#include "frontend/source/diagnostics.h"
#include "frontend/source/spelling.h"
#include "frontend/source/unicode.h"
#include "tests/support/sandbox.h"

using namespace lfc;
using namespace lfc::source;

namespace {

template <class Unit> std::string bytesOf(std::basic_string_view<Unit> text, bool isBigEndian) {
  std::string bytes;
  for (const Unit unit : text)
    for (size_t i = 0; i < sizeof unit; ++i)
      bytes += static_cast<char>(unit >> 8 * (isBigEndian ? sizeof unit - 1 - i : i));
  return bytes;
}

/// The diagnostic for an error at the first `culprit` in `text`.
std::string errorAt(const std::string &text, std::string_view culprit,
                    Diagnostics::Style style = Diagnostics::Style::Gnu) {
  Files files;
  std::string shown;
  Diagnostics diagnostics(files, style, [&](std::string_view part) { shown += part; });
  const FileId file = files.add("f", text);
  const auto begin = static_cast<uint32_t>(files.text(file).find(culprit));
  diagnostics.error({file, begin, static_cast<uint32_t>(begin + culprit.size())}, "wrong");
  return shown;
}

} // namespace

TEST_CASE("every way to save a text decodes to the same UTF-8") {
  const std::string plain = "nat : type.\n% é 𝔹\nz : nat.\n";
  CHECK(decode(plain) == plain);
  CHECK(decode("\xEF\xBB\xBF" + plain) == plain);
  CHECK(decode("nat : type.\r\n% é 𝔹\r\nz : nat.\r\n\x1A") == plain);
  CHECK(decode("nat : type.\r% é 𝔹\rz : nat.\r") == plain);
  for (const bool isBigEndian : {false, true}) {
    const std::u16string_view utf16 = u"\uFEFFnat : type.\r\n% é 𝔹\r\nz : nat.\r\n";
    CHECK(decode(bytesOf(utf16, isBigEndian)) == plain);
    CHECK(decode(bytesOf(utf16.substr(1), isBigEndian)) == plain);
    CHECK(decode(bytesOf<char32_t>(U"\uFEFFnat : type.\n% é 𝔹\nz : nat.\n", isBigEndian)) == plain);
  }
  CHECK(decode("").empty());
}

TEST_CASE("bytes that are not UTF-8 are read as Windows-1252") {
  CHECK(decode("% Sch\xFCrmann \x93x\x94") == "% Schürmann “x”");
  CHECK(decode("\xC0\x80") == "À€");   // an overlong zero
  CHECK(decode("a\xE2\x82") == "aâ‚"); // cut short
}

TEST_CASE("a file that cannot be read gives the reason") {
  const test::Sandbox sandbox;
  sandbox.write("a földer/x.elf", "x");
  Files files;
  std::string reason;
  CHECK(!files.load(sandbox.path("missing.elf"), reason));
  CHECK(reason == "no such file or directory");
  CHECK(!files.load(sandbox.path("a földer"), reason));
  CHECK(reason == "it is a folder");
  CHECK(files.paths().empty());
  const std::optional<FileId> file = files.load(sandbox.path("a földer/x.elf"), reason);
  REQUIRE(file);
  CHECK(files.text(*file) == "x");
}

TEST_CASE("the marker stands under the culprit") {
  CHECK(errorAt("one\ntwo bad three\n", "bad") == "f:2:5: error: wrong\n"
                                                  "    2 | two bad three\n"
                                                  "      |     ^~~\n");
  CHECK(errorAt("é\tλx y", "λx") == "f:1:3: error: wrong\n"
                                    "    1 | é       λx y\n"
                                    "      |         ^~\n");
  CHECK(errorAt("型 bad\nmore", "bad\nmore") == "f:1:3: error: wrong\n"
                                                "    1 | 型 bad\n"
                                                "      |    ^~~\n");
  CHECK(errorAt("a bad", "bad", Diagnostics::Style::Tjcc).starts_with("f(1,2) : Error : wrong\n"));
}

TEST_CASE("in Twelf's style an error has a range, and no source line") {
  constexpr auto kTwelf = Diagnostics::Style::Twelf;
  CHECK(errorAt("型 bad\nmore", "bad\nmore", kTwelf) == "f:1.3-2.5 Error: \nwrong\n");
  CHECK(errorAt("%bad", "%bad", kTwelf) == "f:1.2-1.5 Error: \nwrong\n");
}

TEST_CASE("a source line cannot flood or steer the terminal") {
  const std::string padding(100'000, 'x');
  const std::string shown = errorAt(padding + " bad " + padding, "bad");
  CHECK(shown.size() < 500);
  CHECK(test::contains(shown, "f:1:100002: error"));
  CHECK(test::contains(errorAt("\x1B[2J bad", "bad"), "| ?[2J bad"));
}

TEST_CASE("errors past the limit are counted and not shown") {
  const Files files;
  std::vector<std::string> shown;
  Diagnostics diagnostics(files, Diagnostics::Style::Gnu,
                          [&](std::string_view part) { shown.emplace_back(part); });
  for (int i = 0; i < 30; ++i)
    diagnostics.error({}, "number {}", i);
  CHECK(diagnostics.errorCount() == 30);
  REQUIRE(shown.size() == Diagnostics::kMaxErrors + 1);
  CHECK(shown.front() == "lfc: error: number 0\n");
  CHECK(shown.back() == "lfc: note: further errors are not shown\n");
}

TEST_CASE("only a likely slip is suggested") {
  auto nearest = [](std::string_view misspelt) {
    NearestName search(misspelt);
    for (const std::string_view name : {"plus", "times", "plus/z", "z", "reverse"})
      search.consider(name);
    return std::string(search.best());
  };
  CHECK(nearest("pluss") == "plus");
  CHECK(nearest("tiems") == "times");
  CHECK(nearest("plus_z") == "plus/z");
  CHECK(nearest("y").empty());
  CHECK(nearest("append").empty());
}

TEST_CASE("a pasted character is named, with what to type") {
  const std::optional<Confusable> arrow = findConfusable("é→b");
  REQUIRE(arrow);
  CHECK(arrow->offset == 2);
  CHECK(arrow->length == 3);
  CHECK(arrow->explanation == "this is U+2192 (rightwards arrow); type '->' instead");
  CHECK(!findConfusable("λ-calculus"));
}
