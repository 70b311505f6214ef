#include "driver/modules/limit_errors.h"

#include "frontend/source/unicode.h"

namespace lfc::driver {
namespace {

source::Span spanOf(const ir::Origin &origin, const source::Files &files) {
  std::optional<source::FileId> file;
  for (uint32_t index = 0; index < files.size(); ++index)
    if (files.name(source::FileId{index}) == origin.file)
      file = source::FileId{index};
  if (!file || origin.line == 0)
    return {};
  const std::string_view text = files.text(*file);
  std::string_view rest = text;
  for (uint32_t line = 1; line < origin.line && !rest.empty();)
    line += source::takeCharacter(rest) == '\n';
  for (uint32_t column = 1; column < origin.column && !rest.empty() && rest[0] != '\n'; ++column)
    source::takeCharacter(rest);
  const auto offset = static_cast<uint32_t>(text.size() - rest.size());
  return {*file, offset, offset};
}

} // namespace

void reportLimit(const ir::LimitError &limit, source::Diagnostics &diagnostics,
                 source::Span fallback) {
  const source::Span span = spanOf(limit.origin, diagnostics.files());
  diagnostics.error(span.isValid() ? span : fallback, "{}", limit.what());
}

} // namespace lfc::driver
