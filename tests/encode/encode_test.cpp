// The clauses that each encoding gives, as the lambda Prolog printer shows them.
#include "frontend/encode/answers.h"
#include "frontend/encode/names.h"
#include "frontend/lf/print.h"
#include "tests/encode/loaded.h"

namespace lfc::test {
namespace {

const std::string kLists = "nat : type. z : nat. s : nat -> nat. "
                           "list : type. e : list. cons : nat -> list -> list. "
                           "app : list -> list -> list -> type. "
                           "app/c : {X} {L} {K} {M} app L K M -> app (cons X L) K (cons X M). ";

std::vector<std::string> namesOf(const ir::Signature &signature, ir::Scope scope) {
  std::vector<std::string> names;
  for (const ir::Constant &constant : signature.constants)
    if (constant.scope == scope)
      names.push_back(constant.name);
  return names;
}

TEST_CASE("each encoding of one clause") {
  expectClause(kLists, {Encoding::Simple},
               "hastype (app/c X L K M P) (app (cons X L) K (cons X M)) :- hastype P (app L K M), "
               "hastype M list, hastype K list, hastype L list, hastype X nat.");
  expectClause(kLists, {Encoding::Optimized},
               "hastype (app/c X L K M P) (app (cons X L) K (cons X M)) :- hastype P (app L K M).");
  expectClause(kLists, {Encoding::Typed},
               "app (app/c X L K M P) (cons X L) K (cons X M) :- app P L K M.");
  for (const Encoding encoding : {Encoding::Indexed, Encoding::Full})
    expectClause(kLists, {encoding},
                 "app (cons X L) K (cons X M) (app/c X L K M P) :- app L K M P.");
  expectClause(kLists, {.proofs = Proofs::None}, "app (cons X L) K (cons X M) :- app L K M.");
}

TEST_CASE("only a rigid occurrence spares a variable its typing goal") {
  const std::string base = "t : type. a : t. l : (t -> t) -> t. p : t -> type. "
                           "q : (t -> t -> t) -> type. h : ((t -> t) -> t) -> type. ";
  const std::pair<const char *, const char *> cases[] = {
      {"c : {F:t -> t} p (l [x] F x).", "p (l F) (c F)."},
      {"c : {F:t -> t -> t} q [x] [y] F y x.", "q (x\\ x1\\ F x1 x) (c F)."},
      {"c : {X:t} h [f] f X.", "h (x\\ x X) (c X)."},
      {"c : {F:t -> t -> t} q [x] [y] F x x.",
       "(c F) :- pi u\\ t u => pi u1\\ t u1 => t (F u u1)."},
      {"c : {X:t} {F:t -> t} p (F X).", "(c X F) :- (pi u\\ t u => t (F u)), t X."},
      {"c : {X:t} p X -> p a.", "p a (c X P) :- p X P, t X."},
  };
  for (const auto &[declaration, clause] : cases)
    expectClause(base + declaration, {Encoding::Indexed}, clause);
}

TEST_CASE("the paper's counter-example keeps its typing goal") {
  // With num_n for X, `X z` has the type `num z`, and yet X has not the type `nat -> num z`.
  const std::string source = "nat : type. z : nat. num : nat -> type. num_n : {n:nat} num n. "
                             "p : num z -> type. c : {X:nat -> num z} p (X z).";
  expectClause(source, {Encoding::Optimized},
               "hastype (c X) (p (X z)) :- pi u\\ hastype u nat => hastype (X u) (num z).");
}

TEST_CASE("goals, assumptions, definitions and cuts under the full encoding") {
  const std::string base = "t : type. a : t. p : t -> type. q : t -> type. ";
  const std::pair<const char *, const char *> cases[] = {
      {"c : {X} q X <- p X <- p a.", "q X (c X P P1) :- p X P1, p a P."},
      {"c : q a <- {x} p x -> q x.", "q a (c P) :- pi x\\ pi u\\ p x u => q x (P x u)."},
      {"c : q a <- {x:t} q a.", "q a (c P) :- pi u\\ t u => q a (P u)."},
      {"d = a. %abbrev both = [x] p x -> q x. c : both d.", "q a (c P) :- p a P."},
      {"c : {X} p X. %clause d : p a = c a.", "p X (c X). p a d."},
      {"%deterministic p. c : p a <- (p a -> q a).",
       "p a (c P) :- (pi u\\ (p a u :- !) => q a (P u)), !."},
      {"%query 0 * p Y -> q X.", "query1 Y X Proof :- pi u\\ p Y u => q X (Proof u)."},
  };
  for (const auto &[declarations, clause] : cases)
    expectClause(base + declarations, {}, clause);
  expectClause(base + "c : q a <- {x} p x -> q x.", {.proofs = Proofs::None},
               "q a :- pi x\\ p x => q x.");
}

TEST_CASE("a defined family has its own clauses, unless typing goals must see through it") {
  const std::string source =
      "t : type. a : t. p : t -> type. q : t -> type. "
      "both = [x] p x -> q x. c : both a. d : p a <- both a. %clause e = d c.";
  expectClause(source, {}, "both a c.");
  expectClause(source, {}, "p a (d P) :- both a P.");
  expectClause(source, {Encoding::Indexed}, "q a (c P) :- p a P.");
  expectClause(source, {Encoding::Indexed}, "p a (d (x\\ c x)).");
}

TEST_CASE("remarks say which typing goals went") {
  Loaded loaded("t : type. p : t -> type. c : {X} {Y} p X -> p Y.");
  CHECK(loaded.program({.encoding = Encoding::Typed, .explain = true}).rules[0].remarks ==
        Names{"no typing goal for Y: rigid in the conclusion",
              "a typing goal for X: not rigid in the conclusion"});
  CHECK(loaded.program({.explain = true}).rules[0].remarks ==
        Names{"no typing goal for X, Y: found by unification, or left open"});
}

TEST_CASE("a query's view copies only the families that differ there") {
  const std::string base = "p : type. q : type. r : type. other : type. r/ : r. q/ : q <- p <- r. ";
  const std::pair<const char *, Names> cases[] = {
      {"%query 0 * q. other/ : other.", {}},
      {"%query 0 * q. %query 0 * q. p/ : p.", {"q", "p"}},
      {"%query 0 * r. p/ : p.", {}},
      {"%query 0 * q. %deterministic r.", {"q", "r"}},
      {"other/ : other <- (p -> r). %query 1 * other. p/ : p.", {"other", "p"}},
  };
  for (const auto &[rest, hidden] : cases)
    CHECK(namesOf(Loaded(base + rest).program().signature, ir::Scope::Hidden) == hidden);
}

TEST_CASE("a table that is queried as it grows is not copied for each query") {
  constexpr size_t kFacts = 400;
  std::string source = "p : type. ";
  for (size_t fact = 0; fact < kFacts; ++fact)
    source += "- : p. %query * 1 p. ";
  CHECK(Loaded(source).program().rules.size() < 6 * kFacts);
}

TEST_CASE("views that would need too many copies are refused") {
  std::string source = "p : type. ";
  for (size_t clause = 0; clause < 800; ++clause)
    source += "- : p <- p. %query 0 0 p. ";
  CHECK_THROWS_AS(Loaded(source).program({.proofs = Proofs::None}), ir::LimitError);
}

TEST_CASE("questions get only what they reach, and proofs only if one is wanted") {
  Loaded loaded(kLists + "other : type. other/ : other. %query 0 * app e e e.");
  const auto globalsFor = [&](bool wantsProof) {
    const encode::Question question{&loaded.queries[0], wantsProof};
    return namesOf(
        loaded.encoder.encodeQuestions(codegen::prelude(), question, {}).program.signature,
        ir::Scope::Global);
  };
  CHECK(globalsFor(false) == Names{"question1", "answer", "app", "e", "cons"});
  CHECK(globalsFor(true) == Names{"question1", "answer", "app", "e", "app/c", "cons"});
}

TEST_CASE("names keep their spelling where a query can have it, and never clash") {
  ir::Program program = Loaded("t : type. a : t. a' : t. a : t. nil : t. Two : t. 0 : t. c_0 : t. "
                               "end : t. ! : t. , : t. query1 : type. %query 0 * query1.")
                            .program();
  CHECK(contains(encode::listRenamings(program.signature), "% c_Two stands for Two\n"));
  encode::useQueryNames(program.signature);
  CHECK(namesOf(program.signature, ir::Scope::Global) == Names{"t", "a'", "a", "nil", "c_Two",
                                                               "c_0'", "c_0", "end'", "!'", "c__",
                                                               "query1", "a'2", "query1'"});
}

TEST_CASE("a type that unfolds without measure is refused at its declaration") {
  std::string source = "t0 : type. ";
  for (int level = 1; level <= 60; ++level)
    source += fmt::format("t{} = t{} -> t{}. ", level, level - 1, level - 1);
  Loaded loaded(source + "\nc : t60.");
  try {
    loaded.program({Encoding::Indexed});
    FAIL("no error");
  } catch (const ir::LimitError &error) {
    CHECK(error.origin.line == 2);
  }
}

TEST_CASE("a waiting equation is abstracted over its parameters") {
  Loaded loaded("t : type. a : t. p : (t -> t) -> type. c : p ([x] a). %query 1 * p F.");
  const encode::Question question{&loaded.queries[0], false};
  auto [program, objects] = loaded.encoder.encodeQuestions(codegen::prelude(), question, {});
  ir::TermPool &terms = program.signature.terms;
  const ir::Term *a = terms.constant(ir::ConstId(objects.size() - 1));
  const ir::Term *function = terms.variable(ir::VarId{7});
  const ir::Term *parameter = terms.variable(ir::VarId{3});

  lf::TermStore store;
  const lf::Answer answer =
      encode::decodeAnswer({.tuple = terms.apply(a, function),
                            .constraints = {{terms.apply(function, a), parameter}},
                            .parameters = {parameter->variable()}},
                           question, objects, loaded.signature, store);
  CHECK(lf::printAnswer(loaded.signature, loaded.queries[0], answer) ==
        "F = [x] F x.\nRemaining constraints:\n[x] F a = [x] x.\n");
  CHECK_THROWS(encode::decodeAnswer({.tuple = a}, question, objects, loaded.signature, store));
}

} // namespace
} // namespace lfc::test
