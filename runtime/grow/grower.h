// The Growth of a machine.
#pragma once

#include <deque>
#include <unordered_map>

#include "runtime/builtins/streams.h"
#include "runtime/engine/state.h"
#include "runtime/growth.h"

namespace lfc::runtime {

class Grower final : public Growth {
public:
  /// `prober` may be null. Requires: the machine has not been asked anything.
  Grower(State &state, const Streams &streams, Supplier &supplier, Prober *prober);

  /// Whether a `builtin` operation is one of its own.
  static bool owns(const Op *op) { return op->n >= kSupply; }
  /// Returns where to go on.
  const Op *run(const Op *op);

  /// To be called before terms move.
  void prepareCollection();

  uint32_t sharedPredicate() const override { return sharedPredicate_; }
  uint32_t probePredicate() const override { return probePredicate_; }
  uint32_t addConstant() override;
  uint32_t addPredicate(uint32_t arity) override;
  Clauses addCode(abi::Module object, std::span<const uint32_t> numbers) override;
  void define(uint32_t predicate, std::span<const Clauses> parts) override;
  void undefine(uint32_t predicate) override;
  uint32_t share(TermGraph::Kind kind, uint32_t value, std::span<const uint32_t> children) override;
  Inspection inspect(std::span<const uint32_t> notes) override;

private:
  /// In place of the constant of a builtin.
  enum Routine : uint32_t { kSupply = 1 << 20, kUnifyShared, kProbe };

  uint32_t addRoutine(Routine routine, uint32_t arity);
  void setCode(Symbol predicate, const Op *code);
  Cell buildShared(TermGraph::Kind kind, uint32_t value, Cells children);
  bool unifyShared();
  bool probe();
  uint32_t noteCount() const { return state_.heap[noteCountCell_].value(); }
  void setNoteCount(uint32_t count);

  State &state_;
  const Streams &streams_;
  Supplier &supplier_;
  Prober *prober_;
  std::unordered_map<Symbol, Op> stubs_; // by predicate: its code while it has no other
  uint32_t sharedPredicate_;
  uint32_t probePredicate_;

  Address sharedBegin_; // they end at State::staticUsed
  std::vector<Cell> shared_;
  std::unordered_map<std::string, uint32_t> sharedNumbers_; // by the bytes of their parts

  Address noteCountCell_;
  const TrailEntry *noteCountEntry_ = nullptr; // the latest, unless it has been taken back
  uint64_t collections_ = 0;
};

} // namespace lfc::runtime
