// Where terms live, and the trail that takes back changes to them.
//
// Three things change a node after it is built, and all go through `assign`: binding a variable,
// marking a header as ground, and replacing the header of a redex or a suspension by its reduct.
// Variables are never on a stack, and are bound only to closed terms. Nothing moves except at a
// call.
#pragma once

#include <span>
#include <utility>

#include "runtime/terms/area.h"
#include "runtime/terms/cell.h"

namespace lfc::runtime {

using Cells = std::span<const Cell>;

/// A term as a head and its arguments, if any.
struct Spine {
  Cell head;
  std::span<Cell> arguments;

  /// Requires: the term is reduced, so that a head which is a node is a scoped variable.
  bool isFlexible() const { return head.is(Tag::Variable) || head.is(Tag::Apply); }
};

struct TrailEntry {
  Address address;
  Cell old;
};

class Heap {
public:
  explicit Heap(size_t limit)
      : cells_(limit), trail_(limit), capacity_(Address(limit / sizeof(Cell))),
        trailTop_(trail_.begin()) {}

  size_t limit() const { return cells_.bytes(); }
  size_t bytesInUse() const { return top_ * sizeof(Cell) + trail_.bytesBelow(trailTop_); }
  Cell &operator[](Address address) const { return cells_.begin()[address]; }
  Address addressOf(const Cell *cell) const { return Address(cell - cells_.begin()); }

  // Reading.

  Cell *children(Cell node) const { return &(*this)[node.address()] + 1; }

  /// Follows bindings.
  [[gnu::always_inline]] Cell deref(Cell term) const {
    while (term.is(Tag::Variable)) {
      const Cell value = (*this)[term.address()];
      if (value == term)
        break;
      term = value;
    }
    return term;
  }

  /// Like deref, but binds the variables on the way straight to what it finds.
  [[gnu::always_inline]] Cell shortenChain(Cell term) {
    const Cell last = deref(term);
    while (term.is(Tag::Variable) && (*this)[term.address()] != last) {
      const Cell next = (*this)[term.address()];
      assign(term.address(), last);
      term = next;
    }
    return last;
  }

  /// Follows bindings, and the reducts that redexes have left behind.
  [[gnu::always_inline]] Cell resolve(Cell term) const {
    term = deref(term);
    while (term.is(Tag::Apply) && !(*this)[term.address()].is(Tag::Header))
      term = deref((*this)[term.address()]);
    return term;
  }

  /// Requires: `term` is resolved.
  [[gnu::always_inline]] Summary summaryOf(Cell term) const {
    if (term.isNode())
      return (*this)[term.address()].summary();
    return {.level = term.is(Tag::Constant) ? term.constantLevel() : 0,
            .loose = term.is(Tag::Bound) ? term.index() : 0,
            .ground = term.isAtom()};
  }

  /// Requires: `term` is resolved.
  [[gnu::always_inline]] Spine spineOf(Cell term) const {
    if (term.is(Tag::Struct))
      return {term.structHead(), {children(term), term.structSize()}};
    if (term.is(Tag::Apply))
      return {resolve(*children(term)), {children(term) + 1, term.size() - 1}};
    return {term, {}};
  }

  // Building.

  Address allocate(uint32_t count) {
    const Address address = top_;
    if (uint64_t(address) + count > capacity_) [[unlikely]]
      exceedMemory(limit());
    top_ = address + count;
    return address;
  }

  Cell makeVariable(Cell *place, Level level) const {
    return *place = Cell::variable(addressOf(place), level);
  }
  Cell newVariable(Level level) {
    const Address address = allocate(1);
    return (*this)[address] = Cell::variable(address, level);
  }

  /// The caller fills in the `size` children.
  Cell newNode(Cell shape, uint32_t size, Cell header) {
    const Address address = allocate(size + 1);
    (*this)[address] = header;
    return shape.at(address);
  }

  /// `head` applied to `count` arguments, which the caller fills in.
  Cell newApplication(Cell head, uint32_t count, Cell header);

  /// These take finished parts, and give the node its exact summary.
  Cell apply(Cell head, Cells arguments, Cells moreArguments = {}) {
    return arguments.empty() && moreArguments.empty()
               ? head
               : buildApplication(head, arguments, moreArguments);
  }
  Cell lambda(uint32_t binders, Cell body);

  /// A Struct as an Apply, so that a rewrite can change its head.
  Cell withHeadAsChild(Cell node);

  // Changing, and taking back.

  void assign(Address address, Cell value) {
    Cell &cell = (*this)[address];
    if (address < boundary_) {
      trail_.require(trailTop_);
      *trailTop_++ = {address, cell};
    }
    cell = value;
  }
  void bind(Cell variable, Cell value) { assign(variable.address(), value); }

  /// The variable stays where it is: older references reach it in one more step.
  Cell lower(Cell variable, Level level) {
    if (variable.variableLevel() > level) {
      variable = Cell::variable(variable.address(), level);
      bind(variable, variable);
    }
    return variable;
  }

  Address top() const { return top_; }
  void dropFrom(Address address) { top_ = address; }
  /// Takes back an allocation that turned out not to be needed, if it is the last.
  void release(Address begin, Address end) { top_ = end == top_ ? begin : top_; }

  /// Changes below the boundary are trailed. It is at least the top at the newest choice point.
  Address boundary() const { return boundary_; }
  void setBoundary(Address address) { boundary_ = std::max(address, leastBoundary_); }

  /// Keeps the boundary above `address` until `resetBoundary`.
  void alwaysTrail(Address address) {
    leastBoundary_ = std::max(leastBoundary_, address + 1);
    setBoundary(boundary_);
  }
  void resetBoundary(Address address) {
    leastBoundary_ = 0;
    boundary_ = address;
  }

  TrailEntry *trailBegin() const { return trail_.begin(); }
  TrailEntry *trailTop() const { return trailTop_; }
  void forgetTrailFrom(TrailEntry *entry) { trailTop_ = entry; }
  void undoTo(TrailEntry *mark) {
    for (TrailEntry *entry = trailTop_; entry > mark;) {
      --entry;
      (*this)[entry->address] = entry->old;
    }
    trailTop_ = mark;
  }

  /// Gives back the pages that are not needed for a heap of `cells`.
  void shrinkTo(size_t cells);

private:
  Cell buildApplication(Cell head, Cells arguments, Cells moreArguments);

  Area<Cell> cells_;
  Area<TrailEntry> trail_;
  Address top_ = 1; // a cell of zero bits is then a harmless variable, at address 0
  Address boundary_ = 0;
  Address leastBoundary_ = 0;
  Address capacity_;
  TrailEntry *trailTop_;
};

} // namespace lfc::runtime
