// Kinds, constants and their types, as a module declares them.
#pragma once

#include <compare>
#include <cstdint>
#include <string>
#include <vector>

namespace lfc::abi {

/// Run-time numbers: the pervasives come first, then the module's own in the order of its table.
using KindId = uint32_t;
using ConstId = uint32_t;

/// The values are those of the file format.
enum class Scope : uint8_t {
  Global,    // has a name, by which queries and other modules reach it
  Local,     // nameless
  Hidden,    // a nameless constant made by a compiler; only its skeleton is stored
  Pervasive, // built into the machine
};

/// The values are those of the file format.
enum class Fixity : uint8_t {
  Infix,
  InfixLeft,
  InfixRight,
  None,
  Prefix,
  PrefixRight,
  Postfix,
  PostfixLeft,
};

struct Kind {
  std::string name;
  uint32_t arity = 0;
  Scope scope = Scope::Global;
  std::string sourceName; // of one that is nameless, if it is known

  bool operator==(const Kind &) const = default;
};

struct TypeNode {
  /// The values are those of the file format.
  enum class Tag : uint8_t { Arrow, Kind, Variable };

  Tag tag = Tag::Arrow;
  uint32_t id = 0;    // a KindId, or the number of a variable, from 0
  uint32_t arity = 0; // how many types follow as its arguments

  static TypeNode arrow() { return {Tag::Arrow, 0, 2}; }
  static TypeNode kind(KindId id, uint32_t arity = 0) { return {Tag::Kind, id, arity}; }
  static TypeNode variable(uint32_t number) { return {Tag::Variable, number, 0}; }

  auto operator<=>(const TypeNode &) const = default; // NOLINT(modernize-use-nullptr): no pointer
};

/// A type scheme in prefix order: each node is followed by its arguments.
using Skeleton = std::vector<TypeNode>;

struct Constant {
  std::string name;
  uint32_t skeleton = 0; // an index into Module::skeletons; see Module::typeOf
  Scope scope = Scope::Global;
  uint32_t typeEnvSize = 0; // how many types each occurrence carries
  Fixity fixity = Fixity::None;
  uint32_t precedence = 0;
  std::string sourceName; // of one that is nameless, if it is known

  bool operator==(const Constant &) const = default;
};

} // namespace lfc::abi
