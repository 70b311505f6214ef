// A specification that has been read, and the text of its encodings.
#pragma once

#include <sstream>

#include <doctest/doctest.h>

#include "codegen/signature.h"
#include "frontend/encode/encoder.h"
#include "frontend/lf/loader.h"
#include "frontend/lprolog/printer.h"
#include "tests/support/sandbox.h"

namespace lfc::test {

using encode::Encoding;
using encode::Proofs;
using Names = std::vector<std::string>;

class Loaded final : lf::QueryHandler {
public:
  explicit Loaded(const std::string &text) {
    source::Diagnostics diagnostics(files_);
    lf::Loader(files_, diagnostics, signature, *this).loadFile(files_.add("spec.elf", text));
    REQUIRE_FALSE(diagnostics.hasErrors());
  }

  ir::Program program(const encode::Options &options = {}) {
    ir::Program program = encoder.encodeAll(codegen::prelude(), queries, options);
    program.signature.name = "spec";
    return program;
  }

  /// The module's text on one line, without its comments.
  std::string text(const encode::Options &options = {}) {
    std::istringstream lines(lprolog::printModule(program(options)));
    std::string text;
    for (std::string line; std::getline(lines >> std::ws, line);)
      if (line[0] != '%')
        text += ' ' + line;
    return text;
  }

  lf::Signature signature;
  std::vector<lf::Query> queries;

private:
  void onQuery(const lf::Query &query) override { queries.push_back(query); }
  std::optional<lf::Answer> onSolve(const lf::Query & /*query*/) override { return std::nullopt; }
  void onDefinition(const lf::Constant & /*definition*/) override {}

  source::Files files_;

public:
  encode::Encoder encoder{signature, files_};
};

inline void expectClause(const std::string &source, const encode::Options &options,
                         const std::string &clause) {
  const std::string text = Loaded(source).text(options);
  CHECK_MESSAGE(contains(text, ' ' + clause), "expected ", clause, "\nin", text);
}

} // namespace lfc::test
