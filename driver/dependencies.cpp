#include "driver/dependencies.h"

#include "driver/locate.h"
#include "driver/make_rule.h"
#include "frontend/lf/syntax/config.h"
#include "os/search_path.h"

namespace lfc::driver {

bool Dependencies::add(const std::string &operand) {
  const std::string stem = moduleStem(operand, {".mod", ".elf", ".cfg"});
  const bool namesSpecification = operand.ends_with(".elf") || operand.ends_with(".cfg");
  if (const std::optional<std::string> path =
          namesSpecification ? os::requireInTjpath(operand) : findSpecification(stem))
    return addSpecification(stem, *path);
  const Scanner::Rules rules = scanner_.scan(stem);
  objects_ += rules.object;
  links_ += rules.link;
  parts_.insert(rules.loneSignatures.begin(), rules.loneSignatures.end());
  return !diagnostics_.hasErrors();
}

std::string Dependencies::rules() const {
  return objects_ + links_ + emptyRules({parts_.begin(), parts_.end()});
}

/// Whatever is made from the `.elf` or `.cfg` at `path` needs it, and all files that it lists.
bool Dependencies::addSpecification(const std::string &stem, const std::string &path) {
  const std::vector<std::string> &read = files_.paths();
  const size_t first = read.size();
  diagnostics_.setStyle(source::Diagnostics::Style::Gnu);
  lf::readSources(path, files_, diagnostics_);
  diagnostics_.setStyle(source::Diagnostics::Style::Tjcc);
  if (diagnostics_.hasErrors())
    return false;
  const std::vector<std::string> sources(read.begin() + first, read.end());
  parts_.insert(sources.begin() + 1, sources.end());
  for (const char *extension : {".lp", ".lpo", ".sig"})
    objects_ += makeRule(stem + extension, sources);
  return true;
}

} // namespace lfc::driver
