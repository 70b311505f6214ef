#include "frontend/encode/names.h"

#include <unordered_set>

#include <fmt/format.h>

#include "frontend/encode/words.h"
#include "frontend/lprolog/names.h"
#include "frontend/lprolog/scope.h"

namespace lfc::encode {
namespace {

/// The constants that hide a built-in one in a query: the first of each such name.
std::vector<bool> findHiders(const ir::Signature &signature) {
  std::unordered_set<std::string_view> builtIn;
  std::vector<bool> hides;
  for (const ir::Constant &constant : signature.constants) {
    if (constant.scope == ir::Scope::Pervasive)
      builtIn.insert(lprolog::writtenName(constant.name));
    // A query must be able to end in a cut, and the simulator refuses any that has `=>`.
    hides.push_back(constant.scope == ir::Scope::Global && builtIn.erase(constant.name) > 0 &&
                    constant.name != "!" && constant.name != "=>" &&
                    constant.name == lprolog::withWordCharacters(constant.name));
  }
  return hides;
}

using Speller = std::string (*)(std::string_view);

/// The names that `spell` leaves alone stay, whether or not they repeat. Each of the others, and
/// each that `wasChanged`, gets primes until it is new.
template <class Symbol, class Predicate>
std::vector<std::string> respell(const std::vector<Symbol> &symbols, Speller spell,
                                 Predicate wasChanged) {
  std::vector<std::string> names;
  std::vector<size_t> changed;
  lprolog::NameSupply supply;
  for (const Symbol &symbol : symbols) {
    const bool isBuiltIn = symbol.scope == ir::Scope::Pervasive;
    names.push_back(isBuiltIn ? symbol.name : spell(symbol.name));
    if (names.back() != symbol.name || wasChanged(symbol))
      changed.push_back(names.size() - 1);
    else
      supply.reserve(isBuiltIn ? lprolog::writtenName(symbol.name) : symbol.name);
  }
  for (const size_t id : changed)
    names[id] = supply.fresh(names[id]);
  return names;
}

void respellKinds(ir::Signature &signature, Speller spell) {
  std::vector<std::string> names =
      respell(signature.kinds, spell, [](const ir::Kind &) { return false; });
  for (size_t id = 0; id < names.size(); ++id)
    signature.kinds[id].name = std::move(names[id]);
}

void respellConstants(ir::Signature &signature, Speller spell) {
  std::vector<std::string> names =
      respell(signature.constants, spell,
              [](const ir::Constant &constant) { return !constant.sourceName.empty(); });
  for (size_t id = 0; id < names.size(); ++id) {
    ir::Constant &constant = signature.constants[id];
    if (constant.sourceName.empty() && names[id] != constant.name)
      constant.sourceName = constant.name;
    constant.name = std::move(names[id]);
  }
}

} // namespace

void useReadableNames(ir::Signature &signature) {
  respellKinds(signature, constantInWords);
  respellConstants(signature, constantInWords);
}

void useAbellaNames(ir::Signature &signature) {
  respellKinds(signature, [](std::string_view name) {
    const bool isTaken = lprolog::isReservedInAbella(name) || name == "prop" || name == "olist";
    return std::string(name) + (isTaken ? "'" : "");
  });
  respellConstants(signature, [](std::string_view name) {
    // Abella's logic of reasoning has `member`, and shares its names with the specification.
    const bool isTaken = lprolog::isReservedInAbella(name) || name == "member";
    return std::string(name) + (isTaken ? "'" : "");
  });
}

void useQueryNames(ir::Signature &signature) {
  std::vector<std::pair<size_t, std::string>> kept;
  const std::vector<bool> hides = findHiders(signature);
  for (size_t id = 0; id < hides.size(); ++id)
    if (hides[id])
      kept.emplace_back(id, signature.constants[id].name);

  // No writable name is that of a built-in constant unless it was already.
  lprolog::useWritableNames(signature);
  for (auto &[id, name] : kept)
    signature.constants[id].name = std::move(name);
}

void noteQueryNames(ir::Signature &signature) {
  const lprolog::WritableNames writable(signature);
  const std::vector<bool> hides = findHiders(signature);
  for (size_t id = 0; id < hides.size(); ++id) {
    ir::Constant &constant = signature.constants[id];
    if (hides[id] && writable.constants[id] != constant.name)
      constant.note = fmt::format("is called {} in a .lp made from LF{}{}", constant.name,
                                  constant.note.empty() ? "" : "; it ", constant.note);
  }
}

std::string listRenamings(const ir::Signature &signature) {
  const lprolog::WritableNames writable(signature);
  const std::vector<bool> hides = findHiders(signature);
  std::string text;
  for (size_t id = 0; id < hides.size(); ++id) {
    const ir::Constant &constant = signature.constants[id];
    const std::string &source = constant.nameInSource();
    if (constant.scope == ir::Scope::Global && writable.constants[id] != source)
      text += fmt::format("% {} stands for {}{}\n", writable.constants[id], source,
                          hides[id] ? " (which keeps its spelling in a .lp made from LF)" : "");
  }
  return text.empty() ? text : "\n" + text;
}

} // namespace lfc::encode
