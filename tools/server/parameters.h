// What the server's `set` and `get` reach: all of Twelf's parameters, whether or not lfc heeds
// them.
#pragma once

#include <map>
#include <string>
#include <string_view>

namespace lfc::tools::server {

/// An unknown name or a value of the wrong type throws os::Failure.
class Parameters {
public:
  Parameters();

  void set(std::string_view name, std::string_view value);
  const std::string &get(std::string_view name) const;

  bool isOn(std::string_view name) const { return get(name) == "true"; }
  unsigned long number(std::string_view name) const { return std::stoul(get(name)); }

  /// Whole lines.
  static std::string help();

private:
  std::map<std::string_view, std::string> values_;
};

} // namespace lfc::tools::server
