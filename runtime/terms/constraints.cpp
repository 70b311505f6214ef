#include "runtime/terms/constraints.h"

namespace lfc::runtime {
namespace {

enum EquationField : uint32_t { kLeftSide, kRightSide, kOlderEquation };
enum GroupField : uint32_t { kEquations, kOlderGroup };

constexpr Cell kGroupShape = Cell::structShape(Constraints::kNone, 2);
constexpr Cell kRootShape = Cell::structShape(Constraints::kNone, 6);
constexpr uint64_t kRound = uint64_t(1) << 32;

} // namespace

// The records.

Constraints::Status Constraints::load() const {
  if (empty())
    return {};
  const Cell *const fields = heap_.children(root_);
  return {fields[0],         fields[1].value(), fields[2].value(),
          fields[3].value(), fields[4].value(), fields[5].value()};
}

void Constraints::store(const Status &status) {
  if (empty() || root_.address() < heap_.boundary())
    root_ = heap_.newNode(kRootShape, kRootShape.structSize(), Cell::closedHeader());
  Cell *next = heap_.children(root_);
  *next++ = status.newest;
  for (const uint32_t number :
       {status.live, status.untried, status.epoch, status.watches, status.scanned})
    *next++ = Cell::integer(int32_t(number));
}

Cell Constraints::newGroup(Equation equation, Cell older) {
  return heap_.apply(kNone,
                     {{heap_.apply(kNone, {{equation.left, equation.right, kNone}}), older}});
}

void Constraints::add(Equation equation) {
  if (group_ != kNone) {
    left_ = heap_.apply(kNone, {{equation.left, equation.right, left_}});
    return;
  }
  Status status = load();
  status.newest = newGroup(equation, status.newest);
  ++status.live;
  ++status.untried;
  store(status);
}

void Constraints::appendEquationsOf(Cell group, std::vector<Equation> &to) const {
  for (Cell list = heap_.children(group)[kEquations]; list != kNone;) {
    const Cell *const fields = heap_.children(list);
    to.push_back({fields[kLeftSide], fields[kRightSide]});
    list = fields[kOlderEquation];
  }
}

std::vector<Equation> Constraints::newestFirst() const {
  std::vector<Equation> all;
  for (Cell group = load().newest; group != kNone; group = heap_.children(group)[kOlderGroup])
    appendEquationsOf(group, all);
  return all;
}

// Waking.

void Constraints::dropWatches() {
  ++epoch_;
  watches_.clear();
  newestWatch_.clear();
  group_ = kNone;
}

void Constraints::beginWaking() {
  status_ = load();
  regrouped_ = 0;
  if (status_.epoch != epoch_)
    regroup();
  for (; watches_.size() > status_.watches; watches_.pop_back())
    newestWatch_[watches_.back().variable] = watches_.back().previous;
  while (!turns_.empty())
    turns_.pop();
  turn_ = 0;
  for (Cell group = status_.newest; status_.untried > 0; --status_.untried) {
    schedule(group.address());
    group = heap_.children(group)[kOlderGroup];
  }
}

/// Starts afresh, with a group for each equation. The groups that are empty become garbage.
void Constraints::regroup() {
  dropWatches();
  const std::vector<Equation> all = newestFirst();
  regrouped_ = uint32_t(all.size());
  topBeforeRegrouping_ = heap_.top();
  status_ = {.live = uint32_t(all.size()),
             .untried = uint32_t(all.size()),
             .epoch = epoch_,
             .scanned = uint32_t(heap_.trailTop() - heap_.trailBegin())};
  for (size_t i = all.size(); i-- > 0;)
    status_.newest = newGroup(all[i], status_.newest);
}

void Constraints::scanTrail() {
  for (; heap_.trailBegin() + status_.scanned < heap_.trailTop(); ++status_.scanned) {
    const Cell *const newest = newestWatch_.find(heap_.trailBegin()[status_.scanned].address);
    for (uint32_t at = newest != nullptr ? newest->value() : 0; at > 0;
         at = watches_[at - 1].previous.value())
      schedule(watches_[at - 1].group);
  }
}

void Constraints::schedule(Address group) {
  const uint64_t turn = turn_ / kRound * kRound + group;
  turns_.push(turn > turn_ ? turn : turn + kRound);
}

bool Constraints::takeGroup() {
  scanTrail();
  for (taken_.clear(); taken_.empty(); turns_.pop()) {
    if (turns_.empty())
      return false;
    if (std::exchange(turn_, turns_.top()) != turns_.top())
      appendEquationsOf(kGroupShape.at(Address(turn_)), taken_);
  }
  group_ = kGroupShape.at(Address(turn_));
  left_ = kNone;
  return true;
}

void Constraints::putGroupBack(bool hasBound) {
  heap_.assign(heap_.addressOf(heap_.children(group_) + kEquations), left_);
  if (left_ == kNone) {
    --status_.live;
  } else if (hasBound) {
    schedule(group_.address());
  } else {
    taken_.clear();
    appendEquationsOf(group_, taken_);
    for (const Equation equation : taken_) {
      watchSide(equation.left, equation.right);
      watchSide(equation.right, equation.left);
    }
  }
  group_ = kNone;
}

void Constraints::endWaking() {
  if (regrouped_ > 0)
    cellsPerRetry_ = (heap_.top() - topBeforeRegrouping_) / regrouped_;
  status_.watches = uint32_t(watches_.size());
  if (status_.live == 0)
    root_ = kNone;
  else
    store(status_);
}

// Watching. A stuck equation moves when a flexible side gets a head or becomes a pattern, or when a
// side that is a pattern comes to be able to express the other.

void Constraints::watchSide(Cell side, Cell other) {
  if (!heap_.spineOf(reducer_.whnf(side)).isFlexible())
    return;
  const Spine otherSpine = heap_.spineOf(reducer_.whnf(other));
  const bool facesPattern = otherSpine.isFlexible() && pattern_.read(otherSpine);
  const Spine spine = heap_.spineOf(reducer_.whnf(side));
  watch(spine.head);
  for (Cell argument : spine.arguments) {
    argument = reducer_.whnf(argument);
    watchAllIn(facesPattern || argument.is(Tag::Lambda) ? argument : heap_.spineOf(argument).head);
  }
}

void Constraints::watchAllIn(Cell root) {
  seen_.clear();
  unvisited_.clear();
  for (unvisited_.push(root); !unvisited_.empty(); ++visited_) {
    const Cell term = heap_.resolve(unvisited_.pop());
    if (term.is(Tag::Variable) || isScoped(heap_, term))
      watch(term);
    else if (!heap_.summaryOf(term).ground && seen_.insert(term.address()))
      for (const Cell child : Cells(heap_.children(term), term.size()))
        unvisited_.push(child);
  }
}

void Constraints::watch(Cell variable) {
  Cell &newest = newestWatch_[variable.address()];
  if (newest.value() > 0 && watches_[newest.value() - 1].group == group_.address())
    return;
  watches_.push_back({variable.address(), group_.address(), newest});
  newest = Cell::integer(int32_t(watches_.size()));
  heap_.alwaysTrail(variable.address());
}

} // namespace lfc::runtime
