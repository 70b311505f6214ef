// Compiles some LF queries with all that they reach, and finds their answers.
#pragma once

#include "tools/lfc/engine.h"
#include "tools/lfc/settings.h"

namespace lfc::tools {

class Solver {
public:
  /// Gets an answer, which lives until the next one is found. Says whether to go on.
  using Receiver = llvm::function_ref<bool(const lf::Answer &)>;

  /// The questions are in the order of the source, and their queries outlive the solver.
  /// Throws ir::LimitError, or std::runtime_error if the machine cannot take the code.
  Solver(encode::Encoder &encoder, std::vector<encode::Question> questions,
         const Settings &settings);

  /// Throws std::runtime_error if the search cannot go on, or is interrupted at a prompt.
  void solve(size_t question, Demand demand, Receiver receive);

private:
  const lf::Signature &signature_;
  std::vector<encode::Question> questions_;
  std::vector<abi::ConstId> entries_;
  std::vector<lf::ConstId> objects_; // by run-time number
  std::unique_ptr<Engine> engine_;
  lf::TermStore answerTerms_;
};

} // namespace lfc::tools
