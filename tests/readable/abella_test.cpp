// The export for Abella, which Teyjus must read too.
#include "os/files.h"
#include "tests/readable/readable.h"

namespace lfc::test {
namespace {

const Words kExport = {"--emit=lprolog", "--no-proofs"};

/// Has all that Abella lacks but a cut.
const std::string kAwkward = R"(t : type.  prop : type.  olist : type.  n2 : type.  o : type.
  a : t.  false : t.  true : t.  forall : t.  n1 : t.  nil : t.  member : t.  equal : t.
  => : t -> t -> t.  %infix right 1 =>.
  ~ : t -> t -> type.  %infix none 0 ~.
  refl : A ~ A.
  ok : t -> type.
  ok/=> : ok (A => B) <- {n} {n1} {exists} {Type}
    ({Set} {C} ok Set <- Set ~ C <- C ~ A) -> n1 => exists => Type ~ B => n -> ok A.
  %query 1 1 ok (a => a).
  ok/n1 : ok n1.
  twice = [x] x => x.
  d = twice false.
  fixes : {F : t -> t} F a ~ a -> type.
  %query * 1 fixes F (refl : F a ~ a).
  names = true => forall => n1 => nil => member => equal.)";

ProcessResult runAbella(const Sandbox &folder, const std::string &script) {
  folder.write("check.thm", script);
  return folder.run({"abella", "check.thm"});
}

TEST_CASE("the export for Abella has the same answers as lambda Prolog") {
  const Readable project(kAwkward);
  project.compile(kExport);
  CHECK_FALSE(contains(project.read("m.sig"), "infix"));
  CHECK_FALSE(contains(project.read("m.mod"), "\ntype "));
  CHECK_CONTAINS(project.read("m.mod"), "equal' X X.");
  CHECK_CONTAINS(project.read("m.mod"), "(tilde Set' C & tilde C A) => ok Set'");
  if (project.buildWithTeyjus({"--no-proofs"}))
    project.expect("def_d X", "implies false' false'");
  project.compileExport();
  project.expect("query1, ok (implies a a), X = a, !", "a");
}

TEST_CASE("Abella loads the export, and searches it") {
  if (!findTool("abella"))
    return;
  const Readable project(kAwkward);
  project.compile(kExport);
  const ProcessResult result = runAbella(project, R"(Specification "m".
    Theorem assumed : {ok (implies a a)}. search 10.
    Theorem defined : {def_d (implies false' false')}. search 10.
    Theorem listed : member a (a :: nil). search.)");
  CHECK_MESSAGE(result.status == 0, result.out, result.err);
}

TEST_CASE("the export for Abella says that it has no cuts") {
  const Readable project(R"(t : type. a : t. p : t -> type. %deterministic p.
    fact : p a.  rule : p X <- (p X -> (p a -> p X) -> p a).)");
  const ProcessResult result =
      project.lfc({"--readable", "--emit=lprolog", "--no-proofs", "m.elf"});
  CHECK(result.status == 0);
  CHECK_CONTAINS(result.err, "warning: Abella has no cut");
  CHECK_CONTAINS(project.read("m.mod"), "p a.\n% rule\np X :-\n  p X => (p a => p X) => p a.");
  project.compile({"--emit=lprolog"});
  CHECK_CONTAINS(project.read("m.mod"), "!");
}

TEST_CASE("Abella accepts the example's theorem, and not a false one") {
  if (!findTool("abella"))
    return;
  const Project project;
  project.succeed(
      {"lfc", "--readable", "--emit=lprolog", "--no-proofs", sourcePath("examples/lambda.elf")});
  std::string proof = os::readFile(sourcePath("examples/lambda.thm"));
  const ProcessResult result = runAbella(project, proof);
  CHECK(result.status == 0);
  CHECK_CONTAINS(result.out, "Proof completed");

  const std::string_view conclusion = "{of V T}";
  proof.replace(proof.find(conclusion), conclusion.size(), "{of V unit}");
  CHECK(runAbella(project, proof).status != 0);
}

} // namespace
} // namespace lfc::test
