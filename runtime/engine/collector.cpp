// A sliding collector: it marks live cells in a bitmap, and moves each down by the number of dead
// ones below it. Order is kept, so choice points still cut the heap into older and newer.
//
// All registers and slots count as roots, even those that backtracking has left dangling. That is
// safe because any range of the heap is a row of valid cells: a stale pointer only keeps a few of
// them for nothing.
#include "runtime/engine/collector.h"

namespace lfc::runtime {
namespace {

class Collector {
public:
  explicit Collector(State &state)
      : state_(state), heap_(state.heap), top_(heap_.top()), marks_(top_ / 64 + 1),
        liveStrings_(state.strings.count()), pending_(heap_.limit()) {}

  std::unordered_set<uint32_t> run() {
    state_.context.dropIndex();
    state_.unifier.constraints().dropWatches();
    heap_.resetBoundary(state_.control.choice->heapTop);
    tidyTrail();
    markRange(0, state_.staticUsed);
    keepFreeRoom();
    for (const TrailEntry &entry : trail())
      markRange(entry.address, 1);
    forEachRoot([&](Cell &root) { markFrom(root); });

    countMarks();
    forEachRoot([&](Cell &root) { root = relocated(root); });
    for (TrailEntry &entry : trail())
      entry.address = newAddress(entry.address);
    for (Choice &choice : state_.control.choices())
      choice.heapTop = newAddress(choice.heapTop);
    state_.variableNumbers.relocate([&](Address old) {
      return old < top_ && isMarked(old) ? std::optional(newAddress(old)) : std::nullopt;
    });
    slide();
    heap_.setBoundary(state_.control.choice->heapTop);
    state_.strings.sweep(liveStrings_);
    return std::move(liveStreams_);
  }

private:
  std::span<TrailEntry> trail() const { return {heap_.trailBegin(), heap_.trailTop()}; }

  /// Drops the entries for choice points that have been cut.
  void tidyTrail() {
    const std::span<Choice> choices = state_.control.choices();
    TrailEntry *kept = heap_.trailBegin();
    const TrailEntry *entry = kept;
    for (Choice &choice : choices) {
      const TrailEntry *const end =
          &choice == &choices.back() ? heap_.trailTop() : (&choice)[1].trailTop;
      choice.trailTop = kept;
      for (; entry != end; ++entry)
        if (entry->address < choice.heapTop)
          *kept++ = *entry;
    }
    heap_.forgetTrailFrom(kept);
  }

  template <class Action> void forEachRoot(Action act) {
    Control &control = state_.control;
    for (const std::span<Cell> cells :
         {std::span<Cell>(control.registers), control.cells(),
          std::span<Cell>(state_.answerVariables), std::span<Cell>(state_.notes)})
      std::for_each(cells.begin(), cells.end(), act);
    for (Cell *root : {&control.context, &control.owner, &state_.unifier.constraints().root()})
      act(*root);
    for (Frame &frame : control.frames())
      act(frame.owner);
    for (Choice &choice : control.choices())
      for (Cell *root : {&choice.thread.context, &choice.thread.owner, &choice.constraints})
        act(*root);
    for (TrailEntry &entry : trail())
      act(entry.old);
    for (Equation &equation : state_.unifier.deferred()) {
      act(equation.left);
      act(equation.right);
    }
  }

  /// Whether a change to the cell will never be taken back while the cell exists.
  bool isFinal(Address address) const { return address >= heap_.boundary() && address < top_; }

  /// Skips bound variables, so that a chain of them does not grow for ever.
  Cell shortened(Cell cell) const {
    for (Address steps = 0; cell.is(Tag::Variable) && isFinal(cell.address()) && steps < top_;
         ++steps) {
      const Cell value = heap_[cell.address()];
      if (value == cell || value.is(Tag::Header))
        break;
      cell = value;
    }
    return cell;
  }

  void markFrom(Cell root) {
    for (pending_.push(root); !pending_.empty();) {
      const Cell cell = pending_.pop();
      if (cell.isAtom()) {
        markAtom(cell);
        continue;
      }
      if (cell.address() >= top_)
        continue;
      const bool isReduced =
          cell.is(Tag::Apply) && isFinal(cell.address()) && !heap_[cell.address()].is(Tag::Header);
      markRange(cell.address(), cell.is(Tag::Variable) || isReduced ? 1 : cell.size() + 1);
    }
  }

  void markRange(Address begin, uint32_t count) {
    // Backwards, so that the tail of a list waits and the stack stays short.
    for (auto at = Address(std::min<uint64_t>(uint64_t(begin) + count, top_)); at-- > begin;) {
      const uint64_t bit = uint64_t(1) << at % 64;
      if ((marks_[at / 64] & bit) != 0)
        continue;
      marks_[at / 64] |= bit;
      const Cell cell = heap_[at] = shortened(heap_[at]);
      if (cell.isAtom())
        markAtom(cell);
      else
        pending_.push(cell);
    }
  }

  void markAtom(Cell atom) {
    if (atom.is(LiteralKind::String) && atom.value() < liveStrings_.size())
      liveStrings_[atom.value()] = true;
    else if (atom.is(LiteralKind::Stream))
      liveStreams_.insert(atom.value());
  }

  bool isMarked(Address address) const { return (marks_[address / 64] >> address % 64 & 1) != 0; }

  bool isInFreeRoom(size_t word) const {
    return word * 64 >= state_.staticUsed && (word + 1) * 64 <= state_.staticEnd;
  }

  /// Marks it without touching its pages.
  void keepFreeRoom() {
    for (Address at = state_.staticUsed; at < state_.staticEnd;) {
      const bool isWhole = isInFreeRoom(at / 64);
      marks_[at / 64] |= isWhole ? ~uint64_t(0) : uint64_t(1) << at % 64;
      at += isWhole ? 64 : 1;
    }
  }

  void countMarks() {
    Address count = 0;
    liveBefore_.reserve(marks_.size());
    for (const uint64_t word : marks_) {
      liveBefore_.push_back(count);
      count += Address(std::popcount(word));
    }
  }

  Address newAddress(Address old) const {
    const uint64_t below = (uint64_t(1) << old % 64) - 1;
    return liveBefore_[old / 64] + Address(std::popcount(marks_[old / 64] & below));
  }

  Cell relocated(Cell cell) const {
    if (cell.isAtom())
      return cell;
    return cell.address() < top_ ? cell.at(newAddress(cell.address())) : Cell::integer(0);
  }

  void slide() {
    Address to = 0;
    for (size_t word = 0; word < marks_.size(); ++word) {
      if (isInFreeRoom(word)) {
        to += 64;
        continue;
      }
      for (uint64_t bits = marks_[word]; bits != 0; bits &= bits - 1)
        heap_[to++] = relocated(heap_[Address(word * 64 + size_t(std::countr_zero(bits)))]);
    }
    heap_.dropFrom(to);
  }

  State &state_;
  Heap &heap_;
  Address top_;
  std::vector<uint64_t> marks_;
  std::vector<Address> liveBefore_; // for each word of marks
  std::vector<bool> liveStrings_;
  std::unordered_set<uint32_t> liveStreams_;
  WorkStack<Cell> pending_;
};

} // namespace

std::unordered_set<uint32_t> collectGarbage(State &state) { return Collector(state).run(); }

} // namespace lfc::runtime
