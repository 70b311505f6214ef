// Builds programs in every way, runs queries on both simulators, and compares the answers.
//
// A transcript in programs/ gives each file after a line `@ NAME`, and each query of the module
// `top` after `? `, with a line for each answer. `?? ` marks a query that tjsim itself gets wrong.
#include <sstream>

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "os/files.h"
#include "tests/support/repeat.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

struct Exchange {
  std::string query;
  std::string answers;
  bool isBeyondTjsim = false;
};

/// Leaves a line for each answer, with its bindings between commas.
std::string condense(const std::string &output) {
  std::string answers;
  std::istringstream lines(output);
  for (std::string line; std::getline(lines, line);) {
    if (line == "The answer substitution:")
      answers += answers.empty() ? "" : "\n";
    else if (contains(line, " = "))
      answers += (answers.empty() || answers.back() == '\n' ? "" : ", ") + line;
  }
  return (answers.empty() ? "no" : answers) + '\n';
}

class Transcript {
public:
  explicit Transcript(const std::string &text) {
    std::vector<std::pair<std::string, std::string>> files;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      if (line.starts_with("@ "))
        files.emplace_back(line.substr(2), "");
      else if (line.starts_with('?'))
        exchanges_.push_back({line.substr(line.find(' ') + 1), "", line.starts_with("??")});
      else if (!files.empty())
        (exchanges_.empty() ? files.back().second : exchanges_.back().answers) += line + '\n';
    }
    REQUIRE(!exchanges_.empty());
    for (const auto &[name, content] : files) {
      sandbox_.write(name, content);
      if (name.ends_with(".mod"))
        modules_.push_back(name);
    }
  }

  static Transcript named(std::string_view name) {
    return Transcript(os::readFile(sourcePath(fmt::format("tests/lprolog/programs/{}.txt", name))));
  }

  const std::vector<std::string> &modules() const { return modules_; }

  void build(const Words &command) const { REQUIRE(sandbox_.succeed(command) == ""); }

  /// One run takes all queries, each followed by one whose answer marks the end.
  void ask(const std::string &simulator) const {
    std::vector<std::string> command{simulator, "-b", "top"};
    std::vector<const Exchange *> asked;
    for (const Exchange &exchange : exchanges_) {
      if (exchange.isBeyondTjsim && simulator != "lfsim")
        continue;
      command.insert(command.end(), {"-s", exchange.query, "-s", "End = 0."});
      asked.push_back(&exchange);
    }
    const ProcessResult result = sandbox_.run(command);
    INFO(simulator);
    CHECK(result.err == "");
    CHECK(result.status == 0);
    std::string rest = result.out;
    for (const Exchange *exchange : asked) {
      constexpr std::string_view kEnd = "The answer substitution:\nEnd = 0\n";
      const size_t end = rest.find(kEnd);
      INFO(exchange->query.substr(0, 100));
      REQUIRE(end != std::string::npos);
      CHECK(condense(rest.substr(0, end)) == exchange->answers);
      rest.erase(0, end + kEnd.size());
    }
  }

  void checkEveryBuild() const {
    const std::optional<std::string> tjlink = findPeer("tjlink");
    const std::optional<std::string> tjsim = findPeer("tjsim");
    for (const std::string level : {"-O0", "-O2"}) {
      INFO("objects at ", level);
      for (const std::string &module : modules_)
        build({"lfc", level, module});
      for (const std::string linking : {"-O0", "-O2"}) {
        build({"lflink", linking, "top"});
        ask("lfsim");
      }
      if (tjlink && tjsim) {
        build({*tjlink, "top"});
        ask(*tjsim);
      }
      INFO("and then as a whole");
      build({"lfc", level, "--emit=lp", "top"});
      ask("lfsim");
      if (tjsim)
        ask(*tjsim);
    }
  }

private:
  Sandbox sandbox_;
  std::vector<std::string> modules_;
  std::vector<Exchange> exchanges_;
};

} // namespace

TEST_CASE("programs give their answers however they are built") {
  for (const std::string name : {"control", "assumptions", "types", "accumulation", "imports",
                                 "binders", "faults", "repeated_kinds"}) {
    INFO(name);
    Transcript::named(name).checkEveryBuild();
  }
}

TEST_CASE("objects link with those of tjcc") {
  const std::optional<std::string> tjcc = findPeer("tjcc");
  const std::optional<std::string> tjlink = findPeer("tjlink");
  const std::optional<std::string> tjsim = findPeer("tjsim");
  if (!tjcc || !tjlink || !tjsim)
    return;
  const Transcript transcript = Transcript::named("accumulation");
  const std::vector<std::string> &modules = transcript.modules();
  for (unsigned ours = 1; ours + 1 < 1U << modules.size(); ++ours) {
    CAPTURE(ours);
    for (size_t i = 0; i < modules.size(); ++i)
      transcript.build({(ours >> i & 1) != 0 ? "lfc" : *tjcc, modules[i]});
    transcript.build({*tjlink, "top"});
    transcript.ask(*tjsim);
  }
}

TEST_CASE("an exportdef predicate that is accumulated along two paths links") {
  const Transcript transcript(R"(
@ library.sig
sig library. exportdef base int -> o.
@ library.mod
module library. base 4.
@ user.sig
sig user. accum_sig library. type twice int -> o.
@ user.mod
module user. accumulate library. twice R :- base B, R is B + B.
@ top.sig
sig top. accum_sig user.
@ top.mod
module top. accumulate library, user.
? twice R.
R = 8
)");
  for (const std::string &module : transcript.modules())
    transcript.build({"lfc", module});
  for (const std::string linking : {"-O0", "-O2"}) {
    transcript.build({"lflink", linking, "top"});
    transcript.ask("lfsim");
  }
  transcript.build({"lfc", "--emit=lp", "top"});
  transcript.ask("lfsim");
}

TEST_CASE("a query may assume clauses for a predicate of an object") {
  const Transcript transcript("@ top.sig\nsig top. type p, q int -> o.\n"
                              "@ top.mod\nmodule top. p 1. q X :- p X.\n"
                              "? p 2 => q R.\nR = 2\nR = 1\n");
  transcript.build({"lfc", "top"});
  for (const std::string linking : {"-O0", "-O2"}) {
    transcript.build({"lflink", linking, "top"});
    transcript.ask("lfsim");
  }
}

TEST_CASE("a few of an accumulated module's many predicates can be exported again") {
  Transcript("@ library.sig\nsig library." + repeat(300, " type p{0} int -> o.") +
             "\n@ library.mod\nmodule library." + repeat(300, " p{0} {0}.") +
             "\n@ top.sig\nsig top. type p40, p300 int -> o.\n"
             "@ top.mod\nmodule top. accumulate library.\n? p40 R ; p300 R.\nR = 40\nR = 300\n")
      .checkEveryBuild();
}

TEST_CASE("nothing wraps past 255") {
  constexpr int kMany = 300;
  const auto each = [](std::string_view pattern) { return repeat(kMany, pattern); };
  Transcript(
      "@ top.sig\nsig top. kind t type. type slots, fields, binders, depth, cases, arguments, "
      "predicates, assumed, captures int -> o.\n" +
      each("type open{0} int -> o. type c{0} t.\n") +
      "@ top.mod\nmodule top. type s t -> t. type next int -> int -> o. type count t -> int -> o."
      "type number t -> int -> o. type big (t -> t) -> o. type sum int -> o.\n"
      "type wide " +
      each("int -> ") + "t. type many " + each("int -> ") +
      "int -> o.\n"
      "next X Y :- Y is X + 1.\n"
      "slots R :- X0 = 0, " +
      each("next X{2} X{0}, ") + "R is 0" + each(" + X{0}") +
      ".\n"
      "fields R :- T = wide" +
      each(" {0}") + ", T = wide" + each(" X{0}") +
      ", R is X1 + X300.\n"
      "binders R :- F = (" +
      each("x{0}\\ ") + "x1 - x300), R is F" + each(" {0}") +
      ".\n"
      "big y\\ " +
      each("s (") + "y" + each(")") +
      ".\n"
      "count c1 0. count (s X) N :- count X M, N is M + 1.\n"
      "depth R :- big F, count (F c1) R.\n" +
      each("number c{0} {0}. open{0} {0}.\n") +
      "cases R :- number c1 R ; number c256 R ; number c300 R.\n"
      "many" +
      each(" X{0}") +
      " R :- R is X1 + X300.\n"
      "arguments R :- many" +
      each(" {0}") +
      " R.\n"
      "predicates R :- open1 R ; open256 R ; open300 R.\n"
      "assumed R :- " +
      each("open{0} 0 => ") +
      "predicates R.\n"
      "captures R :- " +
      each("next {2} X{0}, ") + "((sum R :- R is 0" + each(" + X{0}") +
      ") => sum R).\n"
      "? slots R.\nR = 45150\n? fields R.\nR = 301\n? binders R.\nR = -299\n? depth R.\nR = 300\n"
      "? cases R.\nR = 1\nR = 256\nR = 300\n? arguments R.\nR = 301\n"
      "? predicates R.\nR = 1\nR = 256\nR = 300\n"
      "? assumed R.\nR = 0\nR = 1\nR = 0\nR = 256\nR = 0\nR = 300\n? captures R.\nR = 45150\n")
      .checkEveryBuild();
}

TEST_CASE("a list of 100,000 elements compiles and runs") {
  const Transcript transcript(
      "@ top.sig\nsig top. type main int -> o.\n@ top.mod\nmodule top.\n"
      "type last list A -> A -> o. last [X] X. last [_ | T] X :- last T X.\n"
      "main R :- last [" +
      repeat(99'999, "{0}, ") + "100000] R.\n? main R.\nR = 100000\n");
  transcript.build({"lfc", "--emit=lp", "top"});
  transcript.ask("lfsim");
}

} // namespace lfc::test
