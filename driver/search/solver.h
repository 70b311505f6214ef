// Compiles some LF queries with all that they reach, and finds their answers.
#pragma once

#include <unordered_map>

#include "driver/options.h"
#include "driver/search/engine.h"

namespace lfc::driver {

class Solver {
public:
  /// Gets an answer, which lives until the next one is found. Says whether to go on.
  using Receiver = llvm::function_ref<bool(const lf::Answer &)>;

  /// The questions are in the order of the source, and their queries outlive the solver.
  /// Throws ir::LimitError, or std::runtime_error if the machine cannot take the code.
  Solver(encode::Encoder &encoder, llvm::ArrayRef<encode::Question> questions,
         const Options &options);

  /// Throws std::runtime_error if the search cannot go on, or is interrupted.
  void solve(const lf::Query &query, Demand demand, Watch &watch, Receiver receive);

private:
  struct Module {
    std::unique_ptr<Engine> engine;
    std::vector<encode::Object> objects; // by run-time number
  };
  struct Entry {
    encode::Question question;
    abi::ConstId predicate;
  };

  Module load(encode::Encoder &encoder, llvm::ArrayRef<encode::Question> questions,
              const Options &options);

  const lf::Signature &signature_;
  /// By Question::wantsProof. A proof can be exponentially larger than the answer, so a query that
  /// does not show one gets code that has none.
  std::array<Module, 2> modules_;
  std::unordered_map<const lf::Query *, Entry> entries_;
  lf::TermStore answerTerms_;
};

} // namespace lfc::driver
