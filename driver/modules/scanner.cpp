#include "driver/modules/scanner.h"

#include <filesystem>

#include "driver/locate.h"
#include "driver/make_rule.h"
#include "os/search_path.h"

namespace lfc::driver {

using lprolog::UnitKind;

Scanner::Scanner(source::Files &files, source::Diagnostics &diagnostics)
    : files_(files), diagnostics_(diagnostics), library_(files, diagnostics, os::findInTjpath) {}

Scanner::Rules Scanner::scan(const std::string &stem) {
  const lprolog::Unit *module = library_.load({stem, {}}, UnitKind::Module);
  if (module == nullptr)
    return {};
  Search sources{
      UnitKind::Signature, lprolog::Chain(diagnostics_), {}, {files_.name(module->file)}};
  visit({stem, {}}, sources);
  for (const auto *names : {&module->accumulated, &module->accumulatedSignatures,
                            &module->usedSignatures, &module->imported})
    visitAll(*names, sources);
  if (diagnostics_.hasErrors())
    return {};

  Search objects{UnitKind::Module, lprolog::Chain(diagnostics_)};
  visit({stem, {}}, objects);
  // The module's own object is written by its stem, even if its source is in TJPATH.
  if (!objects.found.empty())
    objects.found[0] = stem + ".lpo";

  Rules rules{makeRule(stem + ".lpo", sources.found), makeRule(stem + ".lp", objects.found)};
  for (size_t at = 2; at < sources.found.size(); ++at) // past the module's own two
    if (!objects.finished.contains(std::filesystem::path(sources.found[at]).stem().native()))
      rules.loneSignatures.push_back(sources.found[at]);
  return rules;
}

void Scanner::visitAll(const std::vector<lprolog::Name> &names, Search &search) {
  for (const lprolog::Name &name : names)
    visit(name, search);
}

void Scanner::visit(const lprolog::Name &name, Search &search) {
  if (search.finished.contains(name.text) || !search.chain.enter(name))
    return;
  const bool wantsObjects = search.kind == UnitKind::Module;
  const char *extension = wantsObjects ? ".lpo" : ".sig";
  // A specification's signature is an output, which need not be there yet.
  if (const std::optional<std::string> specification = findSpecification(std::string(name.text))) {
    search.found.push_back(os::withoutExtension(*specification) + extension);
  } else if (const lprolog::Unit *unit = library_.load(name, search.kind)) {
    search.found.push_back(os::withoutExtension(files_.name(unit->file)) + extension);
    visitAll(wantsObjects ? unit->accumulated : unit->accumulatedSignatures, search);
    visitAll(wantsObjects ? unit->imported : unit->usedSignatures, search);
  }
  search.chain.leave();
  search.finished.insert(name.text);
}

} // namespace lfc::driver
