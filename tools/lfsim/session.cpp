#include "tools/lfsim/session.h"

#include <algorithm>
#include <csignal>
#include <fmt/format.h>

#include "os/console.h"
#include "os/files.h"
#include "os/interrupt.h"
#include "os/memory_cap.h"
#include "tools/prompt/line_editor.h"

namespace lfc::tools {
namespace {

using runtime::Outcome;

constexpr int kInterruptedStatus = 128 + SIGINT;

/// While it lives, the first Ctrl-C goes to the machine. A second has its usual effect.
std::optional<os::InterruptTrap> trapFor(runtime::Machine &machine) {
  if (os::InterruptTrap::areInterruptsIgnored())
    return std::nullopt;
  return std::optional<os::InterruptTrap>(std::in_place, SA_RESETHAND,
                                          [&] { machine.interrupt(); });
}

} // namespace

Session::Session(driver::BytecodeFile file, SessionSettings settings)
    : settings_(std::move(settings)), modulePath_(file.name),
      simulator_(std::move(file), settings_.machine, files_, diagnostics_) {}

int Session::run(const std::vector<std::string> &queries, const std::string &prompt) {
  for (size_t i = 0; i < queries.size() && !isOver_; ++i)
    answer(queries[i]);
  setEditing({.historyName = "lfsim_history"});
  while (!settings_.batch && !isOver_) {
    const PromptReply reply = promptForLine(prompt);
    if (reply.kind == PromptReply::Kind::EndOfInput) {
      os::writeStdout("\n");
      break;
    }
    if (reply.trimmedText().empty())
      continue;
    remember(reply.text);
    answer(reply.text);
  }
  if (settings_.showsProfile)
    os::writeStderr(simulator_.profileText());
  if (!settings_.profilePath.empty())
    os::replaceFile(settings_.profilePath, simulator_.callgrindText(), {modulePath_});
  return status_;
}

void Session::answer(const std::string &text) {
  os::flushStdout();
  try {
    const std::optional<std::vector<std::string>> variables = simulator_.ask(text);
    if (!variables) {
      status_ = 1;
      return;
    }
    const bool hasVariables =
        std::ranges::any_of(*variables, [](const std::string &name) { return name != "_"; });
    if (settings_.batch)
      answerInBatch(hasVariables);
    else
      answerOnRequest(hasVariables);
  } catch (const runtime::MemoryError &error) {
    report(fmt::format("{}{}{}", error.what(),
                       simulator_.machine().isCapped() ? os::kBlameOnCap : "; --memory changes it",
                       error.place()));
  } catch (const runtime::Error &error) {
    report(error.what() + error.place());
  }
}

void Session::answerInBatch(bool hasVariables) {
  // A query without variables has nothing to show, so one proof of it is enough.
  const uint64_t most = hasVariables ? settings_.mostAnswers : 1;
  uint64_t count = 0;
  for (; count < most && search() == Outcome::Solution; ++count)
    if (hasVariables && !settings_.quiet)
      showAnswer();
  if (!isOver_ && count < settings_.leastAnswers) {
    report(fmt::format("fewer answers than expected: {} of {}", count, settings_.leastAnswers));
    isOver_ = true;
  }
}

void Session::answerOnRequest(bool hasVariables) {
  Outcome outcome = search();
  for (; outcome == Outcome::Solution && hasVariables; outcome = search()) {
    showAnswer();
    if (!wantsMore())
      break;
  }
  if (outcome == Outcome::Solution)
    os::writeStdout("\nyes\n\n");
  else if (outcome == Outcome::Exhausted)
    os::writeStdout("\nno (more) solutions\n\n");
}

bool Session::wantsMore() {
  for (;;) {
    os::writeStdout("\n");
    const PromptReply reply = promptForLine("More solutions (y/n)? ");
    const std::string_view word = reply.trimmedText();
    if (reply.kind != PromptReply::Kind::Line || word == "y" || word == "n")
      return word == "y";
    os::writeStdout("\nPlease answer y or n.\n");
  }
}

void Session::showAnswer() {
  std::string text;
  {
    const auto trap = trapFor(simulator_.machine()); // normalising can take as long as searching
    text = simulator_.machine().answerText();
  }
  os::writeStdout(text);
}

Outcome Session::search() {
  const auto trap = trapFor(simulator_.machine());
  const Outcome outcome = simulator_.machine().next();
  if (outcome == Outcome::Interrupted)
    os::writeStderr("lfsim: interrupted\n");
  if (outcome == Outcome::Interrupted && settings_.batch)
    status_ = kInterruptedStatus;
  if (outcome == Outcome::Halted)
    status_ = 1;
  isOver_ = outcome == Outcome::Halted || outcome == Outcome::Stopped ||
            (settings_.batch && outcome == Outcome::Interrupted);
  return outcome;
}

void Session::report(const std::string &message) {
  os::writeStderr(fmt::format("lfsim: error: {}\n", message));
  status_ = 1;
}

} // namespace lfc::tools
