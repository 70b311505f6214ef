#include "tools/prompt/history_file.h"

#include <cstdlib>
#include <fcntl.h>
#include <fstream>

#include "os/descriptor.h"
#include "os/errors.h"
#include "os/files.h"

namespace lfc::tools {

HistoryFile::HistoryFile(const std::string &name) {
  const auto folderIn = [](const char *variable) {
    const char *const value = std::getenv(variable);
    return std::filesystem::path(value != nullptr && *value == '/' ? value : "");
  };
  std::filesystem::path state = folderIn("XDG_STATE_HOME");
  if (state.empty() && !folderIn("HOME").empty())
    state = folderIn("HOME") / ".local/state";
  if (!state.empty() && !name.empty())
    path_ = state / "lfc" / name;
}

std::vector<std::string> HistoryFile::load(size_t count) const {
  std::vector<std::string> lines;
  std::ifstream file(path_);
  for (std::string line; std::getline(file, line);)
    lines.push_back(std::move(line));
  const bool isTooLong = lines.size() > 2 * count;
  lines.erase(lines.begin(), lines.end() - std::min(count, lines.size()));
  if (!isTooLong)
    return lines;
  std::string text;
  for (const std::string &line : lines)
    text += line + '\n';
  try {
    os::replaceFile(path_, text, {});
  } catch (const os::Failure &) {
    // It only stays long.
  }
  return lines;
}

void HistoryFile::append(const std::string &line) const {
  std::error_code ignored;
  std::filesystem::create_directories(path_.parent_path(), ignored);
  const os::Descriptor file(open(path_.c_str(), O_WRONLY | O_APPEND | O_CREAT | O_CLOEXEC, 0600));
  const std::string text = line + '\n';
  [[maybe_unused]] const ssize_t written = file ? write(file.get(), text.data(), text.size()) : 0;
}

} // namespace lfc::tools
