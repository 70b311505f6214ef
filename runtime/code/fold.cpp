// Constant propagation through the registers of each straight run of code.
//
//   putCell 9, s;  putApply 1, 9, #1;  setValue 2      =>  putStruct 1, s/1;  setValue 2
//   putCell 9, s;  putApply 1, 9, #1;  setCell z       =>  putCell 1, <s z>
//
// A term without variables is thus built once, and already marked as ground. A `putCell` is dropped
// if its register is written again before anything that remains reads it.
#include <algorithm>
#include <array>

#include "runtime/code/loading.h"

namespace lfc::runtime {
namespace {

/// Whether control may come from elsewhere, or go elsewhere other than by failing.
bool endsRun(const Op &op) {
  return isControl(op.code) ? op.code != Code::observe : op.to.jump != Op::Labels::kNone;
}

class Folder {
public:
  Folder(std::vector<Op> &code, Heap &heap) : code_(code), heap_(heap) {}

  void run() {
    for (size_t at = 0; at < code_.size(); ++at) {
      Op &op = code_[at];
      if (op.code == Code::nothing)
        continue;
      if (endsRun(op)) {
        ++run_;
        continue;
      }
      simplify(op);
      if (op.code == Code::putStruct || op.code == Code::putApply)
        buildOnce(at);
      track(op);
    }
  }

private:
  struct Known {
    uint64_t run = 0; // in which it holds
    Cell value{};
    Op *unread = nullptr; // the `putCell`, until something reads the register
  };

  const Cell *valueOf(uint16_t reg) const {
    return known_[reg].run == run_ ? &known_[reg].value : nullptr;
  }

  void simplify(Op &op) {
    const Cell *const a = valueOf(op.a);
    const Cell *const b = valueOf(op.b);
    if (op.code == Code::setValue && a != nullptr) {
      op = {.code = Code::setCell, .cell = *a};
    } else if (op.code == Code::move && b != nullptr) {
      op = {.code = Code::putCell, .a = op.a, .cell = *b};
    } else if (op.code == Code::putLambda && b != nullptr) {
      op = {.code = Code::putCell, .a = op.a, .cell = heap_.lambda(op.n, *b)};
    } else if (op.code == Code::putApply && b != nullptr && op.n > 0 &&
               Cell::fitsStruct(*b, op.n)) {
      op = {.code = Code::putStruct, .a = op.a, .cell = Cell::structShape(*b, op.n)};
    }
  }

  /// Replaces the node that starts `at` by a finished term, if all its parts are known.
  void buildOnce(size_t at) {
    Op &op = code_[at];
    const bool isStruct = op.code == Code::putStruct;
    if (!isStruct && valueOf(op.b) == nullptr)
      return;
    const uint32_t count = isStruct ? op.cell.structSize() : op.n;
    arguments_.clear();
    size_t end = at + 1;
    for (; arguments_.size() < count; ++end) {
      const Op &part = code_[end];
      if (part.code == Code::setCell)
        arguments_.push_back(part.cell);
      else if (part.code == Code::setValue && part.a != op.a && valueOf(part.a) != nullptr)
        arguments_.push_back(*valueOf(part.a));
      else if (part.code != Code::observe)
        return;
    }
    const Cell head = isStruct ? op.cell.structHead() : *valueOf(op.b);
    op = {.code = Code::putCell, .a = op.a, .cell = heap_.apply(head, arguments_)};
    std::replace_if(
        &op + 1, code_.data() + end, [](const Op &part) { return part.code != Code::observe; },
        Op{Code::nothing});
  }

  void track(Op &op) {
    const auto uses = usesOf(op);
    for (const auto &[reg, use] : uses)
      if (use == Use::Read)
        known_[reg].unread = nullptr;
    for (const auto &[reg, use] : uses) {
      if (use != Use::Write)
        continue;
      if (known_[reg].run == run_ && known_[reg].unread != nullptr)
        known_[reg].unread->code = Code::nothing;
      known_[reg] = op.code == Code::putCell ? Known{run_, op.cell, &op} : Known{};
    }
  }

  std::vector<Op> &code_;
  Heap &heap_;
  std::array<Known, kRegisterCount> known_{};
  uint64_t run_ = 1;
  std::vector<Cell> arguments_;
};

} // namespace

void foldConstants(std::vector<Op> &code, Heap &heap) { Folder(code, heap).run(); }

} // namespace lfc::runtime
