#include "runtime/code/program.h"

#include <fmt/format.h>

#include "runtime/code/loading.h"
#include "runtime/error.h"
#include "teyjus_abi/spelling.h"

namespace lfc::runtime {
namespace {

/// Drops what only loading needed, and makes labels relative. Returns where each target starts.
std::vector<uint32_t> layOut(std::vector<Op> &code, size_t instructionCount) {
  std::vector<uint32_t> starts(instructionCount);
  uint32_t size = 0;
  for (const Op &op : code) {
    if (op.code == Code::label)
      starts[op.n] = size;
    else if (op.code != Code::nothing)
      code[size++] = op;
  }
  code.resize(size);
  code.push_back({Code::fail}); // where a final `try` would go on failure
  for (uint32_t at = 0; at < size; ++at) {
    for (int32_t *label : {&code[at].to.jump, &code[at].to.otherwise})
      *label = *label < 0 ? 1 : int32_t(starts[size_t(*label)] - at);
  }
  return starts;
}

/// Picks the form of each jump that suits its target.
void refineJumps(std::vector<Op> &code) {
  for (Op &op : code) {
    if (op.code == Code::branch && op.to.jump <= 0)
      op.code = Code::loop;
    else if (op.code == Code::execute && (&op + op.to.jump)->code == Code::switchOnTerm)
      op.code = Code::executeSwitch;
  }
}

void fuse(std::vector<Op> &code) {
  struct Run {
    Code fused, first, second, third;
  };
#define LFC_PAIR(a, b) {Code::a##_##b, Code::a, Code::b, Code::nothing},
#define LFC_TRIPLE(a, b, c) {Code::a##_##b##_##c, Code::a, Code::b, Code::c},
  static constexpr Run kRuns[] = {LFC_FUSED_OPS(LFC_PAIR, LFC_TRIPLE)};
#undef LFC_PAIR
#undef LFC_TRIPLE
  for (size_t at = 0; at + 2 < code.size(); ++at) {
    const Run *const run = std::find_if(std::begin(kRuns), std::end(kRuns), [&](const Run &each) {
      return each.first == code[at].code && each.second == code[at + 1].code &&
             (each.third == Code::nothing || each.third == code[at + 2].code);
    });
    if (run != std::end(kRuns))
      code[at].code = run->fused;
  }
}

/// Fills a program's tables with the places of its code.
class TableFiller {
public:
  TableFiller(const abi::Module &module, Program &program, const std::vector<Op> &code,
              std::vector<uint32_t> starts)
      : module_(module), program_(program), code_(code), starts_(std::move(starts)) {}

  /// Nothing is older than the top table, so there is no need to ask.
  const Op *ownClausesAt(abi::Label entry) const {
    const Op *code = at(entry);
    return code->code == Code::switchOnOlder ? code + code->to.otherwise : code;
  }

  void fillImplications() {
    for (const abi::PredicateTable &implication : module_.implications)
      addTable(implication);
  }

  void fillPredicates(Heap &heap) {
    for (const abi::ImportTable &import : module_.imports) {
      Table &table = addTable(import.predicates);
      table.isImport = true;
      table.segments = import.segments;
      if (!import.locals.empty()) {
        table.levelCell = heap.allocate(1);
        heap[table.levelCell] = Cell::integer(0);
      }
    }
    fillImplications();

    const abi::PredicateTable &top = module_.imports.front().predicates;
    for (const abi::Entry &entry : top.entries) {
      if (Predicate &predicate = program_.predicates[entry.key]; predicate.topCode == nullptr)
        predicate.topCode = ownClausesAt(entry.target);
      program_.predicates[entry.key].isClosed = true;
    }
    for (const abi::ConstId extended : top.extended)
      program_.predicates[extended].isClosed = false;
  }

  void fillSwitches() {
    const size_t first = program_.switches.size();
    for (const abi::TermSwitch &exits : module_.termSwitches)
      program_.switches.push_back({.variable = at(exits.variable),
                                   .constant = at(exits.constant),
                                   .cons = at(exits.cons),
                                   .bound = at(exits.boundVariable)});
    for (const auto *group : {&module_.constantSwitches, &module_.indexSwitches})
      for (const std::vector<abi::Entry> &entries : *group)
        program_.switches.push_back({jumpTable(entries)});
    for (Switch &exits : std::span(program_.switches).subspan(first))
      if (exits.constant != nullptr)
        absorbKeys(exits);
  }

private:
  /// Lets a switch on a term look its constant up at once, where a switch on that comes next.
  /// Bytecode has no default case, so compilers write one as a choice that every exit pops:
  ///
  ///   try_me_else Miss;  switch_on_constant {c: Hit};  Hit: trust Case;  Miss: trust Default
  void absorbKeys(Switch &exits) const {
    const Op *const first = exits.constant;
    const bool hasDefault = first->code == Code::tryElse;
    const Op *const lookup = hasDefault ? first + first->to.jump : first;
    if (lookup->code != Code::switchOnKey)
      return;
    bool isRecognised = true;
    const auto skipPop = [&](const Op *exit) {
      isRecognised &= exit->code == Code::trust && exit->y <= first->y;
      return exit + exit->to.jump;
    };
    JumpTable keys = program_.switches[lookup->n].keys;
    if (hasDefault)
      keys.retarget(skipPop);
    const Op *const miss = hasDefault ? skipPop(first + first->to.otherwise) : nullptr;
    if (isRecognised)
      exits = {std::move(keys), exits.variable, nullptr, exits.cons, exits.bound, miss};
  }

  const Op *at(abi::Label label) const { return &code_[starts_[label]]; }

  JumpTable jumpTable(const std::vector<abi::Entry> &entries) const {
    JumpTable table(entries.size());
    for (const abi::Entry &entry : entries)
      table.add(entry.key, at(entry.target));
    return table;
  }

  Table &addTable(const abi::PredicateTable &source) {
    for (const abi::Entry &entry : source.entries) {
      Predicate &predicate = program_.predicates[entry.key];
      predicate.definitions.push_back(at(entry.target));
      predicate.isContextual |= !program_.tables.empty();
    }
    return program_.tables.emplace_back(Table{jumpTable(source.entries), source.extended});
  }

  const abi::Module &module_;
  Program &program_;
  const std::vector<Op> &code_;
  std::vector<uint32_t> starts_;
};

/// The targets of jumps, and the places that the source map must find again.
std::vector<bool> landmarksOf(const abi::Module &module, abi::SourceMap &map) {
  std::vector<bool> targets = findTargets(module);
  std::erase_if(map.stretches, [&](const auto &each) { return each.start >= targets.size(); });
  for (const abi::SourceMap::Stretch &stretch : map.stretches)
    targets[stretch.start] = true;
  for (const abi::Entry &entry : module.link.predicates.entries)
    targets[entry.target] = true;
  return targets;
}

/// Lays the code out, and moves the source map with it.
TableFiller place(const abi::Module &module, Program &program, std::vector<Op> &code,
                  abi::SourceMap &map) {
  std::vector<uint32_t> starts = layOut(code, module.code.size());
  for (abi::SourceMap::Stretch &stretch : map.stretches)
    stretch.start = starts[stretch.start];
  return {module, program, code, std::move(starts)};
}

} // namespace

Program::Program(const abi::Module &module, Heap &heap, Strings &strings, bool observed)
    : symbols(module), predicates(symbols.size()), sourceMap(module.sourceMap) {
  const std::vector<bool> targets = landmarksOf(module, sourceMap);
  checkSequences(module, targets);
  code = translate(module, *this, targets, strings, observed);
  foldConstants(code, heap);
  TableFiller filler = place(module, *this, code, sourceMap);
  filler.fillPredicates(heap);
  filler.fillSwitches();
  refineJumps(code);
  fuse(code);
  strings.pin();
}

Symbol Program::addSymbol() {
  if (symbols.size() == kArrowSymbol) // those of the kinds are free where there are no types
    throw Error(fmt::format("the machine holds at most {} constants", kArrowSymbol));
  symbols.add();
  predicates.emplace_back();
  return symbols.size() - 1;
}

/// Folds nothing, since the heap is in use.
const Op *Program::add(const abi::Module &object, Strings &strings) {
  Addition added{.sourceMap = object.sourceMap};
  added.code = translate(object, *this, landmarksOf(object, added.sourceMap), strings, false);
  TableFiller filler = place(object, *this, added.code, added.sourceMap);
  filler.fillImplications();
  filler.fillSwitches();
  const Op *const entry = filler.ownClausesAt(object.link.predicates.entries.at(0).target);
  refineJumps(added.code);
  fuse(added.code);
  keep(std::move(added));
  return entry;
}

const Op *Program::addChoice(std::span<const Op *const> parts, uint8_t registerCount) {
  std::vector<Op> ops;
  for (size_t i = 0; i < parts.size(); ++i) {
    const Code choice = i == 0                 ? Code::tryElse
                        : i + 1 < parts.size() ? Code::retryElse
                                               : Code::trust;
    ops.push_back({.code = choice, .y = registerCount, .to = {1, 2}});
    ops.push_back({.code = Code::farBranch, .to = {1, 1}, .cell = std::bit_cast<Cell>(parts[i])});
  }
  ops.push_back({Code::fail});
  return keep({std::move(ops)});
}

const Op *Program::keep(Addition addition) {
  const Op *const first = addition.code.data();
  return additions_.emplace(first, std::move(addition)).first->first;
}

const Program::Addition *Program::additionOf(const Op *op) const {
  const auto next = additions_.upper_bound(op);
  const Addition *const before = next == additions_.begin() ? nullptr : &std::prev(next)->second;
  return before != nullptr && isAmong(op, before->code) ? before : nullptr;
}

std::string Program::clauseOf(const Op *op) const {
  const Addition *const added = additionOf(op);
  const std::vector<Op> &ops = added != nullptr ? added->code : code;
  const abi::SourceMap &map = added != nullptr ? added->sourceMap : sourceMap;
  const abi::SourceMap::Stretch *stretch =
      isAmong(op, ops) ? map.stretchAt(op - ops.data()) : nullptr;
  return stretch != nullptr && stretch->clause ? abi::escaped(map.describe(*stretch->clause)) : "";
}

} // namespace lfc::runtime
