#include "os/search_path.h"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <fmt/format.h>
#include <unistd.h>

#include "os/errors.h"

namespace lfc::os {
namespace {

bool pathExists(const std::string &path) { return access(path.c_str(), F_OK) == 0; }

bool isProgram(const std::string &path) {
  std::error_code missing;
  return access(path.c_str(), X_OK) == 0 && std::filesystem::is_regular_file(path, missing);
}

std::optional<std::string> searchFolders(const char *variable, const std::string &file,
                                         bool (*accept)(const std::string &)) {
  const char *setting = std::getenv(variable);
  for (std::string_view folders = setting == nullptr ? "" : setting; !folders.empty();) {
    const std::string_view folder = folders.substr(0, folders.find(':'));
    std::string path = std::filesystem::path(folder) / file;
    if (accept(path))
      return path;
    folders.remove_prefix(std::min(folders.size(), folder.size() + 1));
  }
  return std::nullopt;
}

} // namespace

std::optional<std::string> findInTjpath(const std::string &file) {
  return pathExists(file) ? file : searchFolders("TJPATH", file, pathExists);
}

std::string requireInTjpath(const std::string &file) {
  if (std::optional<std::string> path = findInTjpath(file))
    return *path;
  throw Failure(fmt::format("cannot find '{}' in the current folder or in TJPATH", file));
}

std::optional<std::string> findProgram(const std::string &name) {
  if (name.find('/') == std::string::npos)
    return searchFolders("PATH", name, isProgram);
  return isProgram(name) ? std::optional(name) : std::nullopt;
}

std::string withoutExtension(std::string_view path) {
  return std::filesystem::path(path).replace_extension();
}

} // namespace lfc::os
