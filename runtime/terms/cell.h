// A term is one 64-bit cell. Those with parts point to a node: a header, then the children.
//
//              high 32 bits   low 32 bits, down to the 3-bit tag      children
//   Variable   address        level                                   (unbound: points to itself)
//   Struct     address        size:10  symbol:18  level:1             arguments
//   Apply      address        size                                    head, arguments
//   Lambda     address        binders                                 body
//   Constant   level          symbol:18  0:1
//   Bound      index          0, or the kind of a mark (suspension.h)
//   Literal    value          kind
//   Header     level          loose:27  measured:1  ground:1
//
// A Struct is the common case of an application, with its head in the pointer: one comparison of
// the low half matches it. Types are terms too, and those that a constant carries are its first
// arguments. Every word of the heap is a cell, which is what lets the collector be conservative.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

namespace lfc::runtime {

using Address = uint32_t; // of a cell in the heap
using Level = uint32_t;   // a variable may mention only constants of at most its own level
using Symbol = uint32_t;  // a constant's run-time number, or one of these:

inline constexpr Symbol kFirstKindSymbol = 1 << 16;
inline constexpr Symbol kArrowSymbol = 3 << 16;
inline constexpr Symbol kRecordSymbol = kArrowSymbol + 1; // heads the machine's own data

enum class Tag : uint8_t { Variable, Struct, Apply, Lambda, Constant, Bound, Literal, Header };
enum class LiteralKind : uint8_t { Integer, Real, String, Stream };

/// What a header knows of its term, so that traversals can skip it. It may overestimate.
struct Summary {
  Level level = 0;    // the highest of any constant; meaningful only if `ground`
  uint32_t loose = 0; // the highest de Bruijn index that is not bound within
  bool ground = true; // no variable is unbound

  void include(const Summary &part) {
    level = std::max(level, part.level);
    loose = std::max(loose, part.loose);
    ground &= part.ground;
  }
  Summary under(uint32_t binders) const {
    return {level, loose - std::min(loose, binders), ground};
  }
};

class Cell {
public:
  Cell() = default;

  static constexpr Cell variable(Address self, Level level) { return {Tag::Variable, level, self}; }
  static constexpr Cell constant(Symbol symbol, Level level = 0) {
    return {Tag::Constant, symbol << 1, level};
  }
  static constexpr Cell bound(uint32_t index) { return {Tag::Bound, 0, index}; }
  static constexpr Cell mark(uint32_t kind) { return {Tag::Bound, kind, 0}; }
  static constexpr Cell literal(LiteralKind kind, uint32_t value) {
    return {Tag::Literal, uint32_t(kind), value};
  }
  static constexpr Cell integer(int32_t value) {
    return literal(LiteralKind::Integer, uint32_t(value));
  }
  static constexpr Cell real(float value) {
    return literal(LiteralKind::Real, std::bit_cast<uint32_t>(value == 0 ? 0.0F : value));
  }

  // Pointers are made as shapes, and then placed with `at`.
  static constexpr bool fitsStruct(Cell head, uint32_t size) {
    return head.is(Tag::Constant) && head.constantLevel() <= 1 && size < 1024;
  }
  static constexpr Cell structShape(Cell head, uint32_t size) {
    return {Tag::Struct, size << 19 | head.symbol() << 1 | head.constantLevel(), 0};
  }
  static constexpr Cell applyShape(uint32_t arguments) { return {Tag::Apply, arguments + 1, 0}; }
  static constexpr Cell lambdaShape(uint32_t binders) { return {Tag::Lambda, binders, 0}; }
  constexpr Cell at(Address address) const { return fromBits(uint64_t(address) << 32 | shape()); }

  static constexpr Cell header(const Summary &summary) {
    return {Tag::Header, summary.loose << 2 | kMeasured | uint32_t(summary.ground), summary.level};
  }
  static constexpr Cell closedHeader() { return header({.ground = false}); }
  /// Passes for closed until `Reducer::abstract` puts the node under a binder and measures it.
  static constexpr Cell unmeasuredHeader() { return {Tag::Header, 0, 0}; }

  constexpr Tag tag() const { return Tag(bits_ & 7); }
  constexpr bool is(Tag expected) const { return tag() == expected; }
  constexpr bool is(LiteralKind kind) const { return shape() == literal(kind, 0).shape(); }
  constexpr bool isAtom() const { return (bits_ & 4) != 0; }
  constexpr bool isNode() const { return !isAtom() && !is(Tag::Variable); }

  /// All but the address, level or value: equal for two Structs with the same head and size.
  constexpr uint32_t shape() const { return uint32_t(bits_); }
  constexpr Address address() const { return high(); }
  constexpr Level variableLevel() const { return payload(); }
  constexpr Level constantLevel() const { return high(); }
  constexpr Symbol symbol() const { return payload() >> 1 & 0x3ffff; } // Constant or Struct
  constexpr Cell structHead() const { return constant(symbol(), payload() & 1); }
  constexpr uint32_t structSize() const { return payload() >> 19; }
  constexpr uint32_t index() const { return high(); }
  constexpr uint32_t value() const { return high(); }
  constexpr int32_t integerValue() const { return int32_t(high()); }
  constexpr float realValue() const { return std::bit_cast<float>(high()); }

  // Of any node.
  constexpr uint32_t binders() const { return is(Tag::Lambda) ? payload() : 0; }
  constexpr uint32_t size() const {
    return is(Tag::Struct) ? structSize() : is(Tag::Apply) ? payload() : 1;
  }
  /// What the node adds to the summaries of its children.
  constexpr Summary ownSummary() const { return {.level = is(Tag::Struct) ? payload() & 1 : 0}; }

  // Of a header.
  constexpr Summary summary() const { return {high(), payload() >> 2, (payload() & 1) != 0}; }

  constexpr uint64_t bits() const { return bits_; }
  static constexpr Cell fromBits(uint64_t bits) { return std::bit_cast<Cell>(bits); }
  constexpr bool operator==(const Cell &) const = default;

private:
  static constexpr uint32_t kMeasured = 2;

  constexpr Cell(Tag tag, uint32_t payload, uint32_t high)
      : bits_(uint64_t(high) << 32 | payload << 3 | uint32_t(tag)) {}
  constexpr uint32_t payload() const { return shape() >> 3; }
  constexpr uint32_t high() const { return uint32_t(bits_ >> 32); }

  uint64_t bits_;
};

} // namespace lfc::runtime
