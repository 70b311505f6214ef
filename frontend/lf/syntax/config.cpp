// A .cfg file names one file on a line, relative to its own folder. A % starts a comment.
#include "frontend/lf/syntax/config.h"

#include <filesystem>
#include <map>

#include <strings.h>

#include "frontend/source/unicode.h"

namespace lfc::lf {
namespace {

namespace fs = std::filesystem;

class SourceReader {
public:
  SourceReader(source::Files &files, source::Diagnostics &diagnostics)
      : files_(files), diagnostics_(diagnostics) {}

  void read(const fs::path &path, source::Span mention) {
    std::error_code unknown;
    const fs::path real = fs::canonical(path, unknown);
    const auto [entry, isNew] = isOpen_.emplace(unknown ? path : real, true);
    if (!isNew) {
      if (entry->second)
        diagnostics_.error(mention, "'{}' includes itself: .cfg files must not form a cycle",
                           path.string());
      return;
    }
    std::string reason;
    if (const std::optional<source::FileId> file = files_.load(path, reason); !file)
      reportUnreadable(path, mention, reason);
    else if (strcasecmp(path.extension().c_str(), ".cfg") != 0)
      sources.push_back(*file);
    else
      readList(*file, path.parent_path());
    entry->second = false;
  }

  std::vector<source::FileId> sources;

private:
  static constexpr std::string_view kBlanks = " \t\v\f";

  void readList(source::FileId file, const fs::path &folder) {
    const std::string_view text = files_.text(file);
    for (size_t start = 0, end = 0; start < text.size(); start = end + 1) {
      end = std::min(text.find('\n', start), text.size());
      start = std::min(text.find_first_not_of(kBlanks, start), end);
      if (start == end || text[start] == '%' || diagnostics_.isFull())
        continue;
      const std::string_view name = nameOn(text.substr(start, end - start), folder);
      read((folder / name).lexically_normal(),
           {file, static_cast<uint32_t>(start), static_cast<uint32_t>(start + name.size())});
    }
  }

  /// The first word, as in Twelf; but all up to the comment if only that names a file.
  static std::string_view nameOn(std::string_view line, const fs::path &folder) {
    const std::string_view word = line.substr(0, line.find_first_of(kBlanks));
    std::string_view whole = line.substr(0, line.find('%'));
    whole = whole.substr(0, whole.find_last_not_of(kBlanks) + 1);
    std::error_code unknown;
    const bool isWhole = whole != word && !fs::is_regular_file(folder / word, unknown) &&
                         fs::exists(folder / whole, unknown);
    return isWhole ? whole : word;
  }

  void reportUnreadable(const fs::path &path, source::Span mention, std::string reason) {
    if (mention.isValid())
      if (const auto confusable = source::findConfusable(files_.text(mention)))
        reason += "; in its name, " + confusable->explanation;
    diagnostics_.error(mention, "cannot read '{}': {}", path.string(), reason);
  }

  source::Files &files_;
  source::Diagnostics &diagnostics_;
  std::map<fs::path, bool> isOpen_; // each file met; true while its list is being read
};

} // namespace

std::optional<std::vector<source::FileId>>
readSources(const std::string &path, source::Files &files, source::Diagnostics &diagnostics) {
  const unsigned errors = diagnostics.errorCount();
  SourceReader reader(files, diagnostics);
  reader.read(path, {});
  if (diagnostics.errorCount() > errors)
    return std::nullopt;
  return std::move(reader.sources);
}

} // namespace lfc::lf
