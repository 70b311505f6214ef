#include "codegen/frame.h"

#include <bit>
#include <map>
#include <utility>

#include <fmt/format.h>

#include "codegen/output.h"
#include "ir/limits.h"

namespace lfc::codegen {
namespace {

using ir::wam::Clause;
using ir::wam::Content;
using ir::wam::Instruction;
using ir::wam::Op;
using ir::wam::Operand;

/// The rest of the registers are for one instruction's own operands.
constexpr uint32_t kMaxLive = 108;
static_assert(kMaxLive + 2 * ir::kMaxFields + 24 < kScratch);
/// Three are kept back: for the cut, for eigenvariables and for the tree.
constexpr uint32_t kValueSlots = abi::kMaxByteOperand - 3;

std::vector<Lifetime> findLifetimes(const Clause &clause) {
  std::vector<Lifetime> lifetimes(clause.registerCount);
  uint32_t stretchStart = 0;
  for (uint32_t at = 0; at < clause.code.size(); ++at) {
    const Instruction &instruction = clause.code[at];
    const bool isCall = ir::wam::isCall(instruction.op);
    uint32_t position = instruction.op == Op::Unshared ? 1 : 0;
    for (const Operand &operand : instruction.operands) {
      const uint32_t argument = position++;
      if (!operand.isRegister())
        continue;
      Lifetime &lifetime = lifetimes[operand.value];
      const bool isFromThisStretch =
          operand.is(Operand::Tag::Def) || lifetime.lastUse >= stretchStart;
      lifetime.isRead |= operand.is(Operand::Tag::Use);
      lifetime.needsHome |= !isFromThisStretch || instruction.op == Op::Assume;
      if (isFromThisStretch)
        lifetime.lastUse = at;
      const bool isResult = operand.is(Operand::Tag::Def) && isComputation(instruction);
      if (isFromThisStretch && isCall && lifetime.argument == 0 && !isResult) {
        lifetime.argument = argument;
        lifetime.wantedAt = at;
      }
    }
    if (isCall && !isComputation(instruction))
      stretchStart = at + 1;
  }
  return lifetimes;
}

void relievePressure(const Clause &clause, std::vector<Lifetime> &lifetimes) {
  if (clause.registerCount <= kMaxLive)
    return;
  std::vector<uint32_t> ending(clause.code.size());
  uint32_t live = 0;
  for (uint32_t at = 0; at < clause.code.size(); ++at) {
    for (const Operand &operand : clause.code[at].operands) {
      if (!operand.is(Operand::Tag::Def))
        continue;
      Lifetime &lifetime = lifetimes[operand.value];
      lifetime.needsHome |= live >= kMaxLive && lifetime.lastUse > at;
      if (!lifetime.needsHome && lifetime.lastUse > at) {
        ++live;
        ++ending[lifetime.lastUse];
      }
    }
    live -= ending[at];
  }
}

/// Rewrites a clause so that it keeps some values in a tree, or finds them in its assumer's.
class TreeAccess {
public:
  TreeAccess(Clause &clause, const Frame &frame, ir::TermPool &terms)
      : clause_(clause), frame_(frame), cons_(Operand::of(terms.constant(ir::pervasive::kCons))),
        nil_(Operand::of(terms.constant(ir::pervasive::kNil))) {}

  void loadCaptures() {
    for (Instruction &instruction : std::exchange(clause_.code, {})) {
      const uint32_t leaf = instruction.op == Op::Capture ? frame_.leaves[instruction[1].value] : 0;
      if (leaf == 0) {
        clause_.code.push_back(std::move(instruction));
        continue;
      }
      const Operand tree = clause_.define(Content::Base);
      clause_.code.push_back({Op::Capture, {tree, frame_.tree.as(Operand::Tag::Outer)}});
      load(instruction[0], tree.used(), leaf);
    }
  }

  void storeAndLoad() {
    for (Instruction &instruction : std::exchange(clause_.code, {})) {
      const Op op = instruction.op;
      std::map<uint32_t, Operand> atHand;
      std::vector<Operand> defined;
      for (Operand &operand : instruction.operands) {
        if (!operand.isRegister() || frame_.leaves[operand.value] == 0)
          continue;
        if (op == Op::Assume)
          operand = frame_.tree.used();
        else if (operand.is(Operand::Tag::Use))
          operand = fetch(operand, atHand);
        else
          noteDefinition(operand, ir::wam::isCall(op), atHand, defined);
      }
      clause_.code.push_back(std::move(instruction));
      if (op == Op::Enter)
        clause_.code.push_back({Op::PutVariable, {frame_.tree}});
      for (const Operand &value : defined)
        store(value);
    }
  }

private:
  Operand fetch(Operand value, std::map<uint32_t, Operand> &atHand) {
    const auto [copy, isNew] = atHand.try_emplace(value.value);
    if (isNew) {
      copy->second = clause_.define(value.content);
      load(copy->second, frame_.tree.used(), frame_.leaves[value.value]);
    }
    return copy->second.used();
  }

  /// After a call it would be too late to store the new variables among its arguments.
  void noteDefinition(Operand &value, bool isArgument, std::map<uint32_t, Operand> &atHand,
                      std::vector<Operand> &defined) {
    atHand[value.value] = value;
    if (!isArgument)
      return defined.push_back(value);
    clause_.code.push_back({Op::PutVariable, {value}});
    store(value);
    value = value.used();
  }

  Operand walkTo(Operand node, uint32_t leaf) {
    for (uint32_t level = 0; level < frame_.treeDepth; ++level) {
      const Operand left = clause_.define(Content::Base);
      const Operand right = clause_.define(Content::Base);
      clause_.code.push_back({Op::GetStructure, {node, cons_, left, right}});
      node = (((leaf - 1) >> level & 1) == 0 ? left : right).used();
    }
    return node;
  }

  void store(Operand value) {
    const Operand leaf = walkTo(frame_.tree.used(), frame_.leaves[value.value]);
    clause_.code.push_back({Op::BindStructure, {leaf, cons_, value.used(), nil_}});
  }

  void load(Operand result, Operand tree, uint32_t number) {
    const Operand leaf = walkTo(tree, number);
    clause_.code.push_back(
        {Op::GetStructure, {leaf, cons_, result, clause_.define(Content::Base)}});
  }

  Clause &clause_;
  const Frame &frame_;
  Operand cons_;
  Operand nil_;
};

/// Types come first, since the tree holds only terms. Returns the number of leaves.
uint32_t assignHomes(const Clause &clause, Frame &frame) {
  frame.slots.resize(clause.registerCount);
  frame.leaves.resize(clause.registerCount);
  uint32_t leaves = 0;
  for (const bool types : {true, false})
    for (const Instruction &instruction : clause.code)
      for (const Operand &operand : instruction.operands) {
        if (!operand.is(Operand::Tag::Def) || operand.isType() != types ||
            !frame.lifetimes[operand.value].needsHome)
          continue;
        if (frame.size < kValueSlots)
          frame.slots[operand.value] = ++frame.size;
        else if (!types)
          frame.leaves[operand.value] = ++leaves;
        else
          throw ir::LimitError(clause.origin, fmt::format("a clause can keep at most {} types at "
                                                          "run time",
                                                          kValueSlots));
      }
  return leaves;
}

} // namespace

bool isComputation(const Instruction &instruction) {
  return instruction.op == Op::Call && ir::onlyComputes(instruction[0].atom->constant());
}

Frame layOutFrame(Clause &clause, const Frame *outer, ir::TermPool &terms) {
  if (outer != nullptr && outer->tree.isRegister())
    TreeAccess(clause, *outer, terms).loadCaptures();

  Frame frame{.lifetimes = findLifetimes(clause)};
  relievePressure(clause, frame.lifetimes);
  if (const uint32_t leaves = assignHomes(clause, frame); leaves > 0) {
    frame.tree = clause.define(Content::Base);
    frame.treeDepth = std::bit_width(leaves - 1);
    TreeAccess(clause, frame, terms).storeAndLoad();
    frame.lifetimes = findLifetimes(clause);
    frame.slots.resize(clause.registerCount);
    frame.leaves.resize(clause.registerCount);
    frame.slots[frame.tree.value] = ++frame.size;
  }

  bool hasCalled = false;
  for (const Instruction &instruction : clause.code) {
    const Op op = instruction.op;
    if (op == Op::Cut && hasCalled && frame.cutSlot == 0)
      frame.cutSlot = ++frame.size;
    if (op == Op::Forall && frame.slots[instruction[0].value] == 0 && frame.scratchSlot == 0)
      frame.scratchSlot = ++frame.size;
    const bool returns = op == Op::Call || op == Op::Unshared;
    hasCalled |= returns && !isComputation(instruction);
    frame.isAllocated |= returns || frame.size > 0 || op == Op::Assume || op == Op::Import;
  }
  return frame;
}

} // namespace lfc::codegen
