#include "runtime/text/transfer.h"

#include "runtime/error.h"

namespace lfc::runtime {
namespace {

using Kind = TermGraph::Kind;

class Importer {
public:
  Importer(State &state, const TermGraph &graph, Level level)
      : state_(state), heap_(state.heap), graph_(graph), level_(level) {
    cells_.reserve(graph.size());
    for (NodeId id = 0; id < graph.size(); ++id)
      cells_.push_back(convert(id));
  }

  Cell operator[](NodeId id) const { return cells_.at(id); }
  Cell variable(uint32_t number) { return numbered(variables_, number, level_); }

private:
  Cell convert(NodeId id) {
    const TermGraph::Node &node = graph_[id];
    parts_.clear();
    for (const NodeId child : graph_.childrenOf(id))
      parts_.push_back(cells_.at(child));
    switch (node.kind) {
    case Kind::Variable: return variable(node.value);
    case Kind::Constant: return constant(node.value);
    case Kind::Bound: return Cell::bound(node.value);
    case Kind::Integer: return Cell::integer(graph_.integerOf(id));
    case Kind::Real: return Cell::real(graph_.realOf(id));
    case Kind::String: return state_.newString(graph_.textOf(id));
    case Kind::Stream: break;
    case Kind::Apply: return heap_.apply(parts_.at(0), Cells(parts_).subspan(1));
    case Kind::Lambda: return heap_.lambda(node.value, parts_.at(0));
    case Kind::TypeVariable: return numbered(typeVariables_, node.value, 0);
    case Kind::TypeApply: return heap_.apply(Cell::constant(kFirstKindSymbol + node.value), parts_);
    case Kind::TypeArrow: return heap_.apply(Cell::constant(kArrowSymbol), parts_);
    }
    throw Error("a query cannot mention a stream");
  }

  Cell constant(Symbol symbol) {
    const Symbols &symbols = state_.program.symbols;
    while (parts_.size() < symbols[symbol].typeCount)
      parts_.push_back(heap_.newVariable(0));
    parts_.resize(symbols[symbol].typeCount);
    return heap_.apply(symbols.fixedCell(symbol).value_or(Cell::constant(symbol)), parts_);
  }

  Cell numbered(std::vector<Cell> &variables, uint32_t number, Level level) {
    while (variables.size() <= number)
      variables.push_back(heap_.newVariable(level));
    return variables[number];
  }

  State &state_;
  Heap &heap_;
  const TermGraph &graph_;
  Level level_;
  std::vector<Cell> cells_, parts_, variables_, typeVariables_;
};

} // namespace

Imported importQuery(State &state, const Query &query, Level level) {
  Importer importer(state, query.graph, level);
  Imported imported{importer[query.term], importer[query.type]};
  for (uint32_t number = 0; number < query.variables.size(); ++number)
    imported.variables.push_back(importer.variable(number));
  return imported;
}

Exporter::Exporter(State &state, const Streams &streams, TermGraph &graph)
    : state_(state), streams_(streams), graph_(graph), jobs_(state.heap.limit()) {}

void Exporter::reserveNumber(Cell variable) {
  if (variable.is(Tag::Variable))
    numbers_.insert(variable.address(), Cell::integer(int32_t(addresses_.size())));
  addresses_.push_back(variable.address());
}

NodeId Exporter::add(Cell term) {
  for (jobs_.push({term, false, false}); !jobs_.empty();) {
    Job job = jobs_.pop();
    job.term = job.isOpen ? job.term : state_.reducer.whnf(job.term);
    if (job.isOpen) {
      done_.push_back(close(job));
      nodes_.insert(job.term.bits(), Cell::integer(int32_t(done_.back())));
    } else if (const Cell *const known = nodes_.find(job.term.bits())) {
      done_.push_back(known->value());
    } else {
      open(job);
    }
  }
  const NodeId root = done_.back();
  done_.pop_back();
  return root;
}

uint32_t Exporter::typeCountOf(const Spine &spine, bool isType) const {
  const auto count = uint32_t(spine.arguments.size());
  if (isType || !spine.head.is(Tag::Constant))
    return isType ? count : 0;
  return std::min(count, state_.program.symbols[spine.head.symbol()].typeCount);
}

void Exporter::open(const Job &job) {
  jobs_.push({job.term, job.isType, true});
  if (job.term.is(Tag::Lambda)) {
    jobs_.push({*state_.heap.children(job.term), job.isType, false});
    return;
  }
  const Spine spine = state_.heap.spineOf(job.term);
  if (spine.isFlexible())
    numberOf(spine.head, job.isType); // so that numbers run from left to right
  const uint32_t types = typeCountOf(spine, job.isType);
  for (size_t i = spine.arguments.size(); i-- > 0;)
    jobs_.push({spine.arguments[i], i < types, false});
}

NodeId Exporter::close(const Job &job) {
  const bool isLambda = job.term.is(Tag::Lambda);
  const Spine spine = state_.heap.spineOf(job.term);
  const size_t count = isLambda ? 1 : spine.arguments.size();
  const std::span<const NodeId> parts = std::span(done_).last(count);
  const uint32_t types = typeCountOf(spine, job.isType);
  const NodeId id = isLambda ? graph_.lambda(job.term.binders(), parts[0])
                             : graph_.apply(addHead(spine.head, job.isType, parts.first(types)),
                                            parts.subspan(types));
  done_.resize(done_.size() - count);
  return id;
}

NodeId Exporter::addHead(Cell head, bool isType, std::span<const NodeId> types) {
  if (head.is(Tag::Variable))
    return graph_.add(isType ? Kind::TypeVariable : Kind::Variable, numberOf(head, isType));
  if (head == Cell::constant(kArrowSymbol))
    return graph_.add(Kind::TypeArrow, 0, types);
  if (head.is(Tag::Constant))
    return isType ? graph_.typeApply(head.symbol() - kFirstKindSymbol, types)
                  : graph_.add(Kind::Constant, head.symbol(), types, head.constantLevel());
  if (head.is(Tag::Bound))
    return graph_.bound(head.index());
  if (head.is(LiteralKind::Real))
    return graph_.real(head.realValue());
  if (head.is(LiteralKind::String))
    return graph_.string(state_.strings.textOf(head));
  if (head.is(LiteralKind::Stream))
    return graph_.addText(Kind::Stream, streams_.describe(head));
  return graph_.integer(head.integerValue());
}

uint32_t Exporter::numberOf(Cell variable, bool isType) {
  if (const Cell *const known = numbers_.find(variable.address()))
    return known->value();
  if (isType)
    numbers_.insert(variable.address(), Cell::integer(int32_t(typeVariableCount_++)));
  else
    reserveNumber(variable);
  return numbers_.find(variable.address())->value();
}

} // namespace lfc::runtime
