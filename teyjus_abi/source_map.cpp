#include "teyjus_abi/source_map.h"

#include <algorithm>

#include <fmt/format.h>

namespace lfc::abi {

const SourceMap::Stretch *SourceMap::stretchAt(Label at) const {
  const auto next = std::ranges::upper_bound(stretches, at, {}, &Stretch::start);
  return next == stretches.begin() ? nullptr : &next[-1];
}

uint32_t SourceMap::begin(Procedure procedure, Label start) {
  stretches.push_back({start, static_cast<uint32_t>(procedures.size())});
  procedures.push_back(std::move(procedure));
  return stretches.back().procedure;
}

void SourceMap::append(const SourceMap &other, Label offset) {
  stretches.push_back({offset}); // so that nothing of it passes for the code before
  for (Stretch stretch : other.stretches) {
    stretch.start += offset;
    if (stretch.procedure != kNoProcedure)
      stretch.procedure += procedures.size();
    if (stretch.clause)
      stretch.clause->file += files.size();
    stretches.push_back(std::move(stretch));
  }
  for (const Procedure &procedure : other.procedures)
    procedures.emplace_back(procedure).entry += offset;
  files.insert(files.end(), other.files.begin(), other.files.end());
}

std::string SourceMap::describe(const Clause &clause) const {
  return fmt::format("{} at {}:{}:{}", clause.name, files[clause.file], clause.line, clause.column);
}

} // namespace lfc::abi
