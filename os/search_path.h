// Finding modules and programs as Teyjus's tools and the shell do.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lfc::os {

/// `file` itself if it exists, else the first match in a folder of the colon list TJPATH.
std::optional<std::string> findInTjpath(const std::string &file);

/// The same, or a Failure that names the file and says where it was sought.
std::string requireInTjpath(const std::string &file);

/// The first executable file of that name on PATH. A name with a slash stands for itself.
std::optional<std::string> findProgram(const std::string &name);

/// `src/m.mod` without `.mod`.
std::string withoutExtension(std::string_view path);

} // namespace lfc::os
