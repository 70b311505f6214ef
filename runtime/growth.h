// Adds constants and code to a machine, also while it runs.
//
// A predicate has no code until it is first called, and the machine then asks its Supplier. Two
// predicates are built in:
//
//   kShared N T         T is the shared term with the number N
//   kProbe Tag T N      keeps T as note number N, and tells the Prober
#pragma once

#include <memory>

#include "runtime/term_graph.h"

namespace lfc::abi {
struct Module;
}

namespace lfc::runtime {

struct Op;

class Supplier {
public:
  virtual ~Supplier() = default;
  /// Must call Growth::define for the predicate, or throw.
  virtual void supply(uint32_t predicate) = 0;
};

/// Backtracking takes notes back, so a probe whose note has a number that was used before tells
/// where the search has gone back to.
class Prober {
public:
  struct Event {
    int32_t tag;
    uint32_t note;
    size_t choicePoints;
  };

  virtual ~Prober() = default;
  /// Returns how many notes are to be kept: at most up to the new one.
  virtual uint32_t onProbe(const Event &event) = 0;
};

/// Some notes as they now stand. The first variables are the elements of note 0, which is a list.
struct Inspection {
  TermGraph graph;
  std::vector<NodeId> notes;
  std::vector<uint64_t> identities; // of the variables; each lasts until it is bound or taken back
};

/// Constants and predicates have the machine's numbers. All members throw Error if it is full.
class Growth {
public:
  /// The clauses that some code has for a predicate.
  using Clauses = const Op *;

  virtual ~Growth() = default;

  virtual uint32_t sharedPredicate() const = 0;
  virtual uint32_t probePredicate() const = 0;
  virtual uint32_t addConstant() = 0;
  virtual uint32_t addPredicate(uint32_t arity) = 0;

  /// Takes an object of lfc's that has no types at run time, no local constants and one predicate
  /// with code. `numbers` gives the machine's number for each of the object's global constants.
  virtual Clauses addCode(abi::Module object, std::span<const uint32_t> numbers) = 0;

  /// Calls that have begun keep the old code. A cut in any part commits the whole.
  virtual void define(uint32_t predicate, std::span<const Clauses> parts) = 0;
  /// Until its next call.
  virtual void undefine(uint32_t predicate) = 0;

  /// The number of a term without variables, of kind Constant, Bound, Apply or Lambda, whose
  /// children are such numbers. It is stored once, and told from another in constant time.
  /// Requires: terms that are equal are written alike.
  virtual uint32_t share(TermGraph::Kind kind, uint32_t value,
                         std::span<const uint32_t> children) = 0;

  /// For the Prober.
  virtual Inspection inspect(std::span<const uint32_t> notes) = 0;
};

} // namespace lfc::runtime
