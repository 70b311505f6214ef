// The front ends, on texts that are in no file.
#pragma once

#include "frontend/encode/options.h"
#include "frontend/lf/loader.h"
#include "frontend/lprolog/whole/join.h"

namespace lfc::fuzz {

/// Runs nothing, because a search need not end.
struct QueryList final : lf::QueryHandler {
  void onQuery(const lf::Query &query) override { queries.push_back(query); }
  std::optional<lf::Answer> onSolve(const lf::Query &query) override {
    onQuery(query);
    return std::nullopt;
  }
  void onDefinition(const lf::Constant & /*definition*/) override {}
  void onStatement(llvm::function_ref<std::string()> print) override { print(); }

  std::vector<lf::Query> queries;
};

/// Both readers give nothing after an error, and throw ir::LimitError.
struct FrontEnds {
  /// It adds to `signature` and `handler`.
  lf::Loader lfLoader(lf::LoaderOptions options) {
    return {files, diagnostics, signature, handler, options};
  }
  source::FileId addLf(std::string_view text) { return files.add("input.elf", std::string(text)); }

  std::optional<ir::Program> readLf(std::string_view text, const encode::Options &options);
  /// As `compileLprolog` takes it. The last module comes first, and all that it needs follow.
  lprolog::Programs readLprolog(std::string_view text);

  source::Files files;
  std::string messages;
  source::Diagnostics diagnostics{files, source::Diagnostics::Style::Gnu,
                                  [this](std::string_view text) { messages += text; }};
  lf::Signature signature;
  QueryList handler;
  std::vector<std::string> goals;
};

} // namespace lfc::fuzz
