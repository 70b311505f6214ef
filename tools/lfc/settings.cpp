#include "tools/lfc/settings.h"

#include <algorithm>
#include <filesystem>

#include <fmt/format.h>
#include <llvm/ADT/STLExtras.h>

#include "os/console.h"
#include "os/files.h"
#include "tools/terminal/pass_options.h"

namespace lfc::tools {
namespace {

constexpr std::string_view kNotes =
    "A FILE is an LF file, a .cfg that lists such files, or a .wam from --emit=ir. The output goes "
    "to the current folder, and is named after the last FILE. A FILE that is - is standard "
    "input.\n\n"
    "A NAME is a lambda Prolog module, NAME.mod with NAME.sig, sought in the current folder and "
    "then in the folders of TJPATH. It becomes NAME.lpo, as with tjcc. Where there is a NAME.elf "
    "or NAME.cfg and no NAME.mod, that becomes NAME.lpo and NAME.sig.\n\n"
    "The exit status is 0 on success, 1 for a fault in the input or a failed query, and 2 for a "
    "wrong call.";

uint64_t positiveNumber(std::string_view text) {
  uint64_t number = 0;
  storeNumber(number)(text);
  if (number == 0 || number > UINT32_MAX)
    throw UsageError(fmt::format("expected a number from 1 to {}", UINT32_MAX));
  return number;
}

/// Which options were given, as far as they exclude others.
struct Given {
  bool check = false;
  bool run = false;
  bool solutions = false;
  bool server = false;
  bool meta = false;
  bool unsafe = false;
};

std::vector<Option> outputOptions(Settings &settings) {
  using driver::Form;
  using driver::RuleStyle;
  return {
      {"-o", "--output", "FILE", "write FILE, whose stem names the module; - is standard output",
       storeText(settings.output)},
      {"", "--emit", "FORM",
       "lp (linked bytecode), lpo (an object and its .sig), sig, lprolog (a .mod and its .sig) or "
       "ir (a .wam)",
       storeChoice<std::optional<Form>>(settings.emit, {{"lp", Form::Linked},
                                                        {"lpo", Form::Object},
                                                        {"sig", Form::Signature},
                                                        {"lprolog", Form::Lprolog},
                                                        {"ir", Form::Wam}})},
      {"", "--depfile", "FILE", "also write a Make rule that lists the files read",
       storeText(settings.depfile)},
      {"", "--depfile-style", "STYLE", "make (the default), or ninja, which is CMake's too",
       storeChoice<RuleStyle>(settings.depfileStyle,
                              {{"make", RuleStyle::Make}, {"ninja", RuleStyle::Ninja}})},
  };
}

std::vector<Option> modeOptions(Settings &settings, Given &given) {
  return {
      {"", "--check", "", "type-check only", storeTrue(given.check)},
      {"", "--meta", "", "also check %mode, %worlds, %total and the rest of the meta-theory",
       storeTrue(given.meta)},
      {"", "--unsafe", "", "allow %trustme, %thaw and %assert", storeTrue(given.unsafe)},
      {"", "--run", "", "run each %query and %solve, and print the answers", storeTrue(given.run)},
      {"", "--server", "",
       "speak the protocol of twelf-server on standard input and output, with --meta",
       storeTrue(given.server)},
      {"-q", "--query", "TYPE", "answer this query instead; may be repeated",
       appendText(settings.queries)},
      {"-n", "--solutions", "N", "show up to N solutions of each -q, or 'all'; the default is 1",
       [&](std::string_view text) {
         given.solutions = true;
         settings.solutions = text == "all" ? std::nullopt : std::optional(positiveNumber(text));
       }},
      {"-i", "--interactive", "", "read queries at a prompt instead",
       storeTrue(settings.interactive)},
  };
}

std::vector<Option> searchOptions(driver::Options &options) {
  using driver::Code;
  using driver::Vm;
  return {
      {"", "--verify", "", "type-check each answer", storeTrue(options.verify)},
      {"", "--fold", "", "print answers with the names of definitions", storeTrue(options.fold)},
      {"", "--trace", "FAMILY",
       "show each search on stderr; with FAMILY, only its goals; may be repeated",
       [&](std::string_view family) {
         options.trace = options.trace.value_or(driver::Trace());
         if (!family.empty())
           options.trace->families.emplace_back(family);
       },
       true},
      {"", "--trace-depth", "N", "trace, and only the goals up to that depth",
       [&](std::string_view text) {
         options.trace = options.trace.value_or(driver::Trace());
         options.trace->depth = positiveNumber(text);
       }},
      {"", "--profile", "",
       "at the end, show the tries, successes and time of each family and rule on stderr",
       storeTrue(options.profile)},
      {"", "--code", "SORT",
       "run queries on quick code, on whole programs, or on whichever repays it (auto, the "
       "default)",
       storeChoice<Code>(options.code,
                         {{"auto", Code::Auto}, {"quick", Code::Quick}, {"whole", Code::Whole}})},
      {"", "--vm", "MACHINE", "run queries on embedded (the default), or on the tjsim on PATH",
       storeChoice<Vm>(options.vm, {{"embedded", Vm::Embedded}, {"tjsim", Vm::Tjsim}})},
      {"", "--memory", "MB", "stop a search that needs more than so many mebibytes",
       [&](std::string_view text) { options.memoryLimit = positiveNumber(text) << 20; }},
  };
}

std::vector<Option> compilerOptions(driver::Options &options) {
  using encode::Encoding;
  using encode::Proofs;
  return {
      {"", "--encoding", "NAME", "simple, optimized, typed, indexed or full (the default)",
       storeChoice<Encoding>(options.encoding.encoding, {{"simple", Encoding::Simple},
                                                         {"optimized", Encoding::Optimized},
                                                         {"typed", Encoding::Typed},
                                                         {"indexed", Encoding::Indexed},
                                                         {"full", Encoding::Full}})},
      {"", "--proofs", "FORM",
       "full (the default), compact (without the implicit arguments that types determine) or none",
       storeChoice<Proofs>(
           options.encoding.proofs,
           {{"full", Proofs::Full}, {"compact", Proofs::Compact}, {"none", Proofs::None}})},
      {"", "--no-proofs", "", "give predicates no proof argument, as --proofs=none does",
       storeValue(options.encoding.proofs, Proofs::None)},
      {"", "--readable", "",
       "spell names in words, keep operators, and give each definition d a predicate def_d",
       storeTrue(options.encoding.readable)},
      {"", "--strip", "", kHelpOfStrip, storeTrue(options.strip)},
      {"-Wall", "", "", "warn of a variable that occurs once in its clause",
       storeTrue(options.warnOfSingletons)},
      {"-p", "--path", "FOLDER", "ignored, as by tjcc", [](std::string_view) {}},
  };
}

std::vector<Option> optionsFor(Settings &settings, Given &given) {
  std::vector<Option> all = outputOptions(settings);
  llvm::append_range(all, modeOptions(settings, given));
  llvm::append_range(all, searchOptions(settings.options));
  llvm::append_range(all, compilerOptions(settings.options));
  addPassOptions(all, settings.options.optimizer);
  return all;
}

void refuse(bool isWrong, const char *message) {
  if (isWrong)
    throw UsageError(message);
}

void chooseMode(Settings &settings, const Given &given) {
  const bool runs = given.run || settings.interactive || !settings.queries.empty();
  const bool writes = settings.emit || !settings.output.empty() || !settings.depfile.empty();
  refuse(given.server && (given.check || runs || writes || !settings.inputs.empty()),
         "--server takes its files and queries from its commands, so it excludes any FILE, "
         "--check, --run and -o");
  refuse(given.check && runs, "--check runs no query, so it excludes --run, -q and -i");
  refuse((given.check || runs) && writes,
         "--check and --run write no file, so they exclude -o, --emit and --depfile");
  refuse(settings.options.verify && !runs, "--verify checks answers, so it needs --run");
  const driver::Options &options = settings.options;
  refuse((options.fold || options.trace || options.profile) && !runs,
         "--fold, --trace and --profile are about queries, so they need --run");
  refuse((options.trace || options.profile || options.code == driver::Code::Quick) &&
             !options.allowsQuickCode(),
         "--trace, --profile and --code=quick need --vm=embedded and --encoding=full");
  refuse(given.solutions && settings.queries.empty(), "-n counts the solutions of -q");
  refuse(!settings.options.encoding.hasProofs() && settings.options.encoding.hasTypingGoals(),
         "--no-proofs needs --encoding=full: the typing goals of the others check proof arguments");
  refuse((given.check || runs) && settings.inputs.empty(), "no input file");
  settings.mode = given.server  ? Mode::Serve
                  : runs        ? Mode::Run
                  : given.check ? Mode::Check
                                : Mode::Compile;
}

void chooseMetaTheory(Settings &settings, const Given &given) {
  const bool isChecked = given.meta || given.server;
  refuse(given.unsafe && !isChecked,
         "--unsafe is about the meta-theory, so it needs --meta or --server");
  if (isChecked)
    settings.options.meta = {.isUnsafe = given.unsafe};
}

void checkStandardStreams(const Settings &settings) {
  refuse(std::ranges::count(settings.inputs, os::kStandardStream) > 1,
         "- is standard input, which can be read only once");
  refuse(settings.readsStandardInput() && settings.interactive,
         "-i reads queries from standard input, so - cannot be a file too");
  refuse(settings.readsStandardInput() && settings.inputs.size() == 1 &&
             settings.mode == Mode::Compile && settings.output.empty(),
         "standard input has no name to give the output: add -o FILE, or -o -");
  refuse(settings.output == os::kStandardStream && !settings.depfile.empty(),
         "--depfile needs a file as the target of its rule, so it excludes -o -");
}

} // namespace

bool Settings::readsStandardInput() const {
  return std::ranges::count(inputs, os::kStandardStream) > 0;
}

Settings parseSettings(int argc, char **argv) {
  Settings settings;
  Given given{.server = argc > 0 && std::filesystem::path(argv[0]).filename() == "twelf-server"};
  settings.inputs = parseCommandLine(
      {.program = "lfc",
       .usage = {"[options] FILE...", "--check FILE...", "--run [-q TYPE | -i] [options] FILE...",
                 "[options] NAME", "--server"},
       .summary = "Compile LF and lambda Prolog to Teyjus bytecode, or run LF queries.",
       .options = optionsFor(settings, given),
       .notes = kNotes},
      argc, argv);
  chooseMode(settings, given);
  chooseMetaTheory(settings, given);
  checkStandardStreams(settings);
  settings.options.encoding.explain = settings.options.optimizer.explain;
  const bool isStdoutTaken =
      settings.output == os::kStandardStream || settings.depfile == os::kStandardStream;
  settings.options.optimizer.report = isStdoutTaken ? os::writeStderr : os::writeStdout;
  return settings;
}

} // namespace lfc::tools
