// The front end alone: what it refuses and where, the layout of types, and its printers.
#include <doctest/doctest.h>

#include "codegen/signature.h"
#include "frontend/lprolog/loader.h"
#include "frontend/lprolog/names.h"
#include "frontend/lprolog/printer.h"
#include "frontend/lprolog/term_reader.h"
#include "frontend/lprolog/type_printer.h"
#include "tests/support/repeat.h"
#include "tests/support/sandbox.h"

namespace lfc::test {
namespace {

/// The module `m`, beside the signature `other`.
struct LoadedModule {
  LoadedModule(const std::string &signature, const std::string &module,
               lprolog::LoadOptions options = {}) {
    const Sandbox sandbox;
    sandbox.write("m.sig", signature);
    sandbox.write("m.mod", module);
    sandbox.write("other.sig", "sig other. exportdef theirs o. type open o.");
    lprolog::Library library(files, diagnostics, [&](const std::string &file) {
      return sandbox.exists(file) ? std::optional(sandbox.path(file)) : std::nullopt;
    });
    program = lprolog::loadModule(library, {"m", {}}, codegen::prelude(), options);
  }

  const ir::Constant &constant(std::string_view name) const {
    const std::vector<ir::Constant> &constants = program->signature.constants;
    return *std::find_if(constants.rbegin(), constants.rend(),
                         [&](const ir::Constant &one) { return one.name == name; });
  }

  std::string messages;
  source::Files files;
  source::Diagnostics diagnostics{files, source::Diagnostics::Style::Tjcc,
                                  [this](std::string_view text) { messages += text; }};
  std::optional<ir::Program> program;
};

const std::string kSignature = "sig m. kind t type. type a t. type succ t -> t. type p t -> o.\n";

} // namespace

TEST_CASE("a wrong module gets a located error") {
  const struct {
    std::string module; // its second line
    const char *message;
  } cases[] = {
      {"p (suc a).", "(2,3) : Error : undeclared constant 'suc'; did you mean 'succ'?"},
      {"type q tt.", "(2,7) : Error : undeclared kind 'tt'"},
      {"p 1.", "(2,0) : Error : argument 1 of 'p' has the wrong type"},
      {"p a a.", "(2,0) : Error : 'p' is given more than its 1 argument"},
      {"succ a.", "(2,0) : Error : this has the wrong type"},
      {"p X :- X = X X.", "Error : 'X' is given more than its 0 arguments"},
      {"p a :- X is \"s\" + \"t\".", "expected: int or real"},
      {"p (a.", "(2,2) : Error : this '(' is not closed"},
      {"p a", "(2,0) : Error : the file ends before the period"},
      {"p a :- 1 = 2 = 3.", "(2,13) : Error : '=' (infix 130) cannot follow '=' (infix 130)"},
      {"p a :- , p a.", "(2,7) : Error : the operator ',' has no left operand"},
      {"p a :- X = 2147483648.", "(2,11) : Error : an integer is at most 2147483647"},
      {"p a :- X = \"open.", "(2,11) : Error : this string is not closed"},
      {"\tp\u00a0a.", "(2,2) : Error : this is U+00A0"},
      {"type q t \u2192 o.", "type '->' instead"},
      {"p a :- X = \u201cs\u201d.", "(2,11) : Error : this is U+201C"},
      {"X a.", "(2,0) : Error : the head of a clause cannot be the variable 'X'"},
      {"p a ; p a.", "(2,4) : Error : the built-in ';' cannot head a clause"},
      {"p a :- not (p a => p a).", "Error : '=>' cannot stand inside an argument"},
      {"type p o.", "m.sig(1,53) : Error : 'p' is declared with two types"},
      {"type p o.", "m.mod(2,5) : Note : this is the declaration with which that disagrees"},
      {"kind t type -> type.", "(2,5) : Error : the kind 't' has arity 1 here, and 0 elsewhere"},
      {"type q list.", "(2,7) : Error : 'list' takes 1 type, and is given 0"},
      {"kind list type. type q list -> o. q nil.", "declared kind 'list' is not the built-in one"},
      {"p (a : k) type b t.", "(2,7) : Error : undeclared kind 'k'"},
      {"typeabbrev t int.", "(2,11) : Error : 't' names both an abbreviation and a kind"},
      {"typeabbrev u list A.", "(2,18) : Error : 'A' is no parameter of 'u'"},
      {"type not t.", "(2,5) : Error : the built-in 'not' cannot be declared again"},
      {"local p.", "(2,6) : Error : 'p' cannot be local"},
      {"closed q.", "(2,7) : Error : 'q' is declared without a type"},
      {"localkind k.", "(2,10) : Error : no declaration gives the arity of 'k'"},
      {"exportdef p.", "(2,10) : Error : 'p' is exportdef here, but not in the signature"},
      {"infixl succ 5.", "(2,7) : Error : 'succ' cannot be infixl, since its type has 1 argument"},
      {"prefix succ 5. prefix succ 6.", "Error : 'succ' is declared both prefix 5 and prefix 6"},
      {"prefix succ 256.", "(2,12) : Error : a precedence is at most 255"},
      {"p a. accumulate other.", "(2,5) : Error : 'accumulate' must come before all"},
      {"accumulate other. theirs.", "(2,18) : Error : 'theirs' is useonly, or another module's"},
      {"import other. open :- theirs => open.", "(2,22) : Error : 'theirs' is useonly"},
      {"accumulate m.", "(2,11) : Error : 'm' includes itself"},
      {"accum_sig absent.", "(2,10) : Error : cannot find 'absent.sig' in the current folder or"},
#ifndef LFC_SANITIZE // ASan reports false errors after a throw from a stack over 64 MB deep
      {"p " + repeat(260'000, "(") + "a" + repeat(260'000, ")") + ".", "nests deeper than"},
      {"p (" + repeat(40, "(f\\ x\\ f (f x)) (") + "succ" + repeat(40, ")") + " a).", "limit"},
#endif
      {"type q " + repeat(20'000, "t -> ") + "o.", "Error : this type nests deeper than"},
  };
  for (const auto &[module, message] : cases) {
    const LoadedModule loaded(kSignature, "module m.\n" + module);
    INFO(loaded.messages.substr(0, 400));
    CHECK(!loaded.program);
    CHECK(contains(loaded.messages, message));
  }
}

TEST_CASE("a wrong signature gets a located error") {
  const std::pair<const char *, const char *> cases[] = {
      {"sig n.", "m.sig(1,4) : Error : the header names 'n', but the file is named 'm'"},
      {"sig m. accum_sig m.", "m.sig(1,17) : Error : 'm' includes itself, in the cycle m -> m"},
      {"sig m. type p o. p.", "m.sig(1,17) : Error : expected a declaration for a signature"},
      {"sig m. exportdef p int.", "m.sig(1,17) : Error : 'p' is exportdef or useonly, so its type"},
      {"sig m. use_sig other. exportdef theirs.", "'theirs' cannot be both exportdef and useonly"},
  };
  for (const auto &[signature, message] : cases) {
    const LoadedModule loaded(signature, "module m.");
    INFO(loaded.messages);
    CHECK(!loaded.program);
    CHECK(contains(loaded.messages, message));
  }
}

TEST_CASE("one run reports each wrong clause") {
  const LoadedModule loaded(kSignature, "module m.\np 1.\np a.\np b.\np \"s\".");
  CHECK(loaded.diagnostics.errorCount() == 3);
}

TEST_CASE("one slip gets one message, and hides no other") {
  const std::string uses = "\nq a.\nq (succ X) :- q X, p X.\n";
  const std::pair<const char *, const char *> cases[] = {
      {"type q t -> o. p/* note */ a.", "(2,16) : Error : this '/*' starts no comment"},
      {"type q t -> o. p X/* it's a type. (see\n below) */ :- p X.", "part of the name 'X/*'"},
      {"type q/* note */ t -> o.", "(2,6) : Error : this '/*' starts no comment"},
      {"type q t -> o/*note*/.", "(2,13) : Error : this '/*' starts no comment"},
      {"A note. It goes on. */\ntype q t -> o.", "no '/*' starts the comment that ends on line 2"},
      {"type q t -> o\ntype r o.", "(3,0) : Error : expected '.'"},
      {"type q t -> o\np a.", "Error : expected '.' at the end of line 2"},
      {"type q t -> o.\np a\np (succ a).", "(3,0) : Error : expected '.' at the end of line 3"},
      {"p a\ntype q t -> o.", "(3,0) : Error : expected '.', found the keyword 'type'"},
      {"type q t. -> o.", "(2,10) : Error : '->' can stand only in a type"},
      {"type q (t -> o.", "(2,14) : Error : expected ')'"},
      {"type q, r, s tt -> o.", "(2,13) : Error : undeclared kind 'tt'"},
      {"kind k. type q k -> o. type r k.", "(2,6) : Error : expected 'type'"},
      {"typ q t -> o.", "did you mean the keyword 'type'?"},
      {"type q t -> o. typ b t. p b.", "did you mean the keyword 'type'?"},
      {"type q: t -> o.", "(2,6) : Error : a name cannot hold ':'"},
      {"type q t -> o. type succ t.", "'succ' is declared with two types"},
      {"", "(3,0) : Error : undeclared constant 'q'"},
      {"type q t -> o. type é t.\np é.\np (succ é).", "(2,20) : Error : the character 'é'"},
      {"type q t -> o. type nil t.\np nil.", "(2,20) : Error : expected a name that can be"},
      {"type q t -> o. type ++ t -> t -> t. infixl ++.\np (a ++ a).", "expected a precedence"},
      {"type q t -> o. p a :- print \"open.", "this string is not closed"},
  };
  for (const auto &[slip, message] : cases) {
    const std::string module = "module m.\n" + (slip + uses);
    const LoadedModule loaded(kSignature, module);
    INFO(module, loaded.messages);
    CHECK(!loaded.program);
    CHECK(loaded.diagnostics.errorCount() == 1);
    CHECK(contains(loaded.messages, message));
    CHECK(LoadedModule(kSignature, module + "p 1.").diagnostics.errorCount() == 2);
  }
}

TEST_CASE(
    "a comment that is never closed is a warning, or the one error if it hides a declaration") {
  const LoadedModule harmless(kSignature + "/* type q o.", "module m. p a.");
  CHECK(harmless.program.has_value());
  CHECK(contains(harmless.messages, "(2,0) : Warning : this comment is never closed"));

  const LoadedModule loaded(kSignature + "/* type q, r o.", "module m. q. r :- q.");
  CHECK(loaded.diagnostics.errorCount() == 1);
  CHECK(contains(loaded.messages, "(2,0) : Error : this comment is never closed"));
  CHECK(!contains(loaded.messages, "Warning"));
}

TEST_CASE("what only looks like a slip is read as it stands") {
  const LoadedModule loaded(kSignature + "type p/*, typ t -> o. type */ t.",
                            "module m.\np/* */.\np\na.\ntyp a.");
  CHECK(loaded.messages == "");
  REQUIRE(loaded.program);
  CHECK(loaded.program->rules.size() == 3);
}

TEST_CASE("a variable that occurs once is a warning on request") {
  const std::string module = "module m.\np Lone :- p _Meant, p _, p Two, p Two.";
  CHECK(LoadedModule(kSignature, module).messages == "");
  const LoadedModule warned(kSignature, module, {.warnOfSingletons = true});
  CHECK(warned.program.has_value());
  CHECK(contains(warned.messages, "(2,2) : Warning : the variable 'Lone' occurs only once"));
  CHECK(warned.messages.find("Warning") == warned.messages.rfind("Warning"));
}

TEST_CASE("a constant carries the type variables that its result hides, from right to left") {
  const LoadedModule loaded(R"(sig m. kind pair type -> type -> type.
    type pr A -> B -> pair A B.   type cast A -> B.   type rel A -> B -> o.
    type one, two A -> B -> list B -> pair A int.)",
                            "module m.");
  REQUIRE(loaded.program);
  CHECK(loaded.constant("pr").typeEnvSize == 0);
  CHECK(loaded.constant("cast").typeEnvSize == 2);
  CHECK(loaded.constant("rel").typeEnvSize == 2);
  CHECK(loaded.constant("rel").type->from()->variable() == ir::VarId{1});
  for (const char *name : {"one", "two"}) {
    const ir::Constant &constant = loaded.constant(name);
    CHECK(constant.typeEnvSize == 1);
    CHECK(constant.type->to()->from()->variable() == ir::VarId{0});
    CHECK(lprolog::TypePrinter(loaded.program->signature).print(constant.type) ==
          "A -> B -> list B -> pair A int");
  }
}

TEST_CASE("a printed module reads back as itself") {
  const std::string signature = R"(sig m.

kind t type.

type lam (t -> t) -> t.
type p t -> list int -> o.
exportdef q A -> o.
)";
  const std::string module = R"(module m.

type x t.

p (lam (x1\ lam (x2\ x1))) (1 :: (2 :: nil)).
p (lam F) L :-
  (pi y\ (pi Z\ p Z nil :- q Z, !) => p y L => p (F y) L),
  (L = nil ; (q "a\"\x0a", q 2.0) ; (sigma W\ q W)).

q x.
)";
  const LoadedModule loaded(signature, module);
  REQUIRE(loaded.messages == "");
  CHECK(lprolog::printSignature(loaded.program->signature) == signature);
  CHECK(lprolog::printModule(*loaded.program) == module);
}

TEST_CASE("names stay data in a printed module") {
  ir::Program program{codegen::prelude()};
  ir::Signature &signature = program.signature;
  signature.name = "m";
  signature.add(ir::Kind{"o"});
  const ir::Term *proposition = signature.terms.sort(ir::pervasive::kProposition);
  const std::pair<const char *, const char *> spellings[] = {{"a. type b", "a__type_b'"},
                                                             {"a__type_b", "a__type_b"},
                                                             {"type", "type'"},
                                                             {"true", "true'"},
                                                             {"X", "c_X"},
                                                             {"/*", "c_/*"},
                                                             {"1%", "c_1_"},
                                                             {"size", "size"},
                                                             {"size", "size'"}};
  for (const auto &spelling : spellings) {
    const ir::ConstId id = signature.add(ir::Constant{spelling.first, proposition});
    program.rules.push_back(
        {.clause = {.head = signature.terms.constant(id)}, .origin = {.label = "label\nfail."}});
  }
  const LoadedModule loaded(lprolog::printSignature(signature), lprolog::printModule(program));
  REQUIRE(loaded.messages == "");
  REQUIRE(loaded.program->rules.size() == std::size(spellings));
  for (size_t i = 0; i < std::size(spellings); ++i)
    CHECK(loaded.program->signature[loaded.program->rules[i].clause.predicate()].name ==
          spellings[i].second);

  signature.name = "m. type";
  CHECK_THROWS_AS(lprolog::printSignature(signature), ir::LimitError);
}

TEST_CASE("queries are typed, and answers are read without types") {
  LoadedModule loaded(kSignature, "module m. type hidden t.");
  ir::Signature &signature = loaded.program->signature;
  lprolog::TermReader reader(signature, loaded.diagnostics);
  const auto text = [&](const char *content) { return loaded.files.add("query", content); };

  const std::optional<lprolog::TypedTerm> goal = reader.readGoal(text("p ((x\\ x) Y), p _, p Y."));
  REQUIRE(goal);
  CHECK(goal->variables == std::vector<std::string>{"Y", "_"});
  CHECK(goal->term->args()[0]->args()[0] == goal->term->args()[1]);
  CHECK(lprolog::TypePrinter(signature).print(reader.readTerm(text("[succ]."))->type) ==
        "list (t -> t)");
  CHECK(!reader.readGoal(text("succ a.")));
  CHECK(!reader.readGoal(text("p hidden.")));

  std::vector<std::string> variables{"X"};
  const ir::Term *answer = reader.readAnswer(text("W1\\ _T1 W1 <lc-0-1> X"), variables);
  REQUIRE(answer != nullptr);
  CHECK(variables == std::vector<std::string>{"X", "_T1", "<lc-0-1>"});
  CHECK(answer->body()->args()[0] == signature.terms.bound(1));
  CHECK(answer->body()->args()[2] == signature.terms.variable(ir::VarId{0}));
}

} // namespace lfc::test
