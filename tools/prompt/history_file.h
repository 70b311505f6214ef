// The lines that were typed at a prompt in earlier runs.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace lfc::tools {

/// It is `lfc/NAME` in XDG_STATE_HOME, or else in ~/.local/state, and only its owner can read it.
/// Several programs may add to it at once. Where it cannot be read or written, nothing is kept.
class HistoryFile {
public:
  /// There is none for an empty name.
  explicit HistoryFile(const std::string &name);

  /// The last so many lines. A file that has many more is cut down to them.
  std::vector<std::string> load(size_t count) const;
  void append(const std::string &line) const;

private:
  std::filesystem::path path_;
};

} // namespace lfc::tools
