// A walk returns null when it fails, and leaves the reason in Inverter::obstacle_.
#include "frontend/lf/check/invert.h"

#include <llvm/ADT/STLExtras.h>

namespace lfc::lf {

std::optional<uint32_t> Renaming::rename(uint32_t index) const {
  if (index >= sourceDepth)
    return std::nullopt;
  uint32_t level = sourceDepth - 1 - index;
  if (entries) {
    const Entry *end = entries + targetDepth;
    const Entry *found =
        std::partition_point(entries, end, [&](Entry entry) { return entry.sourceLevel < level; });
    level = found != end && found->sourceLevel == level ? found->targetLevel : targetDepth;
  }
  return level < targetDepth ? std::optional(targetDepth - 1 - level) : std::nullopt;
}

class Inverter::Walk {
public:
  /// The result stands at `root` or, without one, where the unknown being solved does.
  Walk(Inverter &inverter, const Renaming &renaming, std::optional<Place> root = std::nullopt)
      : inverter_(inverter), work_(inverter.work_), unknowns_(inverter.unknowns_),
        renaming_(renaming), root_(root) {}

  const Term *run(const Term *term) { return visit(term, 0, nullptr); }

private:
  /// The path from the root. Lambdas carry no types, so a rare need for one is met from this.
  struct Step {
    const Step *outer;
    const Term *node;
    uint32_t head; // the node's payload, renamed
    Terms done;    // the children so far, renamed
  };

  const Term *refuse(Obstacle obstacle) {
    inverter_.obstacle_ = obstacle;
    return nullptr;
  }

  std::optional<uint32_t> rename(uint32_t index, uint32_t depth) const {
    if (index < depth)
      return index;
    const std::optional<uint32_t> renamed = renaming_.rename(index - depth);
    return renamed ? std::optional(*renamed + depth) : std::nullopt;
  }

  bool keepsVariablesOf(const Term *term, uint32_t depth) const {
    return term->looseDepth <= depth + (renaming_.isIdentity() ? renaming_.sourceDepth : 0);
  }

  const Term *visit(const Term *term, uint32_t depth, const Step *path) {
    if (!term->hasMeta && keepsVariablesOf(term, depth) && !(term->hasFree && looksIntoTypes()))
      return term;
    work_.budget.spend();
    if (term->is(Term::Tag::Meta))
      return visitMeta(term, depth, path);
    if (term->is(Term::Tag::Free) && looksIntoTypes() && typeHasTarget(term->number())) {
      searched_.clear();
      return refuse(Obstacle::Occurs);
    }
    return memo_.get(term, 2 * uintptr_t{depth} + isInArguments_,
                     [&] { return visitNode(term, depth, path); });
  }

  /// A free variable whose type mentions the target makes a cycle. That matters here only if it may
  /// yet be dropped: any other is reported when the variables are put in order.
  bool looksIntoTypes() const { return isInArguments_ && unknowns_[inverter_.target_].isMentioned; }

  bool typeHasTarget(uint32_t freeVariable) {
    const Term *type = unknowns_.freeTypes[freeVariable];
    return type->hasMeta && searched_.add(type, 1, type) && hasTarget(unknowns_.expand(type));
  }

  bool hasTarget(const Term *term) {
    if ((!term->hasMeta && !term->hasFree) || !searched_.isFirstVisit(term))
      return false;
    work_.budget.spend();
    if (term->is(Term::Tag::Meta) && term->number() == inverter_.target_)
      return true;
    if (term->is(Term::Tag::Free) && typeHasTarget(term->number()))
      return true;
    return !term->isRun &&
           llvm::any_of(term->children(), [&](const Term *child) { return hasTarget(child); });
  }

  const Term *visitNode(const Term *term, uint32_t depth, const Step *path) {
    Step step{path, term, term->payload, {}};
    if (term->is(Term::Tag::Bound)) {
      const std::optional<uint32_t> index = rename(term->index(), depth);
      if (!index)
        return refuse(Obstacle::Scope);
      if (term->childCount == 0)
        return work_.store.bound(*index);
      step.head = *index;
    }
    work_.budget.spend(term->childCount);
    const TermSlots children = work_.store.slots(term->childCount);
    for (size_t i = 0; i < children.size(); ++i) {
      step.done = children.take_front(i);
      children[i] = visit(term->childArray[i], depth + term->bindsIn(i), &step);
      if (!children[i])
        return nullptr;
    }
    if (step.head != term->payload)
      return work_.store.adopt(term->tag, step.head, children);
    return children == term->children() ? term : work_.store.rebuild(term, children);
  }

  const Term *visitMeta(const Term *meta, uint32_t depth, const Step *path) {
    if (meta->number() == inverter_.target_)
      return refuse(Obstacle::Occurs);
    Unknown &unknown = unknowns_[meta->number()];
    // If no solution mentions the target, it cannot hide in this one. That is the usual case, and
    // it makes the occurs check cost no more than the text of the type that was instantiated.
    const bool mayHideTarget = unknown.solution && unknowns_[inverter_.target_].isMentioned;
    if (mayHideTarget)
      return visit(unknowns_.expand(meta), depth, path);
    if (const Term *renamed = renameArguments(meta, depth)) {
      unknown.isMentioned = true;
      return renamed;
    }
    if (unknown.solution)
      return visit(unknowns_.expand(meta), depth, path);
    if (isInArguments_)
      return nullptr;
    if (!inverter_.asPattern(meta))
      return standIn(meta, depth, path);
    return pruneUnseen(meta, depth) ? visit(unknowns_.resolve(meta), depth, path) : nullptr;
  }

  /// Has no effect on any unknown: a solution might drop the argument.
  const Term *renameArguments(const Term *meta, uint32_t depth) {
    if (meta->isRun && keepsVariablesOf(meta, depth))
      return meta;
    if (meta->isRun && meta->runStart() >= depth && !renaming_.entries) {
      const std::optional<uint32_t> innermost = rename(meta->runStart(), depth);
      return innermost && rename(meta->looseDepth - 1, depth)
                 ? work_.store.metaOverRun(meta->number(), *innermost, meta->childCount)
                 : nullptr;
    }
    if (meta->isRun && !rename(meta->runStart(), depth))
      return nullptr;
    const bool wasInArguments = std::exchange(isInArguments_, true);
    const Term *renamed = visitNode(meta, depth, nullptr);
    isInArguments_ = wasInArguments;
    return renamed;
  }

  bool pruneUnseen(const Term *meta, uint32_t depth) {
    auto *kept = work_.store.arena().allocate<Renaming::Entry>(meta->childCount);
    uint32_t count = 0;
    for (uint32_t level = 0; level < meta->childCount; ++level)
      if (rename(inverter_.variableOf(meta->args()[level]), depth)) {
        kept[count] = {level, count};
        ++count;
      }
    return inverter_.prune(meta->number(), {kept, count});
  }

  const Term *standIn(const Term *meta, uint32_t depth, const Step *path) {
    const Place place = placeAt(path);
    const Term *fresh = unknowns_.fresh(place.context, place.type);
    unknowns_[fresh->number()].isMentioned = true;
    work_.budget.spend(fresh->childCount);
    const TermSlots sources = work_.store.slots(fresh->childCount);
    for (uint32_t i = 0; i < renaming_.targetDepth; ++i) {
      const Renaming::Entry entry =
          renaming_.entries ? renaming_.entries[i] : Renaming::Entry{i, i};
      sources[entry.targetLevel] =
          work_.store.bound(depth + renaming_.sourceDepth - 1 - entry.sourceLevel);
    }
    for (uint32_t index = 0; index < depth; ++index)
      sources[sources.size() - 1 - index] = work_.store.bound(index);
    unknowns_.postpone(meta->number(), meta, work_.store.rebuild(fresh, sources),
                       inverter_.origin_);
    return fresh;
  }

  /// The context and the type of the subterm at the end of `path`, once renamed.
  Place placeAt(const Step *path) {
    if (!path)
      return root_ ? *root_ : unknowns_.placeOf(inverter_.target_);
    work_.budget.spend();
    const auto [context, type] = placeAt(path->outer);
    if (path->node->is(Term::Tag::Lam)) {
      const Term *pi = work_.reducer.exposePi(type);
      return {work_.bind(context, path->node->name(), pi->domain()), pi->body()};
    }
    if (path->node->is(Term::Tag::Pi))
      return {path->done.empty() ? context : work_.bind(context, path->node->name(), path->done[0]),
              type};
    Telescope telescope(work_.reducer, typeOfHead(*path, context),
                        work_.store.slots(path->done.size()));
    for (const Term *argument : path->done)
      telescope.supply(argument);
    return {context, telescope.domain()};
  }

  const Term *typeOfHead(const Step &step, const Binding *context) {
    if (step.node->is(Term::Tag::Free))
      return unknowns_.freeTypes[step.head];
    if (!step.node->is(Term::Tag::Bound))
      return work_.signature[ConstId{step.head}].type;
    work_.budget.spend(step.head);
    for (uint32_t index = 0; index < step.head; ++index)
      context = context->outer;
    return work_.reducer.shift(context->type, step.head + 1);
  }

  Inverter &inverter_;
  Workspace &work_;
  Unknowns &unknowns_;
  Renaming renaming_;
  std::optional<Place> root_;
  bool isInArguments_ = false; // of an unknown
  Memo memo_;
  Memo searched_; // for the target, in vain
};

std::optional<Renaming> Inverter::asPattern(const Term *meta) {
  if (meta->isRun)
    return Renaming{meta->looseDepth, meta->childCount, nullptr};
  work_.budget.spend(meta->childCount);
  auto *entries = work_.store.arena().allocate<Renaming::Entry>(meta->childCount);
  auto *end = entries + meta->childCount;
  for (uint32_t level = 0; level < meta->childCount; ++level) {
    const std::optional<uint32_t> index = asVariable(unknowns_.expand(meta->args()[level]));
    if (!index)
      return std::nullopt;
    entries[level] = {meta->looseDepth - 1 - *index, level};
  }
  std::sort(entries, end, [](auto a, auto b) { return a.sourceLevel < b.sourceLevel; });
  auto isRepeated = [](auto a, auto b) { return a.sourceLevel == b.sourceLevel; };
  if (std::adjacent_find(entries, end, isRepeated) != end)
    return std::nullopt;
  return Renaming{meta->looseDepth, meta->childCount, entries};
}

Obstacle Inverter::solve(const Term *meta, const Renaming &pattern, const Term *term,
                         source::Span origin) {
  target_ = meta->number();
  origin_ = origin;
  const Term *solution = Walk(*this, pattern).run(term);
  if (!solution)
    return obstacle_;
  unknowns_.solve(target_, solution);
  return Obstacle::None;
}

Obstacle Inverter::intersect(const Term *left, const Term *right, source::Span origin) {
  target_ = left->number();
  origin_ = origin;
  work_.budget.spend(left->childCount);
  auto *kept = work_.store.arena().allocate<Renaming::Entry>(left->childCount);
  uint32_t count = 0;
  for (uint32_t level = 0; level < left->childCount; ++level)
    if (variableOf(left->args()[level]) == variableOf(right->args()[level])) {
      kept[count] = {level, count};
      ++count;
    }
  return count == left->childCount || prune(target_, {kept, count}) ? Obstacle::None : obstacle_;
}

bool Inverter::prune(uint32_t number, llvm::ArrayRef<Renaming::Entry> kept) {
  const Place old = unknowns_.placeOf(number);
  const uint32_t oldDepth = depthOf(old.context);
  work_.budget.spend(oldDepth);
  auto *bindings = work_.store.arena().allocate<const Binding *>(oldDepth);
  for (const Binding *binding = old.context; binding; binding = binding->outer)
    bindings[binding->depth - 1] = binding;

  const Binding *context = nullptr;
  auto strengthen = [&](const Term *type, uint32_t depth) {
    const Renaming renaming{depth, depthOf(context), kept.data()};
    return Walk(*this, renaming, Place{context, TermStore::type()}).run(type);
  };
  const TermSlots arguments = work_.store.slots(kept.size());
  for (const auto [level, newLevel] : kept) {
    arguments[newLevel] = work_.store.bound(oldDepth - 1 - level);
    if (level == newLevel) {
      context = bindings[level];
      continue;
    }
    const Term *type = strengthen(bindings[level]->type, level);
    if (!type)
      return false;
    context = work_.bind(context, bindings[level]->name, type);
  }
  const Term *type = strengthen(old.type, oldDepth);
  if (!type)
    return false;
  const Term *fresh = unknowns_.fresh(context, type);
  unknowns_[fresh->number()].isMentioned = true;
  unknowns_.solve(number, work_.store.rebuild(fresh, arguments));
  return true;
}

} // namespace lfc::lf
