// A loader with the meta-theory checked, and tables of texts with their verdicts.
#pragma once

#include <doctest/doctest.h>
#include <llvm/ADT/ArrayRef.h>

#include "frontend/meta/theory.h"
#include "tests/support/sandbox.h"

namespace lfc::meta {

using test::contains;

inline constexpr std::string_view kPrelude = R"(
void : type.
nat : type. %name nat N. z : nat. s : nat -> nat.
eq : nat -> nat -> type. refl : eq N N.
plus : nat -> nat -> nat -> type. %name plus D.
plus/z : plus z N N.
plus/s : plus (s M) N (s K) <- plus M N K.
exp : type. %name exp E x. lam : (exp -> exp) -> exp. app : exp -> exp -> exp.
)";

struct Session : lf::QueryHandler {
  explicit Session(std::string_view text, Options options = {})
      : theory(signature, diagnostics, options) {
    load(kPrelude);
    load(text);
  }

  void load(std::string_view text) { loader.loadFile(files.add("f", std::string(text))); }

  void onQuery(const lf::Query & /*query*/) override {}
  std::optional<lf::Answer> onSolve(const lf::Query & /*query*/) override { return std::nullopt; }
  void onDefinition(const lf::Constant & /*definition*/) override {}
  void onStatement(llvm::function_ref<std::string()> print) override { echo = print(); }

  source::Files files;
  std::string messages;
  source::Diagnostics diagnostics{files, source::Diagnostics::Style::Gnu,
                                  [this](std::string_view text) { messages += text; }};
  lf::Signature signature;
  Theory theory;
  lf::Loader loader{files, diagnostics, signature, *this, {.meta = &theory}};
  std::string echo; // of the last statement
};

struct Verdict {
  std::string text;
  /// Empty if the text is accepted. If not, it has one error, which holds this.
  std::string_view cause = {};
  /// What the error marks.
  std::string_view place = {};
};

enum class Twelf : uint8_t { Agrees, AcceptsAll };

/// Also asks Twelf, if it is installed.
void checkVerdicts(llvm::ArrayRef<Verdict> verdicts, Twelf twelf = Twelf::Agrees);

} // namespace lfc::meta
