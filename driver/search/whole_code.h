// Some LF queries with all that they reach, compiled as one program with every pass.
#pragma once

#include <map>

#include "driver/options.h"
#include "driver/search/engine.h"

namespace lfc::driver {

class WholeCode {
public:
  /// The questions are in the order of the source. Throws ir::LimitError, or std::runtime_error if
  /// the machine cannot take the code.
  WholeCode(encode::Encoder &encoder, llvm::ArrayRef<encode::Question> questions,
            const Options &options);

  bool has(const lf::Query &query) const { return entries_.contains(query.moment); }

  /// Throws Interrupted, or another std::runtime_error if the search cannot go on.
  void solve(const encode::Question &question, Demand demand, Watch &watch,
             Engine::Receiver receive);

  /// By the numbers that the question's solutions have.
  llvm::ArrayRef<encode::Object> objects(const encode::Question &question) const {
    return modules_[question.wantsProof].objects;
  }

private:
  struct Module {
    std::unique_ptr<Engine> engine;
    std::vector<encode::Object> objects;
  };

  Module load(encode::Encoder &encoder, llvm::ArrayRef<encode::Question> questions,
              const Options &options);

  /// By Question::wantsProof. A proof can be exponentially larger than the answer, so a query that
  /// does not show one gets code that has none.
  std::array<Module, 2> modules_;
  std::map<lf::Moment, abi::ConstId> entries_; // no two queries have one moment
};

} // namespace lfc::driver
