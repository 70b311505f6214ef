#include "frontend/lprolog/loader.h"

#include "frontend/lprolog/clauses.h"
#include "frontend/lprolog/declarations.h"

namespace lfc::lprolog {
namespace {

void warnOfSingletons(const Phrase &phrase, Diagnostics &diagnostics) {
  std::vector<uint32_t> uses(phrase.variables.size());
  for (const Expr &node : phrase.nodes)
    if (node.is(Expr::Tag::Variable))
      ++uses[node.number];
  for (const Expr &node : phrase.nodes)
    if (node.is(Expr::Tag::Variable) && uses[node.number] == 1 &&
        !phrase.variables[node.number].starts_with('_'))
      diagnostics.warning(node.span,
                          "the variable '{0}' occurs only once; if that is meant, write '_{0}'",
                          phrase.variables[node.number]);
}

std::optional<ir::Program> translateModule(Library &library, const Name &stem,
                                           ir::Signature prelude, const LoadOptions &options) {
  const Unit *module = library.load(stem, UnitKind::Module);
  if (module == nullptr)
    return std::nullopt;
  ir::Program program{.signature = std::move(prelude), .linkage = ir::Program::Linkage::Separate};
  program.signature.name = module->name.text;
  const std::optional<Declared> declared = declareModule(library, stem, *module, program.signature);
  if (!declared)
    return std::nullopt;

  Diagnostics &diagnostics = library.diagnostics();
  const Context context{program.signature, declared->scope, diagnostics};
  bool isSound = !declared->isDamaged;
  for (const uint32_t offset : declared->clauses) {
    if (diagnostics.isFull())
      return std::nullopt;
    isSound &= attempt([&] {
      Phrase phrase = parsePhrase(context, module->file, offset, PhraseKind::Sentence);
      translateClause(context, phrase, program.rules);
      if (options.warnOfSingletons)
        warnOfSingletons(phrase, diagnostics);
    });
  }
  return isSound ? std::optional(std::move(program)) : std::nullopt;
}

} // namespace

std::optional<ir::Program> loadModule(Library &library, const Name &stem, ir::Signature prelude,
                                      const LoadOptions &options) {
  std::optional<ir::Program> program = translateModule(library, stem, std::move(prelude), options);
  library.damage().warnOfUnclosedComments();
  return program;
}

} // namespace lfc::lprolog
