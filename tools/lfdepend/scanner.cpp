#include "tools/lfdepend/scanner.h"

#include "tools/common/make_rule.h"
#include "tools/common/search_path.h"
#include "tools/common/specification.h"

namespace lfc::tools {

using lprolog::UnitKind;

Scanner::Scanner(source::Files &files, source::Diagnostics &diagnostics)
    : files_(files), diagnostics_(diagnostics), library_(files, diagnostics, findInTjpath) {}

std::string Scanner::objectRule(const std::string &stem) {
  const lprolog::Unit *module = library_.load({stem, {}}, UnitKind::Module);
  if (module == nullptr)
    return {};
  Search search{UnitKind::Signature, lprolog::Chain(diagnostics_), {}, {files_.name(module->file)}};
  visit({stem, {}}, search);
  for (const auto *names : {&module->accumulated, &module->accumulatedSignatures,
                            &module->usedSignatures, &module->imported})
    visitAll(*names, search);
  return makeRule(stem + ".lpo", search.found);
}

std::string Scanner::linkRule(const std::string &stem) {
  Search search{UnitKind::Module, lprolog::Chain(diagnostics_)};
  visit({stem, {}}, search);
  // The module's own object is written by its stem, even if its source is in TJPATH.
  if (!search.found.empty())
    search.found[0] = stem + ".lpo";
  return makeRule(stem + ".lp", search.found);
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
    search.found.push_back(withoutExtension(*specification) + extension);
  } else if (const lprolog::Unit *unit = library_.load(name, search.kind)) {
    search.found.push_back(withoutExtension(files_.name(unit->file)) + extension);
    visitAll(wantsObjects ? unit->accumulated : unit->accumulatedSignatures, search);
    visitAll(wantsObjects ? unit->imported : unit->usedSignatures, search);
  }
  search.chain.leave();
  search.finished.insert(name.text);
}

} // namespace lfc::tools
