#include "driver/search/solver.h"

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "frontend/lprolog/names.h"
#include "os/errors.h"
#include "teyjus_abi/appendix.h"

namespace lfc::driver {

Solver::Solver(encode::Encoder &encoder, llvm::ArrayRef<encode::Question> questions,
               const Options &options)
    : signature_(encoder.signature()) {
  std::array<std::vector<encode::Question>, 2> groups;
  for (const encode::Question &question : questions)
    groups[question.wantsProof].push_back(question);
  for (size_t group = 0; group < groups.size(); ++group)
    if (!groups[group].empty())
      modules_[group] = load(encoder, groups[group], options);
}

Solver::Module Solver::load(encode::Encoder &encoder, llvm::ArrayRef<encode::Question> questions,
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
    entries_[questions[at].query] = {questions[at], numbers[ir::indexOf((*program.entries)[at])]};

  const auto makeEngine = options.vm == Vm::Tjsim ? makeTjsimEngine : makeEmbeddedEngine;
  abi::Module code = codegen::compile(std::move(program), options.optimizer);
  abi::strip(code); // an error is reported at the query
  module.engine = makeEngine(code, options.memoryLimit);
  return module;
}

void Solver::solve(const lf::Query &query, Demand demand, Watch &watch, Receiver receive) {
  const Entry &entry = entries_.at(&query);
  const Module &module = modules_[entry.question.wantsProof];
  module.engine->solve(entry.predicate, demand, watch, [&](const encode::Solution &solution) {
    watch.pause();
    answerTerms_.clear();
    return receive(
        encode::decodeAnswer(solution, entry.question, module.objects, signature_, answerTerms_));
  });
  if (watch.wasInterrupted())
    throw os::Failure("the search was interrupted");
}

} // namespace lfc::driver
