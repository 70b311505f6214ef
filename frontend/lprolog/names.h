// Names that Teyjus can read. Whatever a signature calls its symbols, the text that is printed for
// it declares just those symbols.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "ir/signature.h"

namespace lfc::lprolog {

/// Makes names for constants that differ from each other, and from those that are reserved.
class NameSupply {
public:
  /// Returns whether the name was free.
  bool reserve(std::string_view name) { return taken_.emplace(name).second; }

  /// The first of `stem`, `stem'`, `stem'2`, ... that is free and no keyword.
  /// Requires: `stem'` can be the name of a constant.
  std::string fresh(const std::string &stem);

private:
  std::unordered_set<std::string> taken_;
  std::unordered_map<std::string, uint32_t> clashes_; // by stem: where the search goes on
};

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

/// Whether some version of Abella lets nothing have `name`: a keyword, or one of its nominal
/// constants `n1`, `n2`, ...
bool isReservedInAbella(std::string_view name);

} // namespace lfc::lprolog
