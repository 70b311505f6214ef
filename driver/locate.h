// From the name of a module to its files, which are in the current folder or in TJPATH.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>

namespace lfc::driver {

/// `operand` without its extension, as in Teyjus. But `m.v2` stays whole if, with `prefix` before
/// it and one of `extensions` after it, it names a file.
std::string moduleStem(const std::string &operand, std::initializer_list<const char *> extensions,
                       const std::string &prefix = "");

/// The path of STEM.elf or else STEM.cfg; nothing if there is a STEM.mod.
std::optional<std::string> findSpecification(const std::string &stem);

} // namespace lfc::driver
