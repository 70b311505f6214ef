// The code that is visible: a chain of records, newest first, that ends at the module's own.
//
// Records are nodes on the heap, so backtracking and the collector need know nothing of them. Each
// holds the keys that its clauses had when they were assumed, which no later binding can falsify.
// The index is only a copy of the chain, and a search first brings it up to date.
#pragma once

#include <memory>

#include "runtime/code/heads.h"
#include "runtime/code/program.h"
#include "runtime/engine/assumptions.h"
#include "runtime/engine/control.h"

namespace lfc::runtime {

/// The machine's own code for a clause that the goal `D => G` has assumed.
inline constexpr Op kAssumedCode[] = {{Code::tryAssumed}, {Code::trustAssumed}};
inline constexpr Op kLastAssumedCode = {Code::useAssumed};

/// One of the clauses in such a D.
struct AssumedClause {
  Cell predicate;
  Cell definition;        // D
  uint32_t position;      // among its clauses
  uint32_t registerCount; // that a call passes
};

class Context {
public:
  /// Null `code` if there is none.
  struct Found {
    const Op *code;
    Cell record;
  };

  Context(Program &program, Heap &heap, Reducer &reducer, Control &control);

  Cell topRecord() const { return top_; }
  Level topLevel() const { return program_.tables.front().levelCell == 0 ? 0 : 1; }

  /// The newest code of a constant that may match the arguments in the registers.
  Found find(Cell predicate) {
    const Predicate &known = program_.predicates[predicate.symbol()];
    if (!known.isContextual || control_.context == top_)
      return {known.topCode, top_};
    return search(predicate, UINT32_MAX);
  }

  /// The same for the code that the running table hides, of the `position`-th predicate that it
  /// extends.
  Found findOlder(uint32_t position);
  /// The same for the code that the running AssumedClause hides.
  Found findOlder() { return search(runningClause().predicate, depthOf(control_.owner)); }

  void assume(uint32_t table);
  /// `arguments` are those of its head, in the order of the registers.
  void assume(const AssumedClause &clause, const Cell *arguments);
  void import(uint32_t table);
  void retract();

  /// Whether the clauses of a goal `D => G` are in force.
  bool hasAssumedTerms();

  /// The slots of the frame that made the running assumption.
  const Cell *closure() const { return control_.slotsAt(field(control_.owner, kDetail)); }
  AssumedClause runningClause() const;

  /// Adds to the number of calls that are within a segment of the running module, and returns it.
  int32_t countSegment(uint32_t segment, int32_t change);

  Level levelOfLocals(uint32_t table) const {
    return heap_[program_.tables[table].levelCell].value();
  }

  /// How often the index has handled an assumption.
  uint64_t indexWork() const;

  /// To be called once the program has more predicates or tables, or a predicate other code.
  void noticeGrowth();
  void noticeNewCode(Symbol predicate);

  /// To be called before records move.
  void dropIndex() { dropIndexFrom(1); }

private:
  enum Field : uint32_t {
    kTable, // its number, or the predicate of an AssumedClause
    kOlder,
    kDepth,
    kDetail, // an implication's slots, the level that an import's locals had before, or D
    kMore,   // an implication's keys, an import's segment counts, or the rest of a clause
  };

  /// A record in the index, and the sizes that its stacks had before it.
  struct Indexed {
    Cell record;
    uint32_t heads, imports, terms;
  };

  /// What is found out about a predicate when it is first assumed.
  struct Searched {
    Assumptions assumptions;
    std::optional<AcceptedKeys> topKeys;
  };

  Cell &field(Cell record, uint32_t which) const { return heap_.children(record)[which]; }
  uint32_t depthOf(Cell record) const { return field(record, kDepth).value(); }
  bool isTerm(Cell record) const { return field(record, kTable).is(Tag::Constant); }
  const Table &tableOf(Cell record) const;
  const std::vector<Head> &headsOf(uint32_t table);
  Searched &searched(Symbol predicate);

  Cell push(Cell table, Cell detail, uint32_t more);

  Found search(Cell predicate, uint32_t depth);
  Found findImported(Symbol predicate, uint32_t depth) const;
  bool mayMatchTop(Symbol predicate, const Searched &known);

  bool isIndexed(Cell record) const;
  void updateIndex();
  void addToIndex(Cell record);
  void dropIndexFrom(uint32_t depth);

  [[noreturn]] static void reject();

  Program &program_;
  Heap &heap_;
  Reducer &reducer_;
  Control &control_;
  Cell top_;
  std::vector<std::optional<std::vector<Head>>> heads_; // by table, once it has been assumed
  std::vector<std::unique_ptr<Searched>> searched_;     // by predicate
  CallKeys call_;

  // The index.
  std::vector<Indexed> indexed_;      // by depth
  std::vector<Assumptions *> pushed_; // where each head went
  std::vector<Cell> imports_;
  uint32_t termCount_ = 0;
  std::vector<Cell> missing_; // records on their way in
};

} // namespace lfc::runtime
