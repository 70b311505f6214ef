#include "runtime/grow/grower.h"

#include "runtime/error.h"
#include "runtime/text/transfer.h"
#include "teyjus_abi/pervasives.h"

namespace lfc::runtime {
namespace {

/// Of the memory limit, for shared terms. It costs nothing until it is used.
constexpr size_t kSharedPart = 32;

void renumber(abi::Module &object, const std::vector<Symbol> &numbers) {
  for (abi::Instruction &instruction : object.code)
    for (size_t i = 0; i < instruction.info().operandCount; ++i)
      if (instruction.info().operands[i] == abi::Operand::Const)
        instruction.setOperand(i, numbers[instruction.operand(i)]);
  const auto renumberKeys = [&](std::vector<abi::Entry> &entries) {
    for (abi::Entry &entry : entries)
      entry.key = numbers[entry.key];
  };
  for (abi::ConstantSwitch &table : object.constantSwitches)
    renumberKeys(table);
  for (abi::PredicateTable &table : object.implications) {
    renumberKeys(table.entries);
    for (abi::ConstId &predicate : table.extended)
      predicate = numbers[predicate];
  }
}

} // namespace

Grower::Grower(State &state, const Streams &streams, Supplier &supplier, Prober *prober)
    : state_(state), streams_(streams), supplier_(supplier), prober_(prober),
      sharedPredicate_(addRoutine(kUnifyShared, 2)), probePredicate_(addRoutine(kProbe, 3)),
      noteCountCell_(state.heap.allocate(1)) {
  state.heap[noteCountCell_] = Cell::integer(0);
  sharedBegin_ = state.staticUsed = state.heap.top();
  state.heap.allocate(state.heap.limit() / kSharedPart / sizeof(Cell));
  state.staticEnd = state.heap.top();
}

uint32_t Grower::addConstant() {
  const Symbol symbol = state_.program.addSymbol();
  state_.context.noticeGrowth();
  return symbol;
}

uint32_t Grower::addRoutine(Routine routine, uint32_t arity) {
  const Symbol symbol = addConstant();
  state_.program.predicates[symbol].unseenArguments = arity;
  const Op stub{
      .code = Code::builtin, .y = uint8_t(arity), .n = routine, .cell = Cell::constant(symbol)};
  setCode(symbol, &(stubs_[symbol] = stub));
  return symbol;
}

uint32_t Grower::addPredicate(uint32_t arity) { return addRoutine(kSupply, arity); }

void Grower::setCode(Symbol predicate, const Op *code) {
  state_.program.predicates[predicate].topCode = code;
  state_.context.noticeNewCode(predicate);
}

void Grower::undefine(uint32_t predicate) { setCode(predicate, &stubs_.at(predicate)); }

Growth::Clauses Grower::addCode(abi::Module object, std::span<const uint32_t> numbers) {
  std::vector<Symbol> symbols(object.constantCount(), abi::pervasive::kEigenvariable);
  auto next = numbers.begin();
  for (abi::ConstId id = 0; id < symbols.size(); ++id)
    if (object.constant(id).scope == abi::Scope::Pervasive)
      symbols[id] = id;
    else if (object.constant(id).scope == abi::Scope::Global)
      symbols[id] = *next++;
  renumber(object, symbols);
  const Op *const entry = state_.program.add(object, state_.strings);
  state_.context.noticeGrowth();
  return entry;
}

void Grower::define(uint32_t predicate, std::span<const Clauses> parts) {
  const auto arity = uint8_t(state_.program.predicates[predicate].unseenArguments);
  setCode(predicate, parts.size() == 1 ? parts[0] : state_.program.addChoice(parts, arity));
}

const Op *Grower::run(const Op *op) {
  if (op->n != kSupply)
    return (op->n == kProbe ? probe() : unifyShared()) ? state_.control.proceed()
                                                       : state_.backtrack();
  supplier_.supply(op->cell.symbol());
  return state_.program.predicates[op->cell.symbol()].topCode;
}

// Shared terms.

uint32_t Grower::share(TermGraph::Kind kind, uint32_t value, std::span<const uint32_t> children) {
  std::vector<Cell> parts = {Cell::mark(uint32_t(kind)), Cell::bound(value)};
  for (const uint32_t child : children)
    parts.push_back(shared_[child]);
  std::string key(reinterpret_cast<const char *>(parts.data()), parts.size() * sizeof(Cell));
  if (const auto known = sharedNumbers_.find(key); known != sharedNumbers_.end())
    return known->second;
  shared_.push_back(buildShared(kind, value, Cells(parts).subspan(2)));
  return sharedNumbers_[std::move(key)] = shared_.size() - 1;
}

Cell Grower::buildShared(TermGraph::Kind kind, uint32_t value, Cells children) {
  if (children.empty())
    return kind == TermGraph::Kind::Bound ? Cell::bound(value) : Cell::constant(value);
  if (state_.staticUsed + children.size() + 1 > state_.staticEnd)
    throw MemoryError("out of memory: the specification's large terms need more than their share");
  Heap &heap = state_.heap;
  const Address top = heap.top();
  heap.dropFrom(state_.staticUsed);
  const Cell term = kind == TermGraph::Kind::Lambda ? heap.lambda(value, children[0])
                                                    : heap.apply(children[0], children.subspan(1));
  state_.staticUsed = heap.top();
  heap.dropFrom(top);
  return term;
}

bool Grower::unifyShared() {
  const auto argument = [&](size_t i) { return state_.heap.resolve(state_.control.registers[i]); };
  const Cell own = shared_.at(argument(1).value());
  const Cell other = argument(2);
  if (other.isNode() && other.address() >= sharedBegin_ && other.address() < state_.staticUsed)
    return other == own;
  return state_.unifier.unify(other, own) && state_.unifier.settle();
}

// Notes.

bool Grower::probe() {
  const std::array<Cell, kRegisterCount> &registers = state_.control.registers;
  const uint32_t note = noteCount();
  state_.notes.resize(note);
  state_.notes.push_back(registers[2]);
  const Prober::Event event{state_.heap.deref(registers[1]).integerValue(), note,
                            state_.control.choices().size()};
  setNoteCount(prober_->onProbe(event));
  return state_.unifier.unify(registers[3], Cell::integer(int32_t(note)));
}

/// Trails the cell once for each choice point.
void Grower::setNoteCount(uint32_t count) {
  Heap &heap = state_.heap;
  if (noteCountEntry_ != nullptr && noteCountEntry_ >= state_.control.choice->trailTop &&
      noteCountEntry_ < heap.trailTop() && noteCountEntry_->address == noteCountCell_) {
    heap[noteCountCell_] = Cell::integer(int32_t(count));
    return;
  }
  noteCountEntry_ = heap.trailTop();
  heap.assign(noteCountCell_, Cell::integer(int32_t(count)));
}

void Grower::prepareCollection() {
  state_.notes.resize(noteCount());
  ++collections_;
}

Inspection Grower::inspect(std::span<const uint32_t> notes) {
  return withoutRaising(state_, [&] {
    Inspection result;
    Exporter exporter(state_, streams_, result.graph);
    const Heap &heap = state_.heap;
    for (Cell list = heap.resolve(state_.notes[0]); list.isNode();
         list = heap.resolve(heap.children(list)[1]))
      exporter.reserveNumber(heap.deref(heap.children(list)[0]));
    for (const uint32_t note : notes)
      result.notes.push_back(exporter.add(state_.notes[note]));
    for (const Address address : exporter.addresses())
      result.identities.push_back(collections_ << 32 | address);
    return result;
  });
}

} // namespace lfc::runtime
