// Queries, the printing and checking of answers, and what a %solve defines.
#include "tests/lf/session.h"

using namespace lfc;
using namespace lfc::lf;

namespace {

struct Asked : Session {
  explicit Asked(std::string_view text) : Session(text) {
    REQUIRE(messages == "");
    REQUIRE(!queries.empty());
  }
  std::string heading() const { return printHeading(signature, queries[0]); }
  std::string print(const Answer &answer) const {
    return printAnswer(signature, queries[0], answer);
  }
  std::string fault(const Answer &answer) { return loader.verify(queries[0], answer).value_or(""); }
};

} // namespace

TEST_CASE("a query keeps its bounds, its variables and its place in the signature") {
  const Asked asked(
      "%query 2 * D : plus X _ (s Y). z : nat. %deterministic plus. %querytabled * 3 nat.");
  const Query &query = asked.queries[0];
  CHECK(asked.heading() == "%query 2 * D : plus X X1 (s Y).");
  CHECK(query.variables.size() == 3);
  CHECK(query.visibleCount == asked.signature.size() - 1);
  const Constant &plus = asked.signature[asked.signature.find("plus")];
  CHECK(!plus.isDeterministic(query.moment));
  CHECK(plus.isDeterministic(asked.queries[1].moment));
  CHECK(printHeading(asked.signature, asked.queries[1]) == "%querytabled * 3 nat.");
}

TEST_CASE("in a query an unused binder stays a parameter, and an equation may stay unsolved") {
  CHECK(Asked("%query 1 * {x:nat} nat -> nat.").heading() == "%query 1 * {x:nat} nat -> nat.");
  CHECK(Asked("q : eq (F z) (s z) -> type. %query 1 * q refl.").queries[0].equations.size() == 1);
}

TEST_CASE("a query at the prompt needs no period, and a wrong one spoils nothing") {
  Session session;
  auto read = [&](const char *text) {
    return session.loader.readQuery(session.files.add("q", text));
  };
  CHECK(!read("eq z z. more"));
  CHECK(!read(""));
  CHECK(!read("{x:nat} eq x ("));
  CHECK(!read("eq x x"));
  CHECK(session.diagnostics.errorCount() == 4);
  const std::optional<Query> query = read("D : eq X z");
  REQUIRE(query);
  CHECK(printHeading(session.signature, *query) == "%query * * D : eq X z.");
}

TEST_CASE("a query prints with the names and operators that are in force where it stands") {
  const Asked asked(R"(p : nat -> tm -> type. %query 1 * p _ (lam (app _)).
    %name nat N (). %name tm () (y w). %query 1 * p _ (lam (app _)).
    %name nat (M K) m. %name tm (T) (). %infix left 1 app. M1 : nat. %query 1 * p _ (_ app lam _).
    %name nat L. %prefix 1 lam. N1 : nat. y : nat. X1 : nat. t : nat. app : nat.)");
  auto heading = [&](size_t at) { return printHeading(asked.signature, asked.queries[at]); };
  CHECK(heading(0) == "%query 1 * p X1 (lam ([x] app X2 x)).");
  CHECK(heading(1) == "%query 1 * p N1 (lam ([y] app X1 y)).");
  CHECK(heading(2) == "%query 1 * p M2 (T1 app lam ([t] T2 t)).");
  CHECK(Asked("t = nat. %name nat N. %name t T. p : t -> (t -> nat) -> type. %query 1 * p _ s.")
            .heading() == "%query 1 * p N1 ([t1] s t1).");
}

TEST_CASE("an answer prints in Twelf's layout") {
  Asked c("%name nat N. %query 1 * D : plus X Y Z.");
  const Term *open = c.store.free(7);
  const Term *one = c("s", {c("z")});
  CHECK(c.print({{one, open, c("s", {open})},
                 c("plus/s", {c("z"), open, open, c("plus/z", {open})})}) ==
        "X = s z;\nY = Y;\nZ = s Y.\nD = plus/s plus/z.\n");
  CHECK(c.print({{one, one, c("s", {open})}, nullptr, {{c.store.free(1, one), open}}}) ==
        "X = s z;\nY = s z;\nZ = s N1.\nRemaining constraints:\nX1 (s z) = N1.\n");
  CHECK(Asked("%query 1 * eq z z.").print({}) == "Empty Substitution.\n");
}

TEST_CASE("an answer's binders capture nothing, and it has the names in force at its query") {
  Asked c("x : tm. old = x. p : tm -> type. x : tm. %query 1 * p X. app : tm -> tm -> tm.");
  const Term *oldX = c.signature[c.signature.find("old")].body;
  const auto oldApp = static_cast<ConstId>(indexOf(oldX->constant()) - 1);
  const Term *partial =
      c.store.constant(oldApp, c.store.constant(oldApp, {c.store.bound(0), oldX}));
  CHECK(c.print({{c("lam", {c.store.lambda(c("lam", {partial}))})}}) ==
        "X = lam ([x1] lam ([x2] app (app x1 %x%) x2)).\n");
}

TEST_CASE("verification accepts right answers and no others") {
  Asked c("%query 1 * plus z X Y.");
  const Term *zero = c("z");
  const Term *one = c("s", {zero});
  const Term *open = c.store.free(0);
  CHECK(c.fault({{one, one}, c("plus/z", {one})}) == "");
  CHECK(c.fault({{open, open}, c("plus/z", {open})}) == "");
  CHECK(c.fault({{one, zero}}) == "");
  const std::pair<Answer, std::string_view> wrong[] = {
      {{{one, zero}, c("plus/z", {one})}, "expected: plus z (s z) z"},
      {{{one, one}, c("plus/z", {zero})}, "found: plus z z z"},
      {{{open, one}, c("plus/z", {one})}, "type mismatch"},
      {{{one, one}, c("refl", {one})}, "found: eq _ _"},
      {{{one, c("s")}}, "too few arguments"},
      {{{one, c("nat")}}, "found a type"},
      {{{one, c.store.bound(0)}}, "escaped"},
      {{{one, c.store.constant(ConstId{9999})}}, "not an object of the signature"},
      {{{one}}, "1 values for 2 variables"},
  };
  for (const auto &row : wrong) {
    const std::string fault = c.fault(row.first);
    INFO(fault);
    CHECK(test::contains(fault, row.second));
  }
}

TEST_CASE("verification meets a shared subterm once") {
  Asked c("p : tm -> type. p/ : p X. %query 1 * p X.");
  auto doubled = [&](const Term *term) {
    for (int i = 0; i < 100; ++i)
      term = c("app", {term, term});
    return term;
  };
  const Term *tree = doubled(c("lam", {c.store.lambda(doubled(c.store.bound(0)))}));
  CHECK(c.fault({{tree}, c("p/", {tree})}) == "");
  CHECK(c.fault({{tree}, c("p/", {tree->args()[0]})}) != "");
}

TEST_CASE("an open subterm is checked again under a binder of another type") {
  Asked c("p : (nat -> nat) -> (tm -> nat) -> type. %query 1 * p F G.");
  const Term *body = c.store.bound(0);
  for (int i = 0; i < 20; ++i)
    body = c("s", {body});
  const Term *function = c.store.lambda(body);
  CHECK(test::contains(c.fault({{function, function}}), "found: tm"));
}

TEST_CASE("a %solve defines its names, and abstracts what stays open") {
  Session c;
  const Term *open = c.store.free(3);
  c.solution = {{open, c("s", {open})}, c("plus/s", {c("z"), open, open, c("plus/z", {open})})};
  c.load("%define n = N %define k : nat = K %solve d : plus (s z) N K.\n"
         "_ : plus (s z) z k = d. _ : eq n z = refl.");
  CHECK(c.messages == "");
  CHECK(printHeading(c.signature, c.queries[0]) == "%solve d : plus (s z) N K.");
  CHECK(c.definitions == "n : {X1:nat} nat = [X1] X1.\n"
                         "k : {X1:nat} nat = [X1] s X1.\n"
                         "d : {X1:nat} plus (s z) X1 (s X1) = [X1] plus/s plus/z.\n");
  CHECK(c.signature[c.signature.find("n")].isAbbreviation);
  CHECK(!c.newest().isAbbreviation);
}

TEST_CASE("a %solve defines nothing from an answer that is wrong or conditional") {
  for (const bool isConditional : {false, true}) {
    Session c;
    c.solution = {{}, c("refl", {isConditional ? c("z") : c("s", {c("z")})})};
    if (isConditional)
      c.solution->constraints.push_back({c.store.free(0, c("z")), c("z")});
    c.load("%solve d : eq z z. e = d.");
    CHECK(c.diagnostics.errorCount() == 1);
    CHECK(c.definitions == "");
  }
}
