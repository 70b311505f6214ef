#include "driver/make_rule.h"

#include <filesystem>
#include <glob.h>
#include <string_view>

#include <fmt/format.h>

#include "os/errors.h"

namespace lfc::driver {
namespace {

enum class Role : uint8_t { Target, Prerequisite };

bool isOneOf(char c, std::string_view characters) { return characters.find(c) != characters.npos; }

/// Make takes a name with wildcards for itself unless it matches some other file. Only then are
/// they escaped, because Ninja and CMake would keep the backslash.
bool matchesAnotherFile(const std::string &name) {
  if (name.find_first_of("*?[") == std::string::npos)
    return false;
  glob_t matches{};
  const bool result = glob(name.c_str(), 0, nullptr, &matches) == 0 &&
                      (matches.gl_pathc > 1 || matches.gl_pathv[0] != name);
  globfree(&matches);
  return result;
}

std::string escapeForMake(const std::string &name, Role role) {
  // Make takes "a(b)", and also "a(b c)", for members of an archive.
  if (name.find_first_of("\n\r\t\\") != std::string::npos || name.ends_with(')'))
    throw os::Failure(fmt::format("a Make rule cannot name the file '{}'", name));
  if (name.starts_with('~') && name.find('/') != std::string::npos) // even "./~/a" is a home's
    return escapeForMake(std::filesystem::absolute(name), role);
  const bool isPattern = matchesAnotherFile(name);
  const bool isTarget = role == Role::Target;
  const bool mayBeKeyword = isTarget && name.find_first_of("./") == std::string::npos;
  std::string escaped = name.starts_with('~') || mayBeKeyword ? "./" : "";
  for (const char c : name) {
    if (c == '$')
      escaped += "$$";
    else if (c == '=') // nothing but an expansion keeps the line from being an assignment
      escaped += "$(strip =)";
    else if (c == ';') // unescaped once before expansion, and once after it
      escaped += R"(\\\;)";
    else if (isOneOf(c, " #:") || c == (isTarget ? '%' : '|') || (isPattern && isOneOf(c, "*?[")))
      escaped += {'\\', c};
    else
      escaped += c;
  }
  return isTarget && name.ends_with('&') ? escaped + ' ' : escaped; // "&:" groups targets
}

std::string escapeForNinja(const std::string &name, Role /*role*/) {
  if (name.find_first_of("\n\r\t\\") != std::string::npos || name.ends_with(':'))
    throw os::Failure(fmt::format("a Ninja rule cannot name the file '{}'", name));
  std::string escaped;
  for (const char c : name) {
    if (isOneOf(c, "$ #"))
      escaped += c == '$' ? '$' : '\\';
    escaped += c;
  }
  return escaped;
}

} // namespace

std::string makeRule(const std::string &target, const std::vector<std::string> &prerequisites,
                     RuleStyle style) {
  const auto escape = style == RuleStyle::Make ? escapeForMake : escapeForNinja;
  std::string rule = escape(target, Role::Target) + ':';
  for (const std::string &prerequisite : prerequisites)
    rule += ' ' + escape(prerequisite, Role::Prerequisite);
  return rule + '\n';
}

std::string emptyRules(const std::vector<std::string> &files) {
  std::string rules;
  for (const std::string &file : files)
    rules += makeRule(file, {});
  return rules;
}

} // namespace lfc::driver
