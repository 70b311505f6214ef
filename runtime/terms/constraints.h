// The equations that wait, and which of them to try again.
//
// The order is that of trying them all, oldest first, in rounds until one binds nothing. But an
// equation is passed over unless a variable that could free it has changed, which the trail tells.
// What a retry leaves of an equation keeps its place, as a group.
//
// The groups are on the heap, under a root that choice points save. The table of watches is not: it
// is a stack, and the root says how much of it holds. If the root is from before the table was last
// emptied, as by a collection, all the equations are tried again, which refills it.
#pragma once

#include <queue>
#include <vector>

#include "runtime/terms/pattern.h"

namespace lfc::runtime {

struct Equation {
  Cell left, right;
};

class Constraints {
public:
  static constexpr Cell kNone = Cell::constant(kRecordSymbol);

  Constraints(Heap &heap, Reducer &reducer)
      : heap_(heap), reducer_(reducer), pattern_(heap, reducer), unvisited_(heap.limit()) {}

  bool empty() const { return root_ == kNone; }
  Cell &root() { return root_; }
  std::vector<Equation> newestFirst() const;

  /// Requires: the left side is flexible.
  void add(Equation equation);

  enum class Retry : uint8_t { Failed, BoundNothing, Bound };

  /// Hands `retry` each equation that may have become solvable. It adds again what still waits.
  template <class Action> bool wake(Action retry) {
    for (beginWaking(); takeGroup();) {
      bool hasBound = false;
      for (size_t i = taken_.size(); i-- > 0; ++retries_) {
        const Retry outcome = retry(taken_[i]);
        if (outcome == Retry::Failed) {
          group_ = kNone;
          return false;
        }
        hasBound |= outcome == Retry::Bound;
      }
      putGroupBack(hasBound);
    }
    endWaking();
    return true;
  }

  /// To be called before the heap or the trail moves.
  void dropWatches();

  /// The heap that it will take to try them all again, judging by the last time. Forgets that time.
  size_t takeCostOfRetrying() {
    return std::exchange(cellsPerRetry_, 0) * load().live * sizeof(Cell);
  }

  /// How many equations have been tried again, and nodes entered to watch them.
  uint64_t work() const { return retries_ + visited_; }

private:
  /// What the root holds.
  struct Status {
    Cell newest = kNone;  // group
    uint32_t live = 0;    // groups that have an equation
    uint32_t untried = 0; // the newest groups, which have no watches yet
    uint32_t epoch = 0;
    uint32_t watches = 0;
    uint32_t scanned = 0; // entries of the trail
  };

  struct Watch {
    Address variable;
    Address group;
    Cell previous; // the number of the one before on this variable, from 1
  };

  Status load() const;
  void store(const Status &status);
  Cell newGroup(Equation equation, Cell older);
  void appendEquationsOf(Cell group, std::vector<Equation> &to) const;

  void beginWaking();
  void regroup();
  void scanTrail();
  void schedule(Address group);
  bool takeGroup();
  void putGroupBack(bool hasBound);
  void endWaking();

  void watchSide(Cell side, Cell other);
  void watchAllIn(Cell term);
  void watch(Cell variable);

  Heap &heap_;
  Reducer &reducer_;
  Pattern pattern_;
  Cell root_ = kNone;

  uint32_t epoch_ = 1;
  std::vector<Watch> watches_;
  Memo newestWatch_;         // by variable
  size_t cellsPerRetry_ = 0; // when all were last tried

  // While waking. A turn is a round, and then the address of a group, which tells its age.
  Status status_;
  std::priority_queue<uint64_t, std::vector<uint64_t>, std::greater<>> turns_;
  uint64_t turn_ = 0;
  Cell group_ = kNone;
  std::vector<Equation> taken_; // from it, newest first
  Cell left_ = kNone;           // what is to go back
  uint32_t regrouped_ = 0;      // how many equations, if all are being tried
  Address topBeforeRegrouping_ = 0;

  WorkStack<Cell> unvisited_;
  Memo seen_;
  uint64_t retries_ = 0;
  uint64_t visited_ = 0;
};

} // namespace lfc::runtime
