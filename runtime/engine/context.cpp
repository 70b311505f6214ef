#include "runtime/engine/context.h"

#include "runtime/error.h"

namespace lfc::runtime {
namespace {

/// The fields of an AssumedClause that come before its keys.
enum ClauseField : uint32_t { kPosition, kRegisters, kClauseFieldCount };

} // namespace

Context::Context(Program &program, Heap &heap, Reducer &reducer, Control &control)
    : program_(program), heap_(heap), reducer_(reducer), control_(control),
      heads_(program.tables.size()), searched_(program.predicates.size()),
      call_(heap, reducer, &control.registers[1]) {
  const uint32_t size = kMore + program.tables.front().segments;
  top_ = heap.newNode(Cell::applyShape(size - 1), size, Cell::closedHeader());
  std::fill_n(heap.children(top_), size, Cell::integer(0));
  field(top_, kOlder) = top_;
  indexed_.push_back({top_, 0, 0, 0});
}

// Records.

/// The caller fills in the fields from `kMore` on.
Cell Context::push(Cell table, Cell detail, uint32_t more) {
  const uint32_t depth = depthOf(control_.context) + 1;
  dropIndexFrom(depth); // or the new record might pass for a dead one that had its address
  const Cell record =
      heap_.newNode(Cell::applyShape(kMore + more - 1), kMore + more, Cell::closedHeader());
  field(record, kTable) = table;
  field(record, kOlder) = control_.context;
  field(record, kDepth) = Cell::integer(int32_t(depth));
  field(record, kDetail) = detail;
  return control_.context = record;
}

void Context::assume(uint32_t table) {
  const std::vector<Head> &heads = headsOf(table);
  uint32_t keyCount = 0;
  for (const Head &head : heads)
    keyCount += head.keyCount;
  Cell *keys =
      &field(push(Cell::integer(int32_t(table)), control_.cellForSlots(), keyCount), kMore);
  std::fill_n(keys, keyCount, kAnyKey);

  const auto expose = [&](Cell term) { return reducer_.expose(term); };
  for (const Head &head : heads) {
    for (const Demand &demand : head.demands) {
      const Cell term = demand.slot == 0 ? demand.constant : control_.slot(demand.slot);
      if (demand.place % kKeysPerArgument == kOwnKey)
        readKeys(heap_, term, keys + demand.place, expose);
      else
        keys[demand.place] = keyOf(heap_, expose(term));
    }
    keys += head.keyCount;
  }
}

void Context::assume(const AssumedClause &clause, const Cell *arguments) {
  const uint32_t size = kClauseFieldCount + clause.registerCount * kKeysPerArgument;
  Cell *const more = &field(push(clause.predicate, clause.definition, size), kMore);
  more[kPosition] = Cell::integer(int32_t(clause.position));
  more[kRegisters] = Cell::integer(int32_t(clause.registerCount));
  for (size_t i = 0; i < clause.registerCount; ++i)
    readKeys(heap_, arguments[i], more + kClauseFieldCount + i * kKeysPerArgument,
             [&](Cell term) { return reducer_.expose(term); });
  Predicate &predicate = program_.predicates[clause.predicate.symbol()];
  predicate.isContextual = true;
  predicate.unseenArguments = std::max(predicate.unseenArguments, clause.registerCount);
}

AssumedClause Context::runningClause() const {
  const Cell record = control_.owner;
  const Cell *const more = &field(record, kMore);
  return {field(record, kTable), field(record, kDetail), more[kPosition].value(),
          more[kRegisters].value()};
}

void Context::import(uint32_t table) {
  const Table &imported = program_.tables[table];
  const Cell record =
      push(Cell::integer(int32_t(table)), heap_[imported.levelCell], imported.segments);
  std::fill_n(&field(record, kMore), imported.segments, Cell::integer(0));
  if (imported.levelCell != 0)
    heap_.assign(imported.levelCell, Cell::integer(int32_t(++control_.universe)));
}

void Context::retract() {
  const Cell record = control_.context;
  if (record == top_)
    reject();
  if (!isTerm(record) && tableOf(record).levelCell != 0) {
    heap_.assign(tableOf(record).levelCell, field(record, kDetail));
    --control_.universe;
  }
  control_.context = field(record, kOlder);
}

int32_t Context::countSegment(uint32_t segment, int32_t change) {
  // A direct call from assumed code leaves its record as the owner, though it has no segments.
  Cell record = control_.owner;
  while (isTerm(record) || segment - 1 >= tableOf(record).segments) {
    if (record == top_)
      reject();
    record = field(record, kOlder);
  }
  Cell &count = field(record, kMore + segment - 1);
  heap_.assign(heap_.addressOf(&count), Cell::integer(int32_t(count.value() + uint32_t(change))));
  return count.integerValue();
}

const Table &Context::tableOf(Cell record) const {
  const Cell number = field(record, kTable);
  if (number.value() >= program_.tables.size())
    reject();
  return program_.tables[number.value()];
}

const std::vector<Head> &Context::headsOf(uint32_t table) {
  std::optional<std::vector<Head>> &heads = heads_[table];
  if (!heads) [[unlikely]]
    heads = readHeads(program_, program_.tables[table]);
  return *heads;
}

void Context::reject() {
  throw Error("the bytecode is damaged: it refers to an assumption or import that is not there");
}

// Searching.

Context::Found Context::findOlder(uint32_t position) {
  if (control_.owner == top_)
    return {nullptr, top_};
  const std::vector<Symbol> &extended = tableOf(control_.owner).extended;
  if (position - 1 >= extended.size())
    reject();
  return search(Cell::constant(extended[position - 1]), depthOf(control_.owner));
}

/// Looks in the records whose depth is less than `depth`.
Context::Found Context::search(Cell predicate, uint32_t depth) {
  updateIndex();
  const Symbol symbol = predicate.symbol();
  const Found imported = findImported(symbol, depth);
  Searched *const known = searched_[symbol].get();
  if (known == nullptr || known->assumptions.empty())
    return imported;

  call_.beginCall();
  const auto [newest, hasOlder] = known->assumptions.find(predicate, call_, depth);
  if (newest == nullptr || newest->depth < depthOf(imported.record))
    return imported;
  const bool isLast = !hasOlder && imported.record == top_ && !mayMatchTop(symbol, *known);
  return {isLast ? newest->lastCode : newest->code, newest->record};
}

/// The module's own code counts as the oldest import.
Context::Found Context::findImported(Symbol predicate, uint32_t depth) const {
  for (auto record = imports_.rbegin(); record != imports_.rend(); ++record)
    if (const Op *const code = tableOf(*record).entries.find(predicate);
        code != nullptr && depthOf(*record) < depth)
      return {code, *record};
  return {program_.predicates[predicate].topCode, top_};
}

bool Context::mayMatchTop(Symbol predicate, const Searched &known) {
  if (!known.topKeys)
    return program_.predicates[predicate].topCode != nullptr;
  const Cell key = call_[known.topKeys->place];
  const std::vector<uint64_t> &accepted = known.topKeys->sortedBits;
  return key == kAnyKey || std::binary_search(accepted.begin(), accepted.end(), key.bits());
}

bool Context::hasAssumedTerms() {
  updateIndex();
  return termCount_ > 0;
}

// The index. Each record that enters or leaves it stands for an earlier `assume` or `retract`.

bool Context::isIndexed(Cell record) const {
  const uint32_t depth = depthOf(record);
  return depth < indexed_.size() && indexed_[depth].record == record;
}

inline void Context::updateIndex() {
  Cell context = control_.context;
  missing_.clear();
  for (; !isIndexed(context); context = field(context, kOlder))
    missing_.push_back(context);
  dropIndexFrom(depthOf(context) + 1);
  std::for_each(missing_.rbegin(), missing_.rend(), [&](Cell record) { addToIndex(record); });
}

void Context::addToIndex(Cell record) {
  const auto depth = uint32_t(indexed_.size());
  indexed_.push_back({record, uint32_t(pushed_.size()), uint32_t(imports_.size()), termCount_});
  const auto add = [&](Symbol predicate, const Assumption &assumption) {
    pushed_.emplace_back(&searched(predicate).assumptions)->push(assumption);
  };
  const Cell table = field(record, kTable);
  const Cell *keys = &field(record, kMore);
  if (isTerm(record)) {
    ++termCount_;
    const Cells clauseKeys(keys + kClauseFieldCount, record.size() - kMore - kClauseFieldCount);
    add(table.symbol(), {record, depth, clauseKeys, kAssumedCode, &kLastAssumedCode, table});
  } else if (tableOf(record).isImport) {
    imports_.push_back(record);
  } else {
    for (const Head &head : headsOf(table.value())) {
      add(head.predicate,
          {record, depth, {keys, head.keyCount}, head.code, head.lastCode, kAnyKey});
      keys += head.keyCount;
    }
  }
}

void Context::dropIndexFrom(uint32_t depth) {
  if (depth >= indexed_.size())
    return;
  const Indexed &first = indexed_[depth];
  for (; pushed_.size() > first.heads; pushed_.pop_back())
    pushed_.back()->pop();
  imports_.resize(first.imports);
  termCount_ = first.terms;
  indexed_.resize(depth);
}

uint64_t Context::indexWork() const {
  uint64_t work = 0;
  for (const std::unique_ptr<Searched> &known : searched_)
    work += known != nullptr ? known->assumptions.work() : 0;
  return work;
}

Context::Searched &Context::searched(Symbol predicate) {
  std::unique_ptr<Searched> &known = searched_[predicate];
  if (known == nullptr) [[unlikely]] {
    known = std::make_unique<Searched>();
    noticeNewCode(predicate);
  }
  return *known;
}

void Context::noticeGrowth() {
  heads_.resize(program_.tables.size());
  searched_.resize(program_.predicates.size());
}

void Context::noticeNewCode(Symbol predicate) {
  const Op *const code = program_.predicates[predicate].topCode;
  if (searched_[predicate] != nullptr && code != nullptr)
    searched_[predicate]->topKeys = readAcceptedKeys(program_, code);
}

} // namespace lfc::runtime
