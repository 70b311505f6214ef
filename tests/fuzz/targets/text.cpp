#include "tests/fuzz/targets/targets.h"

#include <stdexcept>

#include "codegen/compile.h"
#include "codegen/signature.h"
#include "driver/modules/backend.h"
#include "driver/search/query_reader.h"
#include "frontend/encode/names.h"
#include "frontend/lprolog/printer.h"
#include "frontend/meta/theory.h"
#include "ir/wam/text.h"
#include "tests/fuzz/targets/front_ends.h"
#include "tests/fuzz/targets/rewritten.h"

namespace lfc::fuzz {
namespace {

/// Gives `work` new front ends, and returns the message of a limit that stops it, or those of
/// errors.
template <class Work> std::string refusalOf(Work work) {
  FrontEnds frontEnds;
  try {
    work(frontEnds);
  } catch (const ir::LimitError &limit) {
    return limit.what();
  }
  return frontEnds.diagnostics.hasErrors() ? frontEnds.messages : "";
}

encode::Options encodingFor(size_t size) {
  const size_t choice = size % 9;
  if (choice < 4)
    return {.encoding = static_cast<encode::Encoding>(choice)};
  using enum encode::Proofs;
  encode::Options options{.proofs = choice == 4 ? None : choice == 6 ? Compact : Full};
  options.explain = choice == 5;
  options.readable = choice == 7;
  return options;
}

} // namespace

std::string compileLf(std::string_view input) {
  return refusalOf([&](FrontEnds &frontEnds) {
    std::optional<ir::Program> program = frontEnds.readLf(input, encodingFor(input.size()));
    if (!program)
      return;
    if (input.size() % 4 == 0) {
      lprolog::printModule(*program);
      return;
    }
    encode::useQueryNames(program->signature);
    rewritten(codegen::compile(std::move(*program), {}));
  });
}

std::string checkProofs(std::string_view input) {
  return refusalOf([&](FrontEnds &frontEnds) {
    meta::Theory theory(frontEnds.signature, frontEnds.diagnostics,
                        {.isUnsafe = input.size() % 2 == 0, .steps = 100'000});
    lf::Loader loader = frontEnds.lfLoader({.meta = &theory});
    const source::FileId file = frontEnds.addLf(input);
    const lf::Loader::Point start = loader.point();
    loader.loadFile(file);
    if (input.size() % 8 >= 2)
      return;
    // Whatever has been taken back leaves no trace.
    const std::string first = std::exchange(frontEnds.messages, "");
    loader.takeBack(start);
    frontEnds.diagnostics.forgetErrors();
    loader.loadFile(file);
    if (first.empty() != frontEnds.messages.empty())
      throw std::logic_error("a second reading has another verdict");
  });
}

bool isWellTyped(std::string_view input) {
  struct FirstError {};
  FrontEnds frontEnds;
  frontEnds.diagnostics.setScreen(
      [](source::Span, std::string_view) -> bool { throw FirstError(); });
  try {
    frontEnds.lfLoader({}).loadFile(frontEnds.addLf(input));
    return true;
  } catch (const FirstError &) {
    return false;
  }
}

std::string compileLprolog(std::string_view input) {
  try {
    return refusalOf([&](FrontEnds &frontEnds) {
      lprolog::Programs modules = frontEnds.readLprolog(input);
      if (modules.empty())
        return;
      const abi::Module linked =
          rewritten(input.size() % 2 == 0 ? driver::compileTogether(std::move(modules), {}).module
                                          : driver::compileApart(std::move(modules), {}));
      for (const std::string &goal : frontEnds.goals)
        driver::QueryReader(linked, frontEnds.files, frontEnds.diagnostics).readGoal(goal);
    });
  } catch (const abi::Error &error) { // the modules do not fit together
    return error.what();
  }
}

std::string compileWam(std::string_view input) {
  return refusalOf([&](FrontEnds &) {
    ir::wam::Module code = ir::wam::parse(input, "input.wam", codegen::prelude());
    ir::wam::print(code);
    rewritten(codegen::generate(std::move(code)));
  });
}

} // namespace lfc::fuzz
