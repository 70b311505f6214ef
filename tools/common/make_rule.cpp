#include "tools/common/make_rule.h"

#include <string_view>

#include <fmt/core.h>

#include "tools/common/errors.h"

namespace lfc::tools {
namespace {

std::string escapeForMake(const std::string &name) {
  if (name.find_first_of("\n\r\t\\;=|%(") != std::string::npos)
    throw Failure(fmt::format("a Make rule cannot name the file '{}'", name));
  std::string escaped = name.starts_with('~') ? "./" : "";
  for (const char c : name) {
    if (c == '$')
      escaped += '$';
    else if (std::string_view(" #:*?[").find(c) != std::string_view::npos)
      escaped += '\\';
    escaped += c;
  }
  return escaped;
}

} // namespace

std::string makeRule(const std::string &target, const std::vector<std::string> &prerequisites) {
  std::string rule = escapeForMake(target) + ':';
  for (const std::string &prerequisite : prerequisites)
    rule += ' ' + escapeForMake(prerequisite);
  return rule + '\n';
}

} // namespace lfc::tools
