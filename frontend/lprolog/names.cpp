#include "frontend/lprolog/names.h"

#include <algorithm>
#include <unordered_set>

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
  std::unordered_set<std::string_view> taken;
  for (size_t id = 0; id < symbols.size(); ++id) {
    const std::string &name = symbols[id].name;
    if (symbols[id].scope == ir::Scope::Pervasive)
      pervasives.insert(names[id] = writtenName(name));
    else if (symbols[id].scope == ir::Scope::Global && isConstantName(name) &&
             (!pervasives.contains(name) || mayHide(name)) && taken.insert(name).second)
      names[id] = name;
  }
  taken.merge(pervasives);

  NameMap<uint32_t> clashes; // so that many symbols of one name do not need long runs of primes
  for (size_t id = 0; id < symbols.size(); ++id) {
    if (symbols[id].scope == ir::Scope::Pervasive || !names[id].empty())
      continue;
    std::string stem = withWordCharacters(symbols[id].name);
    if (!isConstantName(stem + "'"))
      stem.insert(0, "c_");
    for (names[id] = stem; !isConstantName(names[id]) || taken.contains(names[id]);) {
      const uint32_t count = ++clashes[stem];
      names[id] = count == 1 ? stem + "'" : fmt::format("{}'{}", stem, count);
    }
    taken.insert(names[id]);
  }
  return names;
}

} // namespace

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
  rename(signature.kinds, names.kinds);
  rename(signature.constants, names.constants);
}

std::string withWordCharacters(std::string_view name) {
  std::string word(name);
  std::replace_if(word.begin(), word.end(), std::not_fn(isInWord), '_');
  return word;
}

} // namespace lfc::lprolog
