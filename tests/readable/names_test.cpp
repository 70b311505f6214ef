// How --readable spells names, and keeps them apart.
#include <fmt/ranges.h>

#include "frontend/encode/words.h"
#include "frontend/lprolog/lexer.h"
#include "tests/readable/readable.h"

namespace lfc::test {
namespace {

std::string utf8(char32_t character) {
  const int extra = (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
  std::string text(1, static_cast<char>("\0\xC0\xE0\xF0"[extra] | (character >> (6 * extra))));
  for (int shift = 6 * extra - 6; shift >= 0; shift -= 6)
    text += static_cast<char>(0x80 | ((character >> shift) & 0x3F));
  return text;
}

TEST_CASE("names are spelled in words") {
  // clang-format off
  const std::pair<std::string, std::string> spellings[] = {
      {"plus/z", "plus/z"}, {"of-0", "of-0"}, {"eq?", "eq?"}, {"step*", "step*"}, {"a'", "a'"},
      {"λ", "lambda"}, {"βη", "beta_eta"}, {"tΓ", "t_Gamma"}, {"ς", "sigma"}, {"Ω", "c_Omega"},
      {"∈", "in"}, {"⊢", "vdash"}, {"→", "arrow"}, {"⇒", "implies"}, {"⇓", "down"},
      {"+", "plus"}, {",", "comma"}, {"==", "eq_eq"}, {"a>b", "a_gt_b"}, {"/*", "slash_star"},
      {"=>", "implies"}, {"|-", "vdash"}, {"/\\", "and"}, {"a->b", "a_arrow_b"}, {"<=>", "iff"},
      {"⇓-app", "down-app"}, {"+/z", "plus/z"}, {"-", "minus"}, {"α-", "alpha_minus"},
      {"α′", "alpha'"}, {"'a", "prime_a"}, {"α_β", "alpha_beta"}, {"=>'", "implies'"},
      {"e₁₂", "e_12"}, {"x²³", "x_sup23"}, {"xᵢʲ", "x_i_supj"}, {"t⁺", "t_plus"},
      {"café", "cafe"}, {"cafe\u0301", "cafe"}, {"maß", "mass"}, {"łódź", "lodz"},
      {"𝑓𝟙", "f1"}, {"𝛌", "lambda"}, {"𝜛", "pi"}, {"ℕ", "c_N"},
      {"中", "u4e2d"}, {"a☃b", "a_u2603_b"}, {"😀", "u1f600"},
      {"0", "zero"}, {"1+", "one_plus"}, {"10", "c_10"}, {"2nd", "c_2nd"},
      {"Two", "c_Two"}, {"_x", "c__x"}};
  // clang-format on
  for (const auto &spelling : spellings)
    CHECK(encode::constantInWords(spelling.first) == spelling.second);
}

TEST_CASE("any character makes a name that can be typed") {
  Words unreadable;
  for (const auto &[first, last] : {std::pair{0x1, 0x3000}, {0x1D400, 0x1D800}})
    for (int character = first; character < last; ++character)
      for (const std::string &name : {utf8(character), "a" + utf8(character) + "b"})
        if (!lprolog::isConstantName(encode::constantInWords(name) + "'"))
          unreadable.push_back(name);
  CHECK(fmt::to_string(fmt::join(unreadable, " ")) == "");
}

TEST_CASE("a new spelling takes no name that is in use") {
  const Readable project(R"(t : type.  α : t.  alpha : t.  alpha' : t.  π : t.  mód : t.  énd : t.
    ∧ : t.  /\ : t.  quéry1 : t.  nil : t.  false : t.
    all : t -> t -> t -> t -> t -> t -> t -> t -> t -> t -> t -> t.
    d = all α alpha alpha' π mód énd ∧ /\ quéry1 nil false.
    %query 1 1 t.)");
  project.compile();
  project.expect("pi y\\ def_d X",
                 "all alpha'2 alpha alpha' pi' mod' end' and and' query1' nil false");
  project.expect("query1 X, !", "alpha'2");
  const std::string signature = project.signature();
  CHECK_CONTAINS(signature, "% alpha'2 stands for α\n");
  CHECK_CONTAINS(signature, "% and' stands for /\\\n");
}

TEST_CASE("the visible declaration has the plain name") {
  const Readable project("t : type. ε : t. old = ε. ε : t. new = ε.");
  project.compile();
  project.expect("def_new X", "epsilon");
  project.expect("def_old X", "epsilon'");
}

TEST_CASE("variables are spelled in words, and capture no constant") {
  const Readable project(R"(t : type.  α : t.  ⊢ : t -> t -> type.  ok : t -> type.
    same : ⊢ α α.
    rule : {Γ} ok Γ <- {alpha : t} {β} ⊢ β alpha -> ⊢ α Γ.)");
  project.compile({"--emit=lprolog", "--no-proofs"});
  CHECK_CONTAINS(project.read("m.mod"),
                 "ok Gamma :-\n  pi alpha1\\ pi beta\\ vdash beta alpha1 => vdash alpha Gamma.");
}

TEST_CASE("--run gives the same answers with --readable") {
  const Project project;
  for (const std::string &simulator : simulators()) {
    Words command = {"lfc", "--run", sourcePath("examples/pcf.elf")};
    if (simulator != "lfsim")
      command.emplace_back("--vm=tjsim");
    const std::string plain = project.succeed(command);
    CHECK_CONTAINS(plain, "T = nat => nat.");
    command.emplace_back("--readable");
    CHECK(project.succeed(command) == plain);
  }
}

} // namespace
} // namespace lfc::test
