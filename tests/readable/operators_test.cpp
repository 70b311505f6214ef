// Which constants stay operators under --readable, and that their terms read back.
#include "tests/readable/readable.h"

namespace lfc::test {
namespace {

const std::string kSums = R"(t : type.  a : t.  b : t.
  + : t -> t -> t.  %infix left 10 +.
  × : t -> t -> t.  %infix right 20 ×.
  ⇓ : t -> t -> type.  %infix none 0 ⇓.
  swap : A + B ⇓ B × A.
  d = (a + b) × a + b.
)";

TEST_CASE("an operator must take its operands and nothing else") {
  const Readable project(kSums + R"(
    ok : t -> type.  %postfix 1 ok.
    then : A ⇓ B -> B ⇓ C -> A ⇓ C.  %infix left 2 then.
    ∘ : (t -> t) -> (t -> t) -> t -> t.  %infix left 3 ∘.
    box : t -> type.  wrap : box A -> t.  %prefix 5 wrap.)");
  const auto operators = [&](const Words &flags) {
    const std::string signature = project.signature(flags);
    std::string found;
    for (size_t at = 0; (at = signature.find("fix", at + 1)) != std::string::npos;) {
      const size_t start = signature.rfind('\n', at) + 1;
      found += signature.substr(start, signature.find('\n', at) - start);
    }
    return found;
  };
  const std::string objects = "infixl plus 151.infixr times 161.";
  for (const char *flag : {"--encoding=full", "--encoding=indexed", "--encoding=typed"})
    CHECK(operators({flag}) == objects);
  for (const char *flag : {"--no-proofs", "--encoding=simple", "--encoding=optimized"})
    CHECK(operators({flag}) == objects + "infix down 141.postfixl ok 142.");
}

TEST_CASE("operators are kept in each form of output") {
  const Readable project(kSums);
  const std::string value = "b times (a plus b) times a";
  const std::string query = "sigma D\\ sigma P\\ def_d D, ";
  for (const auto &[flag, goal] : {std::pair{"--encoding=full", "down D X P"},
                                   {"--encoding=indexed", "down D X P"},
                                   {"--encoding=typed", "down P D X"},
                                   {"--encoding=optimized", "hastype P (D down X)"},
                                   {"--encoding=simple", "hastype P (D down X)"},
                                   {"--no-proofs", "D down X"}}) {
    project.compile({flag});
    project.expect(query + goal, value);
    project.compile({flag, "--emit=ir"});
    project.succeed({"lfc", "m.wam", "-o", "text.lp"});
    project.expect(query + goal, value, "text");
    project.compile({flag, "--emit=lpo"});
    project.succeed({"lflink", "m"});
    project.expect(query + goal, value);
    if (flag != std::string_view("--no-proofs") && project.buildWithTeyjus({flag}))
      project.expect(query + goal, value);
  }
}

TEST_CASE("a lambda Prolog module uses the operators and definitions that it accumulates") {
  const Readable project(kSums);
  project.write("top.sig", "sig top. accum_sig m. type go list t -> o.");
  project.write("top.mod", "module top. accumulate m. go (Y :: D plus a :: nil) :- "
                           "def_d D, a plus b down Y.");
  const std::string value = "b times a :: (a plus b) times a plus b plus a :: nil";
  project.succeed({"lfc", "--readable", "--no-proofs", "--emit=lp", "top"});
  project.expect("go X", value, "top");
  if (!findPeer("tjcc") || !findPeer("tjlink"))
    return;
  project.succeed({"lfc", "--readable", "--no-proofs", "m"});
  project.succeed({"tjcc", "top"});
  project.succeed({"tjlink", "top"});
  project.expect("go X", value, "top");
}

/// Each definition d0, d1, ... is printed, and what is printed is that definition again.
void checkReadsBack(const Readable &project, size_t count) {
  Words queries;
  for (size_t at = 0; at < count; ++at)
    queries.push_back(fmt::format("def_d{} X", at));
  for (const std::string &simulator : simulators()) {
    const Words printed = project.values(simulator, queries);
    REQUIRE(printed.size() == count);
    Words again;
    for (size_t at = 0; at < count; ++at)
      again.push_back(fmt::format("X = {}, {}", printed[at], queries[at]));
    CHECK(project.values(simulator, again) == printed);
  }
}

TEST_CASE("any operator inside any other reads back") {
  std::string text = "t : type. a : t. lam : (t -> t) -> t. %prefix 5 lam.\n";
  Words shapes = {"(lam [x] {})"};
  for (const int precedence : {0, 5, 9999}) {
    for (const char *side : {"left", "right", "none"}) {
      text += fmt::format("{0}{1} : t -> t -> t. %infix {0} {1} {0}{1}.\n", side, precedence);
      shapes.push_back(fmt::format("({{}} {}{} a)", side, precedence));
      shapes.push_back(fmt::format("(a {}{} {{}})", side, precedence));
    }
    for (const char *side : {"pre", "post"})
      text += fmt::format("{0}{1} : t -> t. %{0}fix {1} {0}{1}.\n", side, precedence);
    shapes.push_back(fmt::format("(pre{} {{}})", precedence));
    shapes.push_back(fmt::format("({{}} post{})", precedence));
  }
  size_t count = 0;
  for (const std::string &outer : shapes)
    for (const std::string &inner : shapes)
      text += fmt::format("d{} = {}.\n", count++,
                          fmt::format(fmt::runtime(outer), fmt::format(fmt::runtime(inner), "a")));
  const Readable project(text);
  project.compile();
  checkReadsBack(project, count);

  // The real tjcc's code cannot call so many predicates.
  project.compile({"--emit=lprolog"});
  project.compileExport();
  checkReadsBack(project, count);
}

TEST_CASE("precedences keep their order, and need parentheses only where there is no room") {
  for (const int levels : {115, 200}) {
    std::string text = "t : type. a : t.\n";
    for (int level = 0; level < levels; ++level)
      text += fmt::format("o{0} : t -> t -> t. %infix left {1} o{0}.\n", level, level * 50);
    for (int level = 1; level < levels; ++level)
      text += fmt::format("d{0} = a o{0} a o{1} a.\n", level - 1, level);
    const Readable project(text);
    project.compile();
    checkReadsBack(project, levels - 1);
    project.expect("def_d0 X", levels == 115 ? "a o0 a o1 a" : "a o0 (a o1 a)");
    project.expect("def_d113 X", "a o113 a o114 a");
    CHECK_CONTAINS(project.signature(), levels == 115 ? "infixl o0 141." : "infix o85 141.");
  }
}

TEST_CASE("a constant that stores no implicit argument keeps its fixity") {
  const Readable project("t : type. a : t. g : t -> t -> t. box : t -> type. put : box X. "
                         "and : box X -> box Y -> box (g X Y). %infix right 5 and. "
                         "then : box X -> box Y -> box Y. %infix right 4 then. "
                         "pair : box (g X Y) = put and put. "
                         "last : box (g a a) = (put : box a) then pair.");
  project.compile({"--proofs=compact"});
  project.expect("def_pair _F, X = _F a a", "put and put");
  project.expect("def_last X", "then a put (put and put)");
}

} // namespace
} // namespace lfc::test
