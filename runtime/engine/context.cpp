#include "runtime/engine/context.h"

#include "runtime/error.h"

namespace lfc::runtime {

Context::Context(Program &program, Heap &heap, Control &control)
    : program_(program), heap_(heap), control_(control),
      top_(push(0, Cell::integer(0), program.tables.front().segments)) {
  field(top_, kOlder) = top_;
}

void Context::assume(const AssumedClause &clause) {
  const Cell record = push(0, clause.definition, 2);
  field(record, kTable) = clause.predicate;
  field(record, kMore) = Cell::integer(int32_t(clause.position));
  field(record, kMore + 1) = Cell::integer(int32_t(clause.registerCount));
  Predicate &predicate = program_.predicates[clause.predicate.symbol()];
  predicate.isContextual = true;
  predicate.assumedArguments = std::max(predicate.assumedArguments, clause.registerCount);
}

bool Context::hasAssumedTerms() const {
  for (Cell record = control_.context; record != top_; record = field(record, kOlder))
    if (field(record, kTable).is(Tag::Constant))
      return true;
  return false;
}

AssumedClause Context::runningClause() const {
  const Cell record = control_.owner;
  return {field(record, kTable), field(record, kDetail), field(record, kMore).value(),
          field(record, kMore + 1).value()};
}

void Context::import(uint32_t table) {
  const Address levelCell = program_.tables[table].levelCell;
  push(table, heap_[levelCell], program_.tables[table].segments);
  if (levelCell != 0)
    heap_.assign(levelCell, Cell::integer(int32_t(++control_.universe)));
}

void Context::retract() {
  const Cell record = control_.context;
  if (record == top_)
    reject();
  if (!field(record, kTable).is(Tag::Constant) && tableOf(record).levelCell != 0) {
    heap_.assign(tableOf(record).levelCell, field(record, kDetail));
    --control_.universe;
  }
  control_.context = field(record, kOlder);
}

int32_t Context::countSegment(uint32_t segment, int32_t change) {
  // A direct call from assumed code leaves its record as the owner, though it has no segments.
  Cell record = control_.owner;
  while (field(record, kTable).is(Tag::Constant) || segment - 1 >= tableOf(record).segments) {
    if (record == top_)
      reject();
    record = field(record, kOlder);
  }
  Cell &count = field(record, kMore + segment - 1);
  heap_.assign(heap_.addressOf(&count), Cell::integer(int32_t(count.value() + uint32_t(change))));
  return count.integerValue();
}

void Context::reject() {
  throw Error("the bytecode is damaged: it refers to an assumption or import that is not there");
}

} // namespace lfc::runtime
