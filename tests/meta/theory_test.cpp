// Runs with several errors, trust, limits, and taking back.
#include <fmt/format.h>

#include "tests/meta/session.h"

namespace lfc::meta {
namespace {

/// A lemma, and a theorem that uses it.
const std::vector<std::string> kProof = {
    "%mode plus +M +N -K.",
    "%block b : block {x:exp}.",
    "%worlds (b) (plus _ _ _).",
    "%total M (plus M _ _).",
    "times : nat -> nat -> nat -> type. %mode times +M +N -K.",
    "times/z : times z N z.",
    "times/s : times (s M) N L <- times M N K <- plus K N L.",
    "%worlds (b) (times _ _ _).",
    "%total M (times M _ _).",
    "square : nat -> nat -> type. %mode square +N -K. - : square N K <- times N N K.",
    "%worlds (b) (square _ _). %total {} (square _ _).",
};

std::string proofWith(std::initializer_list<std::pair<size_t, std::string>> changes) {
  std::vector<std::string> lines = kProof;
  for (const auto &[number, line] : changes)
    lines[number - 1] = line;
  std::string text;
  for (const std::string &line : lines)
    text += line + '\n';
  return text;
}

TEST_CASE("one mistake gets one error") {
  checkVerdicts({
      {proofWith({})},
      {proofWith({{1, ""}}), "'plus' has no %mode"},
      {proofWith({{1, "%mode plus +M +N."}}), "takes 3 arguments"},
      {proofWith({{1, "%mode plus +M +N K."}}), "expected +, - or *"},
      {proofWith({{2, "%block b : block {x:ex}."}}), "undeclared name 'ex'"},
      {proofWith({{3, ""}}), "'plus' has no %worlds"},
      {proofWith({{3, "%worlds (c) (plus _ _ _)."}}), "undeclared block"},
      {proofWith({{4, ""}}), "'plus' has no %terminates or %total"},
      {proofWith({{4, "%total N (plus _ N _)."}}), "may not end"},
      {proofWith({{4, "%total M (plus M _ _). late : nat."}}), "was frozen"},
      {proofWith(
           {{4, "%total M (plus M _ _). a : (exp -> nat) -> type. b : (exp -> nat) -> type."}}),
       "%subord"},
      {proofWith({{6, "times/z : times z (F z) (F z)."}}), "'F' is not ground"},
      {proofWith({{6, ""}}), "times z N K"},
      {proofWith({{6, "times/z : times z N lam."}}), "expected"},
      {proofWith({{6, "times/z : times z N (z."}}), "never closed"},
      {proofWith({{7, "times/s : times (s M) N L <- plus K N L <- times M N K."}}), "not ground"},
      {proofWith({{9, "%total M (times M _)."}}), "takes 3 arguments"},
  });
}

TEST_CASE("each of several mistakes gets its error") {
  const Session session(
      proofWith({{4, "%total N (plus _ N _)."},
                 {6, ""},
                 {7, "times/s : times (s M) N L <- times M N (s K) <- plus K N L."},
                 {10, "square : nat -> nat -> type. %mode square +N -K. - : square N K."}}));
  for (const char *cause : {"may not end", "times z N K", "may return", "'K' is not ground"})
    CHECK_MESSAGE(contains(session.messages, cause), session.messages);
  CHECK(session.diagnostics.errorCount() == 4);
}

TEST_CASE("what is taken on trust needs the unsafe option, and is named") {
  const std::pair<std::string, std::string_view> texts[] = {
      {proofWith({{6, ""}, {9, "%trustme %total M (times M _ _)."}}), "%total times at f:9:1"},
      {"%freeze plus.\n%thaw nat. more : plus z z z.", "%thaw nat at f:2:1"},
      {"%theorem t : forall {N:nat} exists {V:void} true.\n%assert (t N V).", "%assert t at f:2:1"},
      {"%freeze nat.\n%trustme more : nat.", "more at f:2:1"},
  };
  for (const auto &[text, trusted] : texts) {
    const Session safe(text);
    CHECK(safe.diagnostics.errorCount() == 1);
    CHECK(contains(safe.messages, "needs --unsafe"));
    const Session unsafe(text, {.isUnsafe = true});
    CHECK(unsafe.messages == "");
    CHECK(unsafe.theory.summary().ends_with(fmt::format("checked; taken on trust: {}", trusted)));
  }
  CHECK(Session("%trustme %mode plus +M +N -K.", {.isUnsafe = true}).theory.summary() ==
        "1 meta-theory directive checked");
}

TEST_CASE("a fault that %trustme hides excuses no other") {
  for (const char *hidden : {"%trustme %total M (plus M _).", "%trustme %total {} (eq _ _)."})
    CHECK(
        contains(Session(proofWith({{4, hidden}}), {.isUnsafe = true}).messages, "'plus' has no"));
  CHECK(contains(
      Session(proofWith({{6, "%trustme times/z : times z N K."}}), {.isUnsafe = true}).messages,
      "'K' is not ground"));
}

TEST_CASE("there is no theorem prover") {
  for (const char *directive : {"%prove", "%establish"}) {
    const Session session(
        fmt::format("%theorem t : forall {{N:nat}} true. {} 3 N (t N).", directive),
        {.isUnsafe = true});
    CHECK(contains(session.messages, "lfc has no theorem prover"));
  }
}

TEST_CASE("a check that reaches a limit is an error, and the next one runs") {
  std::string text = "pair : nat -> nat -> nat. a0 = s z. b0 = s z.\n";
  for (size_t level = 1; level <= 60; ++level)
    text += fmt::format("a{0} = pair a{1} a{1}. b{0} = pair b{1} b{1}.\n", level, level - 1);
  const Session session(
      text + "f : nat -> type. - : f a60. - : f b60. %worlds () (f _). %unique f +N.\n"
             "%mode plus +M -N -K.",
      {.steps = 1'000'000});
  CHECK(session.diagnostics.errorCount() == 2);
  CHECK(contains(session.messages, "could not be checked within the limits"));
}

TEST_CASE("what is taken back is no longer known, frozen or excused") {
  Session session("%mode plus +M +N -K.");
  const lf::Loader::Point start = session.loader.point();
  const auto errorsOf = [&](const std::string &text) {
    session.loader.takeBack(start);
    session.messages.clear();
    session.load(text);
    return session.messages;
  };
  const std::string user = "g : type. %mode g. - : g <- plus z z N. %terminates {} (g).";
  CHECK(errorsOf("%subord (exp nat). %terminates M (plus M _ _). " + user) == "");
  CHECK(errorsOf("more : nat. %block b : block {x:exp}.") == "");
  CHECK(contains(errorsOf("%worlds (b) (plus _ _ _)."), "undeclared block"));
  CHECK(contains(errorsOf("%freeze nat. size : (exp -> nat) -> type."), "was frozen"));
  CHECK(contains(errorsOf("%terminates M (plus M _)."), "takes 3 arguments"));
  CHECK(contains(errorsOf(user), "has no %terminates"));
  CHECK(contains(errorsOf(user), "has no %terminates"));
  CHECK(errorsOf("") == "");
  CHECK(session.theory.summary() == "1 meta-theory directive checked");
}

} // namespace
} // namespace lfc::meta
