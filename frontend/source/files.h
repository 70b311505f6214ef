// The source files of one run, and places in them. All input is read and decoded here.
#pragma once

#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lfc::source {

enum class FileId : uint32_t { None = UINT32_MAX };

/// Bytes [begin, end) of a file's decoded text. The default span is in no file.
struct Span {
  FileId file = FileId::None;
  uint32_t begin = 0;
  uint32_t end = 0;

  bool isValid() const { return file != FileId::None; }
  /// From the start of this span to the end of `last`.
  Span to(Span last) const { return {file, begin, last.end}; }
};

/// Both count from 1. A column counts characters, so a tab or a multi-byte letter is one.
struct Position {
  uint32_t line;
  uint32_t column;
};

inline constexpr size_t kMaxFileBytes = size_t{256} << 20;

class Files {
public:
  /// Reads and decodes a file. If that fails, `reason` says why: "it is a folder".
  std::optional<FileId> load(const std::string &path, std::string &reason);
  /// Adds text that is in no file, such as a query from the command line.
  FileId add(std::string name, std::string bytes);
  /// The same, and `load` then finds it by that name. It is not one of the `paths`.
  FileId addAsFile(const std::string &name, std::string bytes);
  /// Takes back the last `add`. Requires: no span of it is still in use.
  void dropLast() { files_.pop_back(); }

  size_t size() const { return files_.size(); }
  const std::string &name(FileId id) const { return get(id).name; }
  /// UTF-8 with '\n' line ends. It never moves, and a zero byte follows its end.
  std::string_view text(FileId id) const { return get(id).text; }
  std::string_view text(Span span) const {
    return text(span.file).substr(span.begin, span.end - span.begin);
  }
  Position position(Span span) const;
  /// The line on which `span` begins, without its line end.
  Span lineOf(Span span) const;
  /// "file:line:column".
  std::string describe(Span span) const;

  /// The paths of the files that were read, in order.
  const std::vector<std::string> &paths() const { return paths_; }

private:
  struct File {
    std::string name;
    std::string text;
    mutable std::vector<uint32_t> lineStarts; // filled when first needed
  };

  const File &get(FileId id) const { return files_[static_cast<size_t>(id)]; }
  uint32_t lineNumber(Span span) const;

  std::deque<File> files_;
  std::vector<std::string> paths_;
  std::map<std::string, FileId> standIns_;
};

} // namespace lfc::source
