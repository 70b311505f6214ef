// The code that is visible: a chain of records, newest first, that ends at the module's own.
//
// Records are nodes on the heap, so backtracking and the collector need know nothing of them.
#pragma once

#include "runtime/code/program.h"
#include "runtime/engine/control.h"

namespace lfc::runtime {

/// The machine's own code for a clause that the goal `D => G` has assumed.
inline constexpr Op kAssumedCode[] = {{Code::tryAssumed}, {Code::trustAssumed}};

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

  Context(Program &program, Heap &heap, Control &control);

  Cell topRecord() const { return top_; }
  Level topLevel() const { return program_.tables.front().levelCell == 0 ? 0 : 1; }

  /// The newest code of a constant, from `record` back.
  Found find(Cell predicate, Cell record) const {
    const Predicate &known = program_.predicates[predicate.symbol()];
    if (known.isContextual) {
      for (; record != top_; record = field(record, kOlder))
        if (const Op *const code = codeIn(record, predicate))
          return {code, record};
    }
    return {known.topCode, top_};
  }

  /// The code that the running table hides, of the `position`-th predicate that it extends.
  Found findOlder(uint32_t position) const {
    const Cell record = control_.owner;
    if (record == top_)
      return {nullptr, top_};
    const std::vector<Symbol> &extended = tableOf(record).extended;
    if (position - 1 >= extended.size())
      reject();
    return find(Cell::constant(extended[position - 1]), field(record, kOlder));
  }

  void assume(uint32_t table) { push(table, control_.cellForSlots(), 0); }
  void assume(const AssumedClause &clause);
  void import(uint32_t table);
  void retract();

  /// Whether the clauses of a goal `D => G` are in force.
  bool hasAssumedTerms() const;

  /// The slots of the frame that made the running assumption.
  const Cell *closure() const { return control_.slotsAt(field(control_.owner, kDetail)); }
  AssumedClause runningClause() const;
  Cell olderThanRunning() const { return field(control_.owner, kOlder); }

  /// Adds to the number of calls that are within a segment of the running module, and returns it.
  int32_t countSegment(uint32_t segment, int32_t change);

  Level levelOfLocals(uint32_t table) const {
    return heap_[program_.tables[table].levelCell].value();
  }

private:
  enum Field : uint32_t {
    kTable, // its number, or the predicate of an AssumedClause
    kOlder,
    kDetail, // an implication's slots, the level that an import's locals had before, or D
    kMore,   // an import's segment counts, or the rest of an AssumedClause
  };

  Cell &field(Cell record, uint32_t which) const { return heap_.children(record)[which]; }

  const Table &tableOf(Cell record) const {
    const Cell number = field(record, kTable);
    if (number.value() >= program_.tables.size())
      reject();
    return program_.tables[number.value()];
  }

  const Op *codeIn(Cell record, Cell predicate) const {
    if (const Cell assumed = field(record, kTable); assumed.is(Tag::Constant))
      return assumed == predicate ? kAssumedCode : nullptr;
    return tableOf(record).entries.find(predicate.symbol());
  }

  Cell push(uint32_t table, Cell detail, uint32_t more) {
    const Cell shape = Cell::structShape(Cell::constant(kRecordSymbol), kMore + more);
    const Cell record = heap_.newNode(shape, kMore + more, Cell::closedHeader());
    field(record, kTable) = Cell::integer(int32_t(table));
    field(record, kOlder) = control_.context;
    field(record, kDetail) = detail;
    std::fill_n(&field(record, kMore), more, Cell::integer(0));
    return control_.context = record;
  }

  [[noreturn]] static void reject();

  Program &program_;
  Heap &heap_;
  Control &control_;
  Cell top_;
};

} // namespace lfc::runtime
