// Copies objects into the module being linked, renumbering all that they refer to.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "teyjus_abi/module.h"

namespace lfc::abi {

/// Where one copy of an object lies in the linked module. As in Teyjus, a module that is
/// accumulated twice has two copies, each with its own local names.
struct Placement {
  const Module *object = nullptr;
  std::vector<KindId> kinds;      // by the object's own numbers
  std::vector<ConstId> constants; // likewise
  Label firstLabel = 0;
};

/// Leaves import tables, and the operands that name them or their segments, to its caller.
class Placer {
public:
  explicit Placer(Module &linked) : linked_(linked) {}

  /// Appends the symbols, tables and code of the top object, whose global names stay global.
  Placement placeTop(const Module &object);

  /// The same for an object whose global names mean what `user` says of them in `dependency`.
  Placement place(const Module &object, const Placement &user, const Dependency &dependency);

private:
  Placement append(const Module &object, const std::vector<KindId> &sharedKinds,
                   const std::vector<ConstId> &sharedConstants);
  uint32_t movedOperand(const Placement &placement, Operand kind, uint32_t value);

  Module &linked_;
  std::map<Skeleton, uint32_t> skeletons_;
  std::map<std::string, uint32_t> strings_;
};

} // namespace lfc::abi
