// The assumptions of one predicate that are in force, as a stack with an index.
//
// A column lists the assumptions by their key at one place, and is built when a call first has a
// key there. A search takes the column with the fewest candidates, and compares their other keys.
#pragma once

#include <array>
#include <vector>

#include "runtime/code/op.h"
#include "runtime/terms/keys.h"
#include "runtime/terms/reducer.h"

namespace lfc::runtime {

/// The keys of the arguments of a call, which are reduced when they are first asked for.
class CallKeys {
public:
  CallKeys(const Heap &heap, Reducer &reducer, const Cell *arguments)
      : heap_(heap), reducer_(reducer), arguments_(arguments) {}

  void beginCall() { known_ = 0; }

  Cell operator[](uint32_t place) {
    for (; known_ <= place; known_ += kKeysPerArgument)
      readKeys(heap_, arguments_[known_ / kKeysPerArgument], &keys_[known_],
               [&](Cell term) { return reducer_.expose(term); });
    return keys_[place];
  }

private:
  const Heap &heap_;
  Reducer &reducer_;
  const Cell *arguments_;
  uint32_t known_ = 0;
  std::array<Cell, kRegisterCount * kKeysPerArgument> keys_{};
};

struct Assumption {
  Cell record;
  uint32_t depth; // of the record, which may have several heads for the predicate
  Cells keys;
  const Op *code;
  const Op *lastCode; // for when no older code is to be tried
  Cell predicate;     // if only that very constant is meant, and not any with its number
};

class Assumptions {
public:
  struct Match {
    const Assumption *newest = nullptr;
    bool hasOlder = false; // whether another record may match too
  };

  bool empty() const { return stack_.empty(); }
  void push(const Assumption &assumption);
  void pop();

  /// Looks among those whose depth is less than `depth`.
  Match find(Cell predicate, CallKeys &call, uint32_t depth);

  /// How many have been pushed, entered in a column, or looked at.
  uint64_t work() const { return work_; }

private:
  using Positions = std::vector<uint32_t>; // in the stack, ascending

  struct Column {
    Memo bucketOf;                     // by key
    std::vector<Positions> buckets{1}; // the first is for kAnyKey
    std::vector<uint32_t> homes;       // the bucket of each assumption that has been entered
  };

  /// Positions from the newest down: all below `end`, or else those of two buckets.
  struct Candidates {
    uint32_t end = 0;
    std::span<const uint32_t> keyed, open;

    size_t size() const { return end + keyed.size() + open.size(); }
    uint32_t take();
  };

  Candidates select(CallKeys &call, uint32_t end);
  Column &columnAt(uint32_t place);

  std::vector<Assumption> stack_;
  std::vector<Column> columns_; // by place
  uint32_t keyCount_ = 0;       // the most of any assumption so far
  uint64_t work_ = 0;
};

} // namespace lfc::runtime
