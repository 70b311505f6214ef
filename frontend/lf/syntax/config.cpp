// A .cfg file names one file on a line, relative to its own folder. A % starts a comment.
#include "frontend/lf/syntax/config.h"

#include <filesystem>
#include <map>

#include <llvm/ADT/STLFunctionalExtras.h>
#include <strings.h>

#include "frontend/source/unicode.h"

namespace lfc::lf {
namespace {

namespace fs = std::filesystem;

bool hasNameOfList(const fs::path &path) {
  return strcasecmp(path.extension().c_str(), ".cfg") == 0;
}

/// Goes through lists, and hands on each file of declarations once.
class ListWalker {
public:
  ListWalker(source::Files &files, source::Diagnostics &diagnostics,
             llvm::function_ref<void(const Listed &)> onSource)
      : files_(files), diagnostics_(diagnostics), onSource_(onSource) {}

  void visit(const fs::path &path, source::Span mention, bool isList) {
    std::error_code unknown;
    const fs::path real = fs::canonical(path, unknown);
    const auto [entry, isNew] = isOpen_.emplace(unknown ? path : real, true);
    if (!isNew) {
      if (entry->second)
        diagnostics_.error(mention, "'{}' includes itself: .cfg files must not form a cycle",
                           path.string());
      return;
    }
    if (!isList)
      onSource_({path, mention});
    else if (const std::optional<source::FileId> file =
                 readListed({path, mention}, files_, diagnostics_))
      readList(*file, path.parent_path());
    entry->second = false;
  }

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
      const fs::path path = (folder / name).lexically_normal();
      visit(path, {file, static_cast<uint32_t>(start), static_cast<uint32_t>(start + name.size())},
            hasNameOfList(path));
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

  source::Files &files_;
  source::Diagnostics &diagnostics_;
  llvm::function_ref<void(const Listed &)> onSource_;
  std::map<fs::path, bool> isOpen_; // each file met; true while its list is being read
};

} // namespace

std::optional<std::vector<source::FileId>>
readSources(const std::string &path, source::Files &files, source::Diagnostics &diagnostics) {
  const unsigned errors = diagnostics.errorCount();
  std::vector<source::FileId> sources;
  const auto read = [&](const Listed &listed) {
    if (const std::optional<source::FileId> file = readListed(listed, files, diagnostics))
      sources.push_back(*file);
  };
  ListWalker(files, diagnostics, read).visit(path, {}, hasNameOfList(path));
  if (diagnostics.errorCount() > errors)
    return std::nullopt;
  return sources;
}

std::optional<std::vector<Listed>> listSources(const std::string &path, source::Files &files,
                                               source::Diagnostics &diagnostics) {
  const unsigned errors = diagnostics.errorCount();
  std::vector<Listed> sources;
  const auto keep = [&](const Listed &listed) { sources.push_back(listed); };
  ListWalker(files, diagnostics, keep).visit(path, {}, true);
  if (diagnostics.errorCount() > errors)
    return std::nullopt;
  return sources;
}

std::optional<source::FileId> readListed(const Listed &listed, source::Files &files,
                                         source::Diagnostics &diagnostics) {
  std::string reason;
  if (const std::optional<source::FileId> file = files.load(listed.path, reason))
    return file;
  if (listed.mention.isValid())
    if (const auto confusable = source::findConfusable(diagnostics.files().text(listed.mention)))
      reason += "; in its name, " + confusable->explanation;
  diagnostics.error(listed.mention, "cannot read '{}': {}", listed.path, reason);
  return std::nullopt;
}

} // namespace lfc::lf
