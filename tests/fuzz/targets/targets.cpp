#include "tests/fuzz/targets/targets.h"

#include "tests/fuzz/targets/generators.h"
#include "tests/fuzz/targets/mutations.h"

namespace lfc::fuzz {

std::span<const Target> targets() {
  static constexpr Target kTargets[] = {
      {"lf", compileLf, generateLf, mutateText},
      {"meta", checkProofs, generateProofs, mutateProofs, isWellTyped},
      {"server", serveCommands, generateCommands, mutateText},
      {"lprolog", compileLprolog, generateLprolog, mutateText},
      {"wam", compileWam, generateWam, mutateText},
      {"lp", loadLinked, generateLinked, mutateBytes},
      {"lpo", linkObject, generateObject, mutateBytes},
      {"clauses", compileClauses, generateClauses, mutateBytes}};
  return kTargets;
}

} // namespace lfc::fuzz
