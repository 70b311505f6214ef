// Each fuzz target takes any bytes as far through the compiler as they go, in memory.
//
// It returns the message with which the input was refused, or "". Anything else that happens, such
// as an exception, is a fault of ours.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "tests/random/makers/dice.h"

namespace lfc::fuzz {

struct Target {
  std::string_view name;
  std::string (*run)(std::string_view input);
  std::string (*generate)(test::Dice &dice);
  std::string (*mutate)(std::string input, test::Dice &dice);
  /// Whether mutants of an input that was refused can still reach what the target is for.
  bool (*isFitParent)(std::string_view input) = [](std::string_view) { return true; };
};

std::span<const Target> targets();

/// The size of the input chooses the encoding.
std::string compileLf(std::string_view input);
/// The meta-theory of LF. The size of the input chooses whether it may be unsafe.
std::string checkProofs(std::string_view input);
/// As plain LF. If not, mutants would only exercise the recovery from errors, as `compileLf` does.
bool isWellTyped(std::string_view input);
/// Each line that starts with `sig ` or `module ` starts a file, and one with `?- ` a goal. The
/// last module is linked; the size of the input chooses whether as one program.
std::string compileLprolog(std::string_view input);
std::string compileWam(std::string_view input);
std::string loadLinked(std::string_view input);
std::string linkObject(std::string_view input);
/// What an object carries for the linker, with one source file.
std::string compileClauses(std::string_view input);
/// Commands for the server, in a folder with nat.elf, sources.cfg and sub/. It returns the first
/// reply that aborts.
std::string serveCommands(std::string_view input);

} // namespace lfc::fuzz
