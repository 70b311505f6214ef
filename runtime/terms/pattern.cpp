#include "runtime/terms/pattern.h"

#include <vector>

namespace lfc::runtime {

bool Pattern::read(const Spine &flexible) {
  const size_t count = flexible.arguments.size();
  const Level level = flexible.head.variableLevel();
  Cell *const atoms = atoms_.resize(count);
  bool isSorted = true;
  uint64_t lastRank = 0;
  for (size_t i = 0; i < count; ++i) {
    Cell atom = flexible.arguments[i];
    if (!atom.isAtom()) [[unlikely]] {
      atom = reducer_.whnf(atom);
      if (atom.is(Tag::Lambda))
        atom = contract(atom).value_or(atom);
    }
    if (atom.is(Tag::Constant) ? atom.constantLevel() <= level : !atom.is(Tag::Bound))
      return false;
    isSorted &= std::exchange(lastRank, rankOf(atom)) < rankOf(atom);
    atoms[i] = atom;
  }
  isSorted_ = isSorted;
  if (isSorted)
    return true;

  indices_.clear();
  for (size_t i = 0; i < count; ++i)
    if (!indices_.insert(atoms[i].bits(), Cell::bound(uint32_t(count - i))))
      return false;
  return true;
}

uint32_t Pattern::search(Cell atom) const {
  if (!isSorted_) {
    const Cell *const found = indices_.find(atom.bits());
    return found == nullptr ? 0 : found->index();
  }
  const Cells all = atoms();
  const auto found = std::lower_bound(all.begin(), all.end(), atom,
                                      [](Cell a, Cell b) { return rankOf(a) < rankOf(b); });
  return found != all.end() && *found == atom ? uint32_t(all.end() - found) : 0;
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
