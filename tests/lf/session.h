// A loader with its diagnostics captured, and a handler that records what it is given.
#pragma once

#include <doctest/doctest.h>

#include "frontend/lf/loader.h"
#include "frontend/lf/print.h"
#include "frontend/lf/term_printer.h"
#include "tests/support/sandbox.h"

namespace lfc::lf {

inline constexpr std::string_view kArithmetic = R"(
nat : type. z : nat. s : nat -> nat.
plus : nat -> nat -> nat -> type.
plus/z : plus z N N.
plus/s : plus (s M) N (s K) <- plus M N K.
eq : nat -> nat -> type. refl : eq X X.
tm : type. lam : (tm -> tm) -> tm. app : tm -> tm -> tm.
)";

struct Session : QueryHandler {
  explicit Session(std::string_view text = "", LoaderOptions options = {})
      : loader(files, diagnostics, signature, *this, options) {
    load(kArithmetic);
    load(text);
  }

  void load(std::string_view text) { loader.loadFile(files.add("f", std::string(text))); }

  void onQuery(const Query &query) override { queries.push_back(query); }
  std::optional<Answer> onSolve(const Query &query) override {
    queries.push_back(query);
    return solution;
  }
  void onDefinition(const Constant &definition) override {
    definitions += printDeclaration(signature, definition) + '\n';
  }

  const Constant &newest() const { return signature[static_cast<ConstId>(signature.size() - 1)]; }
  /// The newest constant's type and body, with all implicit arguments.
  std::string explicitly() const {
    REQUIRE(messages == "");
    TermPrinter printer(signature, {.showsImplicit = true});
    std::string text = printer.print(newest().type, nullptr, newest().implicitCount);
    if (newest().body)
      text += " = " + printer.print(newest().body, newest().type, newest().implicitCount);
    return text;
  }
  /// The first line of each diagnostic.
  std::string headings() const {
    std::string text;
    for (size_t at = 0; at < messages.size(); at = messages.find('\n', at) + 1)
      if (messages[at] != ' ')
        text += messages.substr(at, messages.find('\n', at) + 1 - at);
    return text;
  }

  /// A constant applied to arguments, for building answers.
  const Term *operator()(std::string_view name, std::initializer_list<const Term *> args = {}) {
    return store.constant(signature.find(name), args);
  }

  source::Files files;
  std::string messages;
  source::Diagnostics diagnostics{files, source::Diagnostics::Style::Gnu,
                                  [this](std::string_view text) { messages += text; }};
  Signature signature;
  Loader loader;
  TermStore store;
  std::vector<Query> queries;
  std::optional<Answer> solution;
  std::string definitions;
};

/// `text` must be refused, and the first diagnostic must start with `place` and hold `cause`.
inline void checkRefused(std::string_view text, std::string_view place, std::string_view cause) {
  const Session session(text);
  INFO(text.substr(0, 300), "\n", session.messages);
  CHECK(session.messages.starts_with("f:" + std::string(place) + ": error: "));
  CHECK(test::contains(session.messages, cause));
}

struct Refusal {
  std::string_view text;
  std::string_view place;
  std::string_view cause;
};

} // namespace lfc::lf
