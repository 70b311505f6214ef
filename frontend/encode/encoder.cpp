#include "frontend/encode/encoder.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/encode/builder.h"
#include "frontend/encode/names.h"

namespace lfc::encode {

llvm::ArrayRef<lf::ConstId> Encoder::clausesOf(lf::ConstId family, size_t visibleCount,
                                               const Options &options) {
  auto &index = clauses_[options.unfoldsRelations()];
  while (index.size() < signature_.size()) {
    const auto id = lf::ConstId(index.size());
    index.emplace_back();
    if (signature_[id].isClause)
      index[lf::indexOf(searchedFamily(signature_, signature_[id].type, options))].push_back(id);
  }
  const llvm::ArrayRef<lf::ConstId> all = index[lf::indexOf(family)];
  return {all.begin(), llvm::lower_bound(all, lf::ConstId(visibleCount))};
}

Fragment Encoder::encodeFragment(ir::Signature prelude, const lf::Query &query,
                                 FragmentContext &context,
                                 llvm::function_ref<void(Builder &)> addRules) {
  const size_t pervasives = prelude.constants.size();
  Fragment fragment{{.signature = std::move(prelude), .linkage = ir::Program::Linkage::Separate}};
  const Options options{.proofs = context.hasProofs ? Proofs::Full : Proofs::None};
  Builder builder(*this, fragment.program, options,
                  {signature_, exactness_, Omissions::Policy::Nothing});
  builder.startFragment(query, context);
  addRules(builder);
  fragment.meanings = llvm::ArrayRef(builder.meanings()).drop_front(pervasives).vec();
  return fragment;
}

Fragment Encoder::encodeClauses(ir::Signature prelude, lf::ConstId family,
                                llvm::ArrayRef<lf::ConstId> clauses, const lf::Query &query,
                                FragmentContext &context) {
  return encodeFragment(std::move(prelude), query, context,
                        [&](Builder &builder) { builder.addToFragment(family, clauses); });
}

Fragment Encoder::encodeQuery(ir::Signature prelude, const lf::Query &query,
                              FragmentContext &context) {
  return encodeFragment(std::move(prelude), query, context,
                        [&](Builder &builder) { builder.addToFragment(query); });
}

Omissions Encoder::omissionsFor(llvm::ArrayRef<const lf::Query *> queries, const Options &options,
                                bool isOnlyPrinted) {
  using enum Omissions::Policy;
  exactness_.update();
  for (const lf::Query *query : queries)
    exactness_.add(*query);
  if (options.proofs != Proofs::Compact && !isOnlyPrinted)
    return {signature_, exactness_, Nothing};

  // A typing goal reads the proofs that its clauses build. And storing a logic variable in a proof
  // applies it to the parameters in scope, which shows if an equation on it is left waiting.
  const bool isUnseen = isOnlyPrinted && !options.hasTypingGoals() && exactness_.hasOnlyPatterns();
  return {signature_, exactness_, isUnseen ? Unprinted : Determined};
}

ir::Program Encoder::encodeAll(ir::Signature prelude, llvm::ArrayRef<lf::Query> queries,
                               const Options &options) {
  ir::Program program{.signature = std::move(prelude)};
  program.rules.reserve(signature_.size() + queries.size());
  std::vector<const lf::Query *> asked;
  for (const lf::Query &query : queries)
    asked.push_back(&query);
  Builder builder(*this, program, options, omissionsFor(asked, options, false));
  builder.exportFamilies();
  builder.exportQueries(queries);
  if (options.readable) {
    builder.exportDefinitions();
    useReadableNames(program.signature);
  }
  return program;
}

Interrogation Encoder::encodeQuestions(ir::Signature prelude, llvm::ArrayRef<Question> questions,
                                       Options options) {
  // Answers go back to LF by number, and tjsim's are read without operators.
  options.readable = false;
  std::vector<const lf::Query *> asked;
  for (const Question &question : questions)
    asked.push_back(question.query);
  const Omissions omissions =
      omissionsFor(asked, options, std::ranges::all_of(questions, &Question::isOnlyPrinted));
  if (!options.hasTypingGoals() && std::ranges::none_of(questions, &Question::wantsProof))
    options.proofs = Proofs::None;
  else if (!options.hasProofs())
    options.proofs = Proofs::Full;

  Interrogation result{.program = {.signature = std::move(prelude)}};
  Builder builder(*this, result.program, options, omissions);
  builder.pose(questions);
  result.objects = builder.symbols().objects();
  return result;
}

} // namespace lfc::encode
