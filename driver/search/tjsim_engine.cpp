// Runs queries on the stock simulator: one process for each, whose answers are read back as text.
//
// Only the name of an entry reaches its command line. `tjsim -m N` seeks one answer more than it
// shows, which may not end, so a bounded search answers its prompt instead. It exits with 0 after
// an overflow or a bad query, so anything on its stderr is a failure.
#include <cstring>

#include <fmt/format.h>

#include "codegen/signature.h"
#include "driver/search/engine.h"
#include "frontend/lprolog/term_reader.h"
#include "os/cleanup.h"
#include "os/errors.h"
#include "os/files.h"
#include "os/memory_cap.h"
#include "os/process.h"
#include "os/search_path.h"
#include "teyjus_abi/memory.h"
#include "teyjus_abi/writer.h"

namespace lfc::driver {
namespace {

/// The replies for all of them are written beforehand.
constexpr uint64_t kMostPromptedSolutions = 10'000'000;

/// Cuts tjsim's output into answers. Its prompts are flushed apart from the answers, so they turn
/// up anywhere among them, even within a line.
class Transcript {
public:
  void append(std::string_view output) {
    const size_t from = text_.size() - std::min(text_.size(), kOverlap);
    text_ += output;
    std::string tail = text_.substr(from);
    for (const std::string_view prompt : kPrompts)
      for (size_t at = 0; (at = tail.find(prompt, at)) != std::string::npos;)
        tail.erase(at, prompt.size());
    text_.replace(from, std::string::npos, tail);
  }

  /// The text of the next answer, once it is known to be whole.
  std::optional<std::string> takeAnswer(bool hasEnded) {
    const size_t start = text_.find(kHeading);
    if (start == std::string::npos)
      return std::nullopt;
    const size_t body = start + kHeading.size();
    const size_t end = text_.find(kHeading, std::max(body, searched_));
    if (end == std::string::npos && !hasEnded) {
      searched_ = text_.size() - std::min(text_.size(), 2 * kOverlap);
      return std::nullopt;
    }
    std::string answer = text_.substr(body, end - body);
    text_.erase(0, end);
    searched_ = 0;
    return answer;
  }

private:
  static constexpr std::string_view kHeading = "The answer substitution:\n";
  static constexpr std::string_view kPrompts[] = {"\nMore solutions (y/n)? ", "\nyes\n\n",
                                                  "[spec] ?- \n"};
  static constexpr size_t kOverlap = 32; // more than any of those

  std::string text_;
  size_t searched_ = 0;
};

[[noreturn]] void failLikeTjsim(const os::ProcessResult &result) {
  if (result.signal != 0)
    throw os::Failure(fmt::format("tjsim was ended by a signal: {}", strsignal(result.signal)));
  const size_t start = result.err.find_first_not_of(" \n");
  if (start == std::string::npos)
    throw os::Failure(fmt::format("tjsim failed with status {}", result.status));
  throw os::Failure("tjsim failed: " +
                    result.err.substr(start, result.err.find('\n', start) - start));
}

/// The value of -k that gives a search `limit` bytes, or all that can be had if that is 0.
uint64_t memoryFor(const abi::Module &module, uint64_t limit) {
  if (!abi::fitsTjsim(module))
    throw os::Failure(abi::tjsimMemoryAdvice(module));
  // tjsim reserves its memory at once, and under a cap needs some more to start.
  const uint64_t most =
      std::min(abi::kMaxTjsimMemory, os::memoryCap() / 4 * 3 / abi::kTjsimMemoryUnit);
  constexpr uint64_t kLeastRoom = (1 << 20) / abi::kTjsimMemoryUnit;
  const uint64_t taken = abi::tjsimMemoryTakenBy(module);
  if (taken + kLeastRoom > most)
    throw os::Failure("ulimit leaves tjsim too little memory for this module");
  return limit == 0 ? most : std::min(taken + limit / abi::kTjsimMemoryUnit, most);
}

class TjsimEngine final : public Engine {
public:
  TjsimEngine(const abi::Module &module, uint64_t memoryLimit)
      : signature_(codegen::signatureOf(module)), memory_(memoryFor(module, memoryLimit)) {
    if (!os::findProgram("tjsim"))
      throw os::Failure("there is no tjsim on PATH; without --vm=tjsim, lfc needs none");
    os::replaceFile(fmt::format("{}/{}.lp", folder_.path(), module.name), abi::write(module), {});
  }

  void solve(abi::ConstId entry, Demand demand, Watch &watch, Receiver receive) override {
    if (!demand.isOnRequest)
      return run(entry, demand.limit, watch, receive);

    // tjsim holds an answer back until it has found the next, so each request is a run of its own.
    bool goesOn = true;
    for (uint64_t wanted = 1; goesOn; ++wanted) {
      goesOn = false;
      uint64_t found = 0;
      run(entry, wanted, watch, [&](const encode::Solution &solution) {
        if (++found == wanted)
          goesOn = receive(solution) && wanted != demand.limit;
        return true;
      });
    }
  }

private:
  /// `stop` ends the process once the solutions have run out.
  os::Command commandFor(abi::ConstId entry, std::optional<uint64_t> limit) const {
    os::Command command{
        .arguments = {"tjsim", "-k", std::to_string(memory_), "-p", folder_.path() + "/", "-s",
                      signature_[ir::ConstId{entry}].name + " Answer ; stop.", signature_.name},
        .largeStack = true};
    if (!limit || *limit > kMostPromptedSolutions) {
      command.arguments.emplace_back("-b");
      return command;
    }
    for (uint64_t more = 1; more < *limit; ++more)
      command.input += "y\n";
    command.input += "n\n";
    return command;
  }

  void run(abi::ConstId entry, std::optional<uint64_t> limit, Watch &watch, Receiver receive) {
    Transcript transcript;
    uint64_t found = 0;
    bool goesOn = true;
    const auto deliver = [&](bool hasEnded) {
      for (std::optional<std::string> text; goesOn && (text = transcript.takeAnswer(hasEnded));)
        goesOn = receive(readSolution(*text)) && ++found != limit;
    };

    os::Command command = commandFor(entry, limit);
    command.onOutput = [&](std::string_view output) {
      transcript.append(output);
      deliver(false);
      if (watch.isDue())
        watch.tick({});
      return goesOn && !watch.wasInterrupted();
    };
    const os::ProcessResult result = os::runProcess(command);
    if (!goesOn || watch.wasInterrupted())
      return;
    if (result.status == 0)
      deliver(true);
    if (result.status != 0 || !result.err.empty())
      failLikeTjsim(result);
  }

  /// Reads a line `Answer = TERM`, and perhaps lines `<TERM, TERM>`. No term has a comma.
  encode::Solution readSolution(std::string_view text) {
    constexpr std::string_view kBinding = "Answer = ";
    std::vector<std::string> variables;
    const auto readTerm = [&](std::string_view term) {
      const ir::Term *read = reader_.readAnswer(files_.add("tjsim", std::string(term)), variables);
      if (!read)
        throw os::Failure(fmt::format("cannot read tjsim's answer: {:.200}", term));
      return read;
    };

    encode::Solution solution;
    while (!text.empty()) {
      const std::string_view line = text.substr(0, text.find('\n'));
      text.remove_prefix(std::min(line.size() + 1, text.size()));
      if (line.starts_with(kBinding))
        solution.tuple = readTerm(line.substr(kBinding.size()));
      else if (const size_t comma = line.find(','); line.starts_with('<') && comma != line.npos)
        solution.constraints.emplace_back(
            readTerm(line.substr(1, comma - 1)),
            readTerm(line.substr(comma + 1, line.size() - comma - 2)));
    }
    if (!solution.tuple)
      throw os::Failure("tjsim's answer has no value");
    for (uint32_t id = 0; id < variables.size(); ++id)
      if (variables[id].starts_with('<'))
        solution.parameters.push_back(ir::VarId{id});
    return solution;
  }

  ir::Signature signature_;
  source::Files files_;
  source::Diagnostics diagnostics_{files_, source::Diagnostics::Style::Tjcc,
                                   [](std::string_view) {}};
  lprolog::TermReader reader_{signature_, diagnostics_};
  os::TemporaryFolder folder_;
  uint64_t memory_; // for -k
};

} // namespace

std::unique_ptr<Engine> makeTjsimEngine(const abi::Module &module, uint64_t memoryLimit) {
  return std::make_unique<TjsimEngine>(module, memoryLimit);
}

} // namespace lfc::driver
