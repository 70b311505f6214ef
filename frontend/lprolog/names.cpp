#include "frontend/lprolog/names.h"

#include <algorithm>

#include <llvm/ADT/STLExtras.h>

#include "frontend/lprolog/lexer.h"
#include "frontend/lprolog/scope.h"

namespace lfc::lprolog {
namespace {

/// `mayHide` says which names of pervasives a global symbol may take.
template <class Entry>
std::vector<std::string> spellAll(const std::vector<Entry> &symbols,
                                  bool (*mayHide)(std::string_view)) {
  std::vector<std::string> names(symbols.size());
  std::unordered_set<std::string_view> pervasives;
  NameSupply supply;
  for (size_t id = 0; id < symbols.size(); ++id) {
    const std::string &name = symbols[id].name;
    if (symbols[id].scope == ir::Scope::Pervasive)
      pervasives.insert(names[id] = writtenName(name));
    else if (symbols[id].scope == ir::Scope::Global && isConstantName(name) &&
             (!pervasives.contains(name) || mayHide(name)) && supply.reserve(name))
      names[id] = name;
  }
  for (const std::string_view name : pervasives)
    supply.reserve(name);

  for (size_t id = 0; id < symbols.size(); ++id) {
    if (symbols[id].scope == ir::Scope::Pervasive || !names[id].empty())
      continue;
    std::string stem = withWordCharacters(symbols[id].name);
    if (!isConstantName(stem + "'"))
      stem.insert(0, "c_");
    names[id] = supply.fresh(stem);
  }
  return names;
}

} // namespace

std::string NameSupply::fresh(const std::string &stem) {
  std::string name = stem;
  while (!isConstantName(name) || !reserve(name)) {
    const uint32_t count = ++clashes_[stem];
    name = count == 1 ? stem + "'" : fmt::format("{}'{}", stem, count);
  }
  return name;
}

WritableNames::WritableNames(const ir::Signature &signature)
    : kinds(spellAll(signature.kinds, [](std::string_view) { return false; })),
      constants(spellAll(signature.constants, isRedeclarable)) {}

void useWritableNames(ir::Signature &signature) {
  WritableNames names(signature);
  const auto rename = [](auto &symbols, std::vector<std::string> &spellings) {
    for (size_t id = 0; id < symbols.size(); ++id)
      if (symbols[id].scope != ir::Scope::Pervasive)
        symbols[id].name = std::move(spellings[id]);
  };
  for (size_t id = 0; id < signature.constants.size(); ++id)
    if (ir::Constant &constant = signature.constants[id];
        constant.sourceName.empty() && constant.name != names.constants[id])
      constant.sourceName = constant.name;
  rename(signature.kinds, names.kinds);
  rename(signature.constants, names.constants);
}

std::string withWordCharacters(std::string_view name) {
  std::string word(name);
  std::replace_if(word.begin(), word.end(), std::not_fn(isInWord), '_');
  return word;
}

bool isReservedInAbella(std::string_view name) {
  // Those that Teyjus has too, such as `type` and `sig`, are left out.
  constexpr std::string_view kKeywords[] = {
      "by",    "exists",        "false",  "forall",  "nabla",   "true", "split*",
      "Close", "CoDefine",      "Define", "Import",  "Query",   "Quit", "Set",
      "Show",  "Specification", "Split",  "Suspend", "Theorem", "Type"};
  const bool isNominal = name.size() > 1 && name[0] == 'n' &&
                         name.find_first_not_of("0123456789", 1) == std::string_view::npos;
  return isNominal || llvm::is_contained(kKeywords, name);
}

} // namespace lfc::lprolog
