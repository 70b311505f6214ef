// Modules that are written in LF, in builds that know modules only by name.
#pragma once

#include <optional>
#include <string>

namespace lfc::tools {

/// The path of STEM.elf or else STEM.cfg, here or in TJPATH; nothing if there is a STEM.mod.
std::optional<std::string> findSpecification(const std::string &stem);

} // namespace lfc::tools
