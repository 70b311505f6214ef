// Answers queries on one module, in a batch or at a prompt.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "driver/simulator.h"

namespace lfc::tools {

struct SessionSettings {
  bool batch = false;
  bool quiet = false;
  uint64_t leastAnswers = 0;
  uint64_t mostAnswers = UINT64_MAX;
  bool showsProfile = false;
  std::string profilePath; // for callgrind's format, if that is wanted
  runtime::Options machine;
};

class Session {
public:
  Session(driver::BytecodeFile file, SessionSettings settings);

  /// Answers `queries` and then, unless in a batch, those typed at a prompt. Returns the status.
  int run(const std::vector<std::string> &queries, const std::string &prompt);

private:
  void answer(const std::string &text);
  void answerInBatch(bool hasVariables);
  void answerOnRequest(bool hasVariables);
  static bool wantsMore();
  runtime::Outcome search();
  void showAnswer();
  void report(const std::string &message);

  SessionSettings settings_;
  std::string modulePath_;
  source::Files files_;
  source::Diagnostics diagnostics_{files_, source::Diagnostics::Style::Tjcc};
  driver::Simulator simulator_;
  bool isOver_ = false;
  int status_ = 0;
};

} // namespace lfc::tools
