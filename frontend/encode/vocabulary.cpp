#include "frontend/encode/vocabulary.h"

#include <cctype>

namespace lfc::encode {
namespace {

template <class Sign> struct Entry {
  Sign sign;
  std::string_view word;
};

/// Characters, and at the same positions their plain forms.
struct Alphabet {
  Piece::Role role;
  std::u32string_view fancy;
  std::string_view plain;
};

// clang-format off
/// The first that fits is taken.
constexpr Entry<std::string_view> kCompoundSigns[] = {
    {"<==>", "iff"}, {"<=>", "iff"}, {"<->", "leftrightarrow"}, {"|->", "mapsto"},
    {"-->", "longarrow"}, {"==>", "longimplies"}, {"=/=", "neq"}, {"->", "arrow"},
    {"<-", "leftarrow"}, {"=>", "implies"}, {"~>", "leadsto"}, {"<=", "leq"}, {"=<", "leq"},
    {">=", "geq"}, {"!=", "neq"}, {"<>", "diamond"}, {"|-", "vdash"}, {"|=", "models"},
    {"/\\", "and"}, {"\\/", "or"},
};

constexpr Entry<char32_t> kSigns[] = {
    // ASCII
    {U'!', "bang"}, {U'#', "hash"}, {U'$', "dollar"}, {U'&', "amp"}, {U'\'', "prime"},
    {U'*', "star"}, {U'+', "plus"}, {U',', "comma"}, {U'-', "minus"}, {U'/', "slash"},
    {U';', "semi"}, {U'<', "lt"}, {U'=', "eq"}, {U'>', "gt"}, {U'?', "question"}, {U'@', "at"},
    {U'\\', "backslash"}, {U'^', "caret"}, {U'`', "backquote"}, {U'|', "bar"}, {U'~', "tilde"},
    // Variants of Greek letters
    {U'µ', "mu"}, {U'ϐ', "beta"}, {U'ϑ', "theta"}, {U'ϕ', "phi"}, {U'ϖ', "pi"}, {U'ϰ', "kappa"},
    {U'ϱ', "rho"}, {U'ϵ', "epsilon"}, {U'ƛ', "lambda"}, {U'\u2126', "Omega"}, {U'∆', "Delta"},
    {U'ά', "alpha"}, {U'έ', "epsilon"}, {U'ή', "eta"}, {U'ί', "iota"}, {U'ό', "omicron"},
    {U'ύ', "upsilon"}, {U'ώ', "omega"},
    // Logic
    {U'¬', "neg"}, {U'∧', "and"}, {U'∨', "or"}, {U'⊤', "top"}, {U'⊥', "bot"}, {U'∀', "forall"},
    {U'∃', "exists"}, {U'∄', "nexists"}, {U'⊢', "vdash"}, {U'⊣', "dashv"}, {U'⊨', "models"},
    {U'⊩', "forces"}, {U'⊬', "nvdash"}, {U'⊸', "lolli"}, {U'⅋', "par"}, {U'□', "box"},
    {U'◻', "box"}, {U'◇', "diamond"}, {U'◊', "diamond"}, {U'⋄', "diamond"}, {U'○', "circle"},
    {U'◯', "circle"}, {U'∇', "nabla"}, {U'∎', "qed"},
    // Arrows
    {U'→', "arrow"}, {U'⟶', "longarrow"}, {U'←', "leftarrow"}, {U'⟵', "longleftarrow"},
    {U'↔', "leftrightarrow"}, {U'⇒', "implies"}, {U'⟹', "longimplies"}, {U'⇐', "impliedby"},
    {U'⇔', "iff"}, {U'⟺', "iff"}, {U'↦', "mapsto"}, {U'⟼', "longmapsto"}, {U'⇓', "down"},
    {U'⇑', "up"}, {U'↓', "downarrow"}, {U'↑', "uparrow"}, {U'↝', "leadsto"}, {U'⇝', "leadsto"},
    {U'⤳', "leadsto"}, {U'↠', "twoheadarrow"}, {U'↪', "hookarrow"}, {U'⇀', "harpoon"},
    {U'⇛', "triplearrow"}, {U'⇉', "arrows"}, {U'↗', "nearrow"}, {U'↘', "searrow"},
    // Relations
    {U'≠', "neq"}, {U'≤', "leq"}, {U'≥', "geq"}, {U'⩽', "leq"}, {U'⩾', "geq"}, {U'≰', "nleq"},
    {U'≮', "nlt"}, {U'≪', "ll"}, {U'≫', "gg"}, {U'≡', "equiv"}, {U'≢', "nequiv"}, {U'≈', "approx"},
    {U'≃', "simeq"}, {U'≅', "cong"}, {U'∼', "sim"}, {U'≐', "doteq"}, {U'≜', "triangleq"},
    {U'≔', "coloneq"}, {U'≺', "prec"}, {U'≻', "succ"}, {U'≼', "preceq"}, {U'⪯', "preceq"},
    {U'≽', "succeq"}, {U'⪰', "succeq"}, {U'⊏', "sqsubset"}, {U'⊐', "sqsupset"},
    {U'⊑', "sqsubseteq"}, {U'⊒', "sqsupseteq"}, {U'∣', "mid"}, {U'∥', "parallel"}, {U'◁', "lhd"},
    {U'▷', "rhd"}, {U'⊲', "lhd"}, {U'⊳', "rhd"}, {U'⋈', "bowtie"},
    // Sets
    {U'∈', "in"}, {U'∉', "notin"}, {U'∋', "ni"}, {U'∅', "empty"}, {U'⊂', "subset"},
    {U'⊃', "supset"}, {U'⊆', "subseteq"}, {U'⊇', "supseteq"}, {U'∪', "cup"}, {U'∩', "cap"},
    {U'⊎', "uplus"}, {U'⊔', "sqcup"}, {U'⊓', "sqcap"}, {U'⋃', "bigcup"}, {U'⋂', "bigcap"},
    {U'⋀', "bigand"}, {U'⋁', "bigor"}, {U'∖', "setminus"}, {U'℘', "powerset"}, {U'ℵ', "aleph"},
    {U'∞', "infinity"},
    // Operations
    {U'×', "times"}, {U'÷', "divide"}, {U'±', "plusminus"}, {U'−', "minus"}, {U'∸', "monus"},
    {U'∗', "star"}, {U'⋆', "star"}, {U'★', "star"}, {U'·', "dot"}, {U'⋅', "dot"}, {U'∙', "bullet"},
    {U'•', "bullet"}, {U'∘', "circ"}, {U'◦', "circ"}, {U'⊕', "oplus"}, {U'⊖', "ominus"},
    {U'⊗', "otimes"}, {U'⊙', "odot"}, {U'∑', "sum"}, {U'∏', "prod"}, {U'∐', "coprod"},
    {U'∫', "integral"}, {U'∂', "partial"}, {U'√', "sqrt"}, {U'†', "dagger"}, {U'‡', "ddagger"},
    {U'♯', "sharp"}, {U'♭', "flat"}, {U'♮', "natural"}, {U'°', "degree"},
    // Raised and lowered signs
    {U'₊', "plus"}, {U'₋', "minus"}, {U'₌', "eq"}, {U'⁺', "plus"}, {U'⁻', "minus"}, {U'⁼', "eq"},
    {U'ᵦ', "beta"}, {U'ᵝ', "beta"},
    // Brackets and punctuation
    {U'⟨', "langle"}, {U'⟩', "rangle"}, {U'\u2329', "langle"}, {U'\u232A', "rangle"},
    {U'⟦', "lbracket"}, {U'⟧', "rbracket"}, {U'⌈', "lceil"}, {U'⌉', "rceil"}, {U'⌊', "lfloor"},
    {U'⌋', "rfloor"}, {U'⌜', "lcorner"}, {U'⌝', "rcorner"}, {U'«', "lquote"}, {U'»', "rquote"},
    {U'∶', "colon"}, {U'∷', "cons"}, {U'′', "prime"}, {U'’', "prime"}, {U'…', "dots"},
    {U'⋯', "dots"}, {U'✓', "check"},
};

/// From U+03B1, and from U+0391 for the capitals. The first sigma is the final form.
constexpr std::string_view kGreek[] = {
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa",
    "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "sigma", "tau", "upsilon", "phi",
    "chi", "psi", "omega",
};

constexpr Entry<char32_t> kLigatures[] = {
    {U'ß', "ss"}, {U'æ', "ae"}, {U'Æ', "AE"}, {U'œ', "oe"}, {U'Œ', "OE"}, {U'þ', "th"},
    {U'Þ', "Th"}, {U'ĳ', "ij"}, {U'Ĳ', "IJ"},
};

constexpr Alphabet kAlphabets[] = {
    {Piece::Role::Subscript, U"₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ",
                              "0123456789aehijklmnoprstuvx"},
    {Piece::Role::Superscript, U"⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂ",
                                "0123456789abcdefghijklmnoprstuvwxyzABDEGHIJKLMNOPRTUVW"},
    {Piece::Role::Letters, U"ℂℊℋℌℍℎℐℑℒℓℕℙℚℛℜℝℤℨℬℭℯℰℱℳℴ",
                            "CgHHHhIILlNPQRRRZZBCeEFMo"},
};

/// The letters from U+00C0 without their accents, or a space.
constexpr std::string_view kUnaccented =
    "AAAAAA CEEEEIIIIDNOOOOO OUUUUY  aaaaaa ceeeeiiiidnooooo ouuuuy y"
    "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKkkLlLlLlL"
    "lLlNnNnNnnNnOoOoOo  RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";
// clang-format on

/// Bold, italic, script and other styles of the same characters follow each other from `first`.
struct Styles {
  char32_t first;
  uint32_t length; // of one style
  uint32_t count;

  std::optional<uint32_t> positionOf(char32_t character) const {
    if (character < first || character >= first + length * count)
      return std::nullopt;
    return (character - first) % length;
  }
};

constexpr Styles kStyledLatin{0x1D400, 52, 13}; // A to Z, a to z
constexpr Styles kStyledGreek{0x1D6A8, 58, 5};  // 25 capitals, nabla, 25 small letters, variants
constexpr Styles kStyledDigits{0x1D7CE, 10, 5};

char32_t withoutStyle(char32_t character) {
  if (const std::optional<uint32_t> at = kStyledGreek.positionOf(character))
    return U"ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ"[*at];
  return character;
}

std::optional<std::string> lettersFor(char32_t character) {
  for (const auto &[sign, letters] : kLigatures)
    if (sign == character)
      return std::string(letters);
  if (const size_t at = character - U'À'; at < kUnaccented.size() && kUnaccented[at] != ' ')
    return std::string{kUnaccented[at]};
  if (const std::optional<uint32_t> at = kStyledLatin.positionOf(character))
    return std::string{static_cast<char>(*at < 26 ? 'A' + *at : 'a' + *at - 26)};
  if (const std::optional<uint32_t> at = kStyledDigits.positionOf(character))
    return std::to_string(*at);
  return std::nullopt;
}

std::optional<std::string> wordFor(char32_t character) {
  if (const size_t at = character - U'α'; at < std::size(kGreek))
    return std::string(kGreek[at]);
  if (const size_t at = character - U'Α'; at < std::size(kGreek))
    return static_cast<char>(std::toupper(kGreek[at][0])) + std::string(kGreek[at].substr(1));
  for (const auto &[sign, word] : kSigns)
    if (sign == character)
      return std::string(word);
  return std::nullopt;
}

/// A combining accent, or a selector of the way in which a character is drawn.
bool isAccent(char32_t character) {
  constexpr char32_t kNegatingStroke = 0x338;
  return (character >= 0x300 && character <= 0x36F && character != kNegatingStroke) ||
         (character >= 0xFE00 && character <= 0xFE0F);
}

} // namespace

std::optional<std::string_view> takeCompoundSign(std::string_view &text) {
  for (const auto &[sign, word] : kCompoundSigns) {
    if (text.starts_with(sign)) {
      text.remove_prefix(sign.size());
      return word;
    }
  }
  return std::nullopt;
}

std::optional<Piece> pieceFor(char32_t character) {
  if (std::optional<std::string> word = wordFor(withoutStyle(character)))
    return Piece{Piece::Role::Word, std::move(*word)};
  if (std::optional<std::string> letters = lettersFor(character))
    return Piece{Piece::Role::Letters, std::move(*letters)};
  for (const Alphabet &alphabet : kAlphabets)
    if (const size_t at = alphabet.fancy.find(character); at != std::u32string_view::npos)
      return Piece{alphabet.role, {alphabet.plain[at]}};
  if (isAccent(character))
    return Piece{Piece::Role::Mark, ""};
  return std::nullopt;
}

} // namespace lfc::encode
