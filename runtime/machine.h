// The public face of the virtual machine: load a module, pose a goal, take its solutions.
//
//   Machine machine(module);
//   machine.ask(query);
//   while (machine.next() == Outcome::Solution)
//     use(machine.answer());
#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

#include "runtime/error.h"
#include "runtime/growth.h"

namespace lfc::runtime {

/// The machine has no parser: `read`, `readterm` and `string_to_term` ask one of these.
class TermReader {
public:
  virtual ~TermReader() = default;

  /// Parses and type-checks a term that ends in a period. Where there is none, reports why and
  /// returns nothing.
  virtual std::optional<Query> readTerm(std::string_view text) = 0;

  /// The same for a goal, which must have type `o`.
  virtual std::optional<Query> readGoal(std::string_view text) = 0;
};

struct Progress {
  uint64_t calls = 0; // since `ask`
  uint64_t nodes = 0; // that have been checked, abstracted or substituted in, likewise
  size_t bytesInUse = 0;
  uint64_t collections = 0; // since `ask`
};

struct Options {
  static constexpr size_t kDefaultMemoryLimit = size_t(1536) << 20;

  size_t memoryLimit = kDefaultMemoryLimit;      // bytes of heap, stacks and trail together
  size_t collectionThreshold = size_t(16) << 20; // bytes of heap below which none is collected
  TermReader *reader = nullptr;                  // without one, reading a term is an Error
  std::FILE *input = stdin;                      // the program's std_in
  std::FILE *output = stdout;                    // its std_out
  std::FILE *trace = nullptr;                    // where each instruction is logged as it runs
  bool profile = false;

  /// For testing: collects once in so many calls, needed or not. 0 leaves it to LFC_COLLECT_EVERY.
  uint32_t collectEvery = 0;

  /// Called from within `next`, about once in so many calls.
  std::function<void(const Progress &)> onProgress;
  uint32_t callsBetweenReports = 1 << 20;

  Supplier *supplier = nullptr; // with one, the machine can grow
  Prober *prober = nullptr;
};

enum class Outcome : uint8_t {
  Solution,
  Exhausted,   // there are no more solutions
  Interrupted, // by `interrupt`
  Stopped,     // by the goal `stop`
  Halted,      // by the goal `halt`
};

class Machine {
public:
  /// Verifies and translates a linked module, which need not outlive the call. Throws Error.
  explicit Machine(const abi::Module &module, Options options = {});
  ~Machine();
  Machine(const Machine &) = delete;
  Machine &operator=(const Machine &) = delete;

  /// Poses a goal, and forgets the one before.
  void ask(const Query &query);

  /// Searches for the next solution. Anything but Solution ends the query. Throws Error.
  Outcome next();

  /// The solution that `next` has just found.
  Answer answer();

  /// That solution as tjsim prints it, from the blank line above "The answer substitution:".
  std::string answerText();

  /// Makes the running `next` return soon. Safe in a signal handler or on another thread.
  void interrupt() noexcept;

  Progress progress() const;

  /// After an interruption or a MemoryError: the clauses in which the search was going round, like
  /// "sub/trans at sub.elf:3:1".
  const std::vector<std::string> &repeatingClauses() const;

  /// Requires: Options::supplier.
  Growth &growth();

  /// Whether the memory limit is below that of the options, because of `ulimit -v` or the like.
  bool isCapped() const;
  /// Whether a machine that was made now would be.
  static bool wouldBeCapped(const Options &options);

  /// The counts of all queries so far, as tables. Needs Options::profile.
  std::string profileText() const;
  /// The counts of several machines, with their calls, in callgrind's format. Needs that too.
  static std::string callgrindText(const std::vector<const Machine *> &machines);

private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

} // namespace lfc::runtime
