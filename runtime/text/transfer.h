// Moves terms between the heap and a TermGraph.
#pragma once

#include "runtime/builtins/streams.h"
#include "runtime/engine/state.h"
#include "runtime/term_graph.h"

namespace lfc::runtime {

struct Imported {
  Cell term;
  Cell type;
  std::vector<Cell> variables; // one for each of the query's
};

/// Builds the query's term and type, with new variables of the given level.
Imported importQuery(State &state, const Query &query, Level level);

/// Copies terms out in beta-normal form, with their sharing.
class Exporter {
public:
  Exporter(State &state, const Streams &streams, TermGraph &graph);

  /// Takes the next number, for `variable` if that is unbound and has none yet.
  void reserveNumber(Cell variable);

  NodeId add(Cell term);

  /// The address of each variable so far, by number.
  const std::vector<Address> &addresses() const { return addresses_; }

private:
  struct Job {
    Cell term;
    bool isType;
    bool isOpen; // its parts are done, and on top of `done_`
  };

  uint32_t typeCountOf(const Spine &spine, bool isType) const;
  void open(const Job &job);
  NodeId close(const Job &job);
  NodeId addHead(Cell head, bool isType, std::span<const NodeId> types);
  uint32_t numberOf(Cell variable, bool isType);

  State &state_;
  const Streams &streams_;
  TermGraph &graph_;
  WorkStack<Job> jobs_;
  std::vector<NodeId> done_;
  Memo nodes_;   // by cell
  Memo numbers_; // of variables, by address
  std::vector<Address> addresses_;
  uint32_t typeVariableCount_ = 0;
};

/// Repeats an export that has raised a variable, since it may show that both before and after.
template <class Export> auto withoutRaising(const State &state, Export run) {
  for (;;) {
    const uint64_t raised = state.reducer.abstractor().raised();
    auto result = run();
    if (state.reducer.abstractor().raised() == raised)
      return result;
  }
}

} // namespace lfc::runtime
