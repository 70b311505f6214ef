// Names that Teyjus can read. Whatever a signature calls its symbols, the text that is printed for
// it declares just those symbols.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ir/signature.h"

namespace lfc::lprolog {

/// By KindId and ConstId. A name keeps its spelling if a `.sig` can declare it, and it is the first
/// of that spelling; a kind also if no pervasive has it. Otherwise each byte that Teyjus cannot
/// read becomes `_`, `c_` goes before what cannot start a name, and primes follow until it is new.
struct WritableNames {
  explicit WritableNames(const ir::Signature &signature);

  std::vector<std::string> kinds;
  std::vector<std::string> constants;
};

/// Gives each symbol its writable name, so that an object agrees with the `.sig` printed for it.
void useWritableNames(ir::Signature &signature);

/// `name` with `_` for each byte that cannot be in a name.
std::string withWordCharacters(std::string_view name);

} // namespace lfc::lprolog
