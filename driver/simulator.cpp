#include "driver/simulator.h"

namespace lfc::driver {
namespace {

runtime::Options readingWith(runtime::Options options, QueryReader &reader) {
  options.reader = &reader;
  return options;
}

} // namespace

Simulator::Simulator(const abi::Module &module, runtime::Options options, source::Files &files,
                     source::Diagnostics &diagnostics)
    : reader_(module, files, diagnostics),
      machine_(module, readingWith(std::move(options), reader_)) {}

std::optional<std::vector<std::string>> Simulator::ask(std::string_view text) {
  std::optional<runtime::Query> query = reader_.readGoal(text);
  if (!query)
    return std::nullopt;
  machine_.ask(*query);
  return std::move(query->variables);
}

} // namespace lfc::driver
