#include "frontend/encode/names.h"

#include <unordered_set>

#include <fmt/core.h>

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

} // namespace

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

std::string listRenamings(const ir::Signature &signature) {
  const lprolog::WritableNames writable(signature);
  const std::vector<bool> hides = findHiders(signature);
  std::string text;
  for (size_t id = 0; id < hides.size(); ++id) {
    const ir::Constant &constant = signature.constants[id];
    if (constant.scope == ir::Scope::Global && writable.constants[id] != constant.name)
      text += fmt::format("% {} stands for {}{}\n", writable.constants[id], constant.name,
                          hides[id] ? " (which keeps its spelling in a .lp made from LF)" : "");
  }
  return text.empty() ? text : "\n" + text;
}

} // namespace lfc::encode
