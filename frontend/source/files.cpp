// Reading of files, and the search for lines and columns.
#include "frontend/source/files.h"

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <memory>

#include <fmt/format.h>

#include "frontend/source/unicode.h"

namespace lfc::source {
namespace {

std::string describeErrno() {
  if (errno == EISDIR)
    return "it is a folder";
  std::string text = std::strerror(errno);
  text[0] = static_cast<char>(std::tolower(text[0]));
  return text;
}

/// Returns why the file could not be read, or nothing.
std::string readBytes(const std::string &path, std::string &bytes) {
  const std::unique_ptr<FILE, int (*)(FILE *)> file(std::fopen(path.c_str(), "rb"), std::fclose);
  if (!file)
    return describeErrno();
  char block[1 << 16];
  while (const size_t count = std::fread(block, 1, sizeof block, file.get())) {
    if (bytes.size() + count > kMaxFileBytes)
      return fmt::format("it is larger than the limit of {} MB", kMaxFileBytes >> 20);
    bytes.append(block, count);
  }
  return std::ferror(file.get()) ? describeErrno() : "";
}

} // namespace

std::optional<FileId> Files::load(const std::string &path, std::string &reason) {
  if (const auto standIn = standIns_.find(path); standIn != standIns_.end())
    return standIn->second;
  std::string bytes;
  reason = readBytes(path, bytes);
  if (!reason.empty())
    return std::nullopt;
  paths_.push_back(path);
  return add(path, std::move(bytes));
}

FileId Files::add(std::string name, std::string bytes) {
  files_.push_back({std::move(name), decode(std::move(bytes))});
  return static_cast<FileId>(files_.size() - 1);
}

FileId Files::addAsFile(const std::string &name, std::string bytes) {
  return standIns_[name] = add(name, std::move(bytes));
}

uint32_t Files::lineNumber(Span span) const {
  const File &file = get(span.file);
  std::vector<uint32_t> &starts = file.lineStarts;
  if (starts.empty()) {
    starts.push_back(0);
    for (size_t at = 0; (at = file.text.find('\n', at)) != std::string::npos;)
      starts.push_back(++at);
  }
  return std::upper_bound(starts.begin(), starts.end(), span.begin) - starts.begin();
}

Span Files::lineOf(Span span) const {
  const File &file = get(span.file);
  const uint32_t line = lineNumber(span);
  const size_t end = line < file.lineStarts.size() ? file.lineStarts[line] - 1 : file.text.size();
  return {span.file, file.lineStarts[line - 1], static_cast<uint32_t>(end)};
}

Position Files::position(Span span) const {
  const std::string_view before = text({span.file, lineOf(span).begin, span.begin});
  auto beginsCharacter = [](char c) { return (c & 0xC0) != 0x80; };
  const auto count = std::count_if(before.begin(), before.end(), beginsCharacter);
  return {lineNumber(span), static_cast<uint32_t>(count + 1)};
}

std::string Files::describe(Span span) const {
  const Position place = position(span);
  return fmt::format("{}:{}:{}", name(span.file), place.line, place.column);
}

} // namespace lfc::source
