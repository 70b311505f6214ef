#include "tools/lfc/solver.h"

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "frontend/lprolog/names.h"
#include "tools/common/errors.h"

namespace lfc::tools {

Solver::Solver(encode::Encoder &encoder, std::vector<encode::Question> questions,
               const Settings &settings)
    : signature_(encoder.signature()), questions_(std::move(questions)) {
  auto [program, objects] =
      encoder.encodeQuestions(codegen::prelude(), questions_, settings.encoding);
  program.signature.name = kEngineModule;
  lprolog::useWritableNames(program.signature);

  // At run time the hidden constants come last.
  const std::vector<ir::Constant> &constants = program.signature.constants;
  std::vector<abi::ConstId> numbers;
  objects.resize(constants.size(), lf::ConstId::None);
  for (size_t id = 0; id < constants.size(); ++id) {
    numbers.push_back(objects_.size());
    if (constants[id].scope != ir::Scope::Hidden)
      objects_.push_back(objects[id]);
  }
  for (const ir::ConstId entry : *program.entries)
    entries_.push_back(numbers[ir::indexOf(entry)]);

  const abi::Module module = codegen::compile(std::move(program), settings.optimizer);
  const auto makeEngine = settings.vm == Vm::Tjsim ? makeTjsimEngine : makeEmbeddedEngine;
  engine_ = makeEngine(module, settings.memoryLimit);
}

void Solver::solve(size_t question, Demand demand, Receiver receive) {
  Watch watch(demand.isOnRequest);
  engine_->solve(entries_[question], demand, watch, [&](const encode::Solution &solution) {
    watch.clear();
    answerTerms_.clear();
    return receive(
        encode::decodeAnswer(solution, questions_[question], objects_, signature_, answerTerms_));
  });
  if (watch.wasInterrupted())
    throw Failure("the search was interrupted");
}

} // namespace lfc::tools
