#include "driver/search/whole_code.h"

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "frontend/lprolog/names.h"

namespace lfc::driver {

WholeCode::WholeCode(encode::Encoder &encoder, llvm::ArrayRef<encode::Question> questions,
                     const Options &options) {
  std::array<std::vector<encode::Question>, 2> groups;
  for (const encode::Question &question : questions)
    groups[question.wantsProof].push_back(question);
  for (size_t group = 0; group < groups.size(); ++group)
    if (!groups[group].empty())
      modules_[group] = load(encoder, groups[group], options);
}

WholeCode::Module WholeCode::load(encode::Encoder &encoder,
                                  llvm::ArrayRef<encode::Question> questions,
                                  const Options &options) {
  auto [program, objects] =
      encoder.encodeQuestions(codegen::prelude(), questions, options.encoding);
  program.signature.name = kEngineModule;
  lprolog::useWritableNames(program.signature);

  // At run time the hidden constants come last.
  Module module;
  const std::vector<ir::Constant> &constants = program.signature.constants;
  std::vector<abi::ConstId> numbers;
  objects.resize(constants.size());
  for (size_t id = 0; id < constants.size(); ++id) {
    numbers.push_back(module.objects.size());
    if (constants[id].scope != ir::Scope::Hidden)
      module.objects.push_back(std::move(objects[id]));
  }
  for (size_t at = 0; at < questions.size(); ++at)
    entries_[questions[at].query->moment] = numbers[ir::indexOf((*program.entries)[at])];

  const auto makeEngine = options.vm == Vm::Tjsim ? makeTjsimEngine : makeEmbeddedEngine;
  module.engine =
      makeEngine(codegen::compile(std::move(program), options.optimizer), options.memoryLimit);
  return module;
}

void WholeCode::solve(const encode::Question &question, Demand demand, Watch &watch,
                      Engine::Receiver receive) {
  modules_[question.wantsProof].engine->solve(entries_.at(question.query->moment), demand, watch,
                                              receive);
  if (watch.wasInterrupted())
    throw Interrupted();
}

} // namespace lfc::driver
