#include "tests/fuzz/targets/front_ends.h"

#include <set>

#include "codegen/signature.h"
#include "driver/modules/sources.h"
#include "frontend/encode/encoder.h"

namespace lfc::fuzz {

std::optional<ir::Program> FrontEnds::readLf(std::string_view text,
                                             const encode::Options &options) {
  lfLoader({.warnSingletons = true}).loadFile(addLf(text));
  if (diagnostics.hasErrors())
    return std::nullopt;
  ir::Program program =
      encode::Encoder(signature, files).encodeAll(codegen::prelude(), handler.queries, options);
  program.signature.name = "input";
  return program;
}

lprolog::Programs FrontEnds::readLprolog(std::string_view text) {
  std::set<std::string> names;
  std::string top = "none";
  while (!text.empty()) {
    const std::string part(text.substr(
        0, std::min({text.find("\nsig "), text.find("\nmodule "), text.find("\n?- ")})));
    text.remove_prefix(std::min(text.size(), part.size() + 1));
    const size_t start = part.find(' ') + 1;
    const std::string stem = part.substr(start, part.find('.', start) - start);
    const bool isModule = part.starts_with("module ");
    if (part.starts_with("?- "))
      goals.push_back(part.substr(start));
    else
      files.addAsFile(*names.insert(stem + (isModule ? ".mod" : ".sig")).first, part);
    top = isModule ? stem : top;
  }

  lprolog::Library library(files, diagnostics, [&](const std::string &name) {
    return names.contains(name) ? std::optional(name) : std::nullopt;
  });
  const auto noSpecification = [](const std::string &, const std::string &) {
    return std::optional<ir::Program>();
  };
  std::optional<lprolog::Programs> modules =
      driver::loadModules({top, {.warnOfSingletons = true}, noSpecification}, library);
  return modules ? std::move(*modules) : lprolog::Programs();
}

} // namespace lfc::fuzz
