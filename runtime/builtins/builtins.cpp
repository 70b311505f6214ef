#include "runtime/builtins/builtins.h"

#include <cstdlib>
#include <fmt/format.h>

#include "runtime/text/printer.h"
#include "runtime/text/term_end.h"
#include "runtime/text/transfer.h"

namespace lfc::runtime {

using namespace abi::pervasive;

Builtins::Builtins(State &state, const Options &options)
    : state_(state), reader_(options.reader), goals_(state), evaluator_(state),
      streams_(options.input, options.output) {}

const Op *Builtins::run(Symbol builtin) {
  if (builtin == kSolve)
    return goals_.solve(state_.control.registers[1]);
  if (builtin == kNot)
    return goals_.refute(state_.control.registers[1]);
  try {
    return holds(builtin) ? state_.control.proceed() : state_.backtrack();
  } catch (const MemoryError &) {
    throw;
  } catch (const Error &error) {
    if (state_.interrupted) // a read or write has been cut short
      throw Interruption();
    throw Error(fmt::format("in '{}': {}", state_.program.symbols[builtin].name, error.what()));
  }
}

bool Builtins::holds(Symbol builtin) {
  const auto order = [&] { return evaluator_.compare(argument(1), argument(2)); };
  switch (builtin) {
  case kEqual: return answer(1, argument(2));
  case kIs: return answer(1, evaluator_.evaluate(argument(2)));
  case kIntLess:
  case kRealLess:
  case kStringLess: return std::is_lt(order());
  case kIntGreater:
  case kRealGreater:
  case kStringGreater: return std::is_gt(order());
  case kIntLessEqual:
  case kRealLessEqual:
  case kStringLessEqual: return std::is_lteq(order());
  case kIntGreaterEqual:
  case kRealGreaterEqual:
  case kStringGreaterEqual: return std::is_gteq(order());
  case kTermToString: return answer(2, printed(1));
  case kStringToTerm: return readInto(2, text(1));
  case kGetEnv:
    if (const char *const value = std::getenv(text(1).c_str()))
      return answer(2, value);
    throw Error(fmt::format("the environment variable '{}' is not set", text(1)));
  case kSystem: return answer(2, Cell::integer(runCommand(text(1))));
  case kOpenSocket:
  case kTime: throw Error("Teyjus declares this predicate, but neither it nor lfsim implements it");
  default: return holdsOnStreams(builtin);
  }
}

bool Builtins::holdsOnStreams(Symbol builtin) {
  switch (builtin) {
  case kOpenIn: return answer(2, streams_.openFile(text(1), "re"));
  case kOpenOut: return answer(2, streams_.openFile(text(1), "we"));
  case kOpenAppend: return answer(2, streams_.openFile(text(1), "ae"));
  case kOpenString: {
    const size_t before = streams_.bytesInUse();
    const Cell stream = streams_.openString(text(1));
    state_.spend(streams_.bytesInUse() - before);
    return answer(2, stream);
  }
  case kInput: {
    const int32_t count = Evaluator::integerOf(argument(2));
    if (count < 0)
      throw Error(fmt::format("cannot read {} characters", count));
    return answer(3, read(argument(1), size_t(count), false));
  }
  case kInputLine: return answer(2, read(argument(1), SIZE_MAX, true));
  case kLookahead: return answer(2, streams_.peek(argument(1)));
  case kEof: return streams_.atEnd(argument(1));
  case kRead: return readInto(1, linesOfTerm(Cell::constant(kStdIn)));
  case kReadTerm: return readInto(2, linesOfTerm(argument(1)));
  case kOutput: streams_.write(argument(1), text(2)); return true;
  case kPrint: streams_.write(Cell::constant(kStdOut), text(1)); return true;
  case kPrintTerm: streams_.write(argument(1), printed(2)); return true;
  case kFlush: streams_.flush(argument(1)); return true;
  default: streams_.close(argument(1)); return true;
  }
}

/// Reads no further than it takes to show that the text is too long.
std::string Builtins::read(Cell stream, size_t count, bool oneLine) {
  std::string text = streams_.read(stream, std::min(count, state_.heap.limit() + 1), oneLine);
  state_.requireRoomForText(text.size());
  return text;
}

/// As in Teyjus, what follows the period on its line is dropped.
std::string Builtins::linesOfTerm(Cell stream) {
  std::string text;
  for (TermEndFinder finder;;) {
    const std::string line = read(stream, SIZE_MAX, true);
    state_.requireRoomForText(text.size() + line.size());
    text += line;
    if (finder.endsIn(line) || streams_.atEnd(stream))
      return text;
  }
}

/// Parses a term for the last argument, whose type is in the register after it.
bool Builtins::readInto(uint32_t number, const std::string &text) {
  if (reader_ == nullptr)
    throw Error("this machine has no parser for terms");
  const std::optional<Query> term = reader_->readTerm(text);
  if (!term)
    return false;
  const Imported imported = importQuery(state_, *term, state_.control.universe);
  return answer(number + 1, imported.type) && answer(number, imported.term);
}

int32_t Builtins::runCommand(const std::string &command) {
  streams_.flushAll();
  return std::system(command.c_str());
}

Cell Builtins::argument(uint32_t number) const {
  return state_.reducer.whnf(state_.control.registers[number]);
}

std::string Builtins::printed(uint32_t number) {
  return withoutRaising(state_, [&] {
    TermGraph graph;
    Exporter exporter(state_, streams_, graph);
    const NodeId root = exporter.add(argument(number));
    return Printing{state_.program.symbols, state_.heap.limit()}.term(
        graph, root, [&](uint32_t variable) {
          return fmt::format("_{}",
                             state_.variableNumbers.numberOf(exporter.addresses()[variable]));
        });
  });
}

bool Builtins::answer(uint32_t number, Cell value) {
  return state_.unifier.unify(state_.control.registers[number], value) && state_.unifier.settle();
}

bool Builtins::answer(uint32_t number, std::string value) {
  return answer(number, state_.newString(std::move(value)));
}

} // namespace lfc::runtime
