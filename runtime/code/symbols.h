// What the machine keeps of a module's constants.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/terms/cell.h"
#include "teyjus_abi/module.h"

namespace lfc::runtime {

struct ConstantInfo {
  std::string name;       // as printed; empty for a local or hidden constant
  std::string sourceName; // of such a one, for messages
  abi::Fixity fixity = abi::Fixity::None;
  int precedence = 0;
  uint32_t typeCount = 0;          // how many of its first arguments are types
  std::optional<uint32_t> localTo; // the import table whose level it takes
  bool isEigenvariable = false;    // `set_univ_tag` gives it its levels
};

class Symbols {
public:
  explicit Symbols(const abi::Module &module);

  size_t size() const { return constants_.size(); }

  /// A nameless constant.
  void add() { constants_.emplace_back(); }

  /// Throws an Error for what is no constant.
  const ConstantInfo &operator[](Symbol symbol) const;

  /// The constant as a term, unless its level is only known as the program runs.
  std::optional<Cell> fixedCell(Symbol symbol) const;

  /// For messages: the name, or the number where there is none.
  std::string describe(Symbol symbol) const;

private:
  std::vector<ConstantInfo> constants_;
};

} // namespace lfc::runtime
