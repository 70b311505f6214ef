#include "runtime/terms/pattern.h"

#include <vector>

namespace lfc::runtime {

bool Pattern::read(const Spine &flexible) {
  atoms_.clear();
  indices_.clear();
  const bool hashed = flexible.arguments.size() > kMostSearched;
  auto index = uint32_t(flexible.arguments.size());
  for (const Cell argument : flexible.arguments) {
    Cell atom = reducer_.whnf(argument);
    if (atom.is(Tag::Lambda))
      atom = contract(atom).value_or(atom);
    if (atom.is(Tag::Constant) ? atom.constantLevel() <= flexible.head.variableLevel()
                               : !atom.is(Tag::Bound))
      return false;
    if (hashed ? !indices_.insert(atom.bits(), Cell::bound(index--)) : indexOf(atom) != 0)
      return false;
    atoms_.push(atom);
  }
  return true;
}

uint32_t Pattern::indexOf(Cell atom) const {
  if (size() > kMostSearched) {
    const Cell *const found = indices_.find(atom.bits());
    return found == nullptr ? 0 : found->index();
  }
  const Cells all = atoms();
  return uint32_t(all.end() - std::find(all.begin(), all.end(), atom));
}

/// The atom of which `lambda` is an eta expansion, if there is one.
std::optional<Cell> Pattern::contract(Cell lambda) {
  std::vector<std::pair<Cell, Cell>> owed; // an argument, and the index that it must expand
  const auto headOf = [&](Cell term) -> std::optional<Cell> {
    uint32_t binders = 0;
    const Spine spine = heap_.spineOf(reducer_.bodyOf(term, binders));
    const bool isBound = spine.head.is(Tag::Bound);
    if (spine.arguments.size() != binders || (isBound && spine.head.index() <= binders))
      return std::nullopt;
    for (uint32_t i = 0; i < binders; ++i)
      owed.emplace_back(spine.arguments[i], Cell::bound(binders - i));
    return isBound ? Cell::bound(spine.head.index() - binders) : spine.head;
  };
  const std::optional<Cell> atom = headOf(lambda);
  while (!owed.empty()) {
    const auto [argument, index] = owed.back();
    owed.pop_back();
    if (headOf(argument) != index)
      return std::nullopt;
  }
  return atom;
}

} // namespace lfc::runtime
