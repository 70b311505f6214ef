#include "tests/fuzz/targets/mutations.h"

#include <algorithm>
#include <cctype>
#include <utility>

#include <fmt/ranges.h>

namespace lfc::fuzz {
namespace {

using test::Dice;

struct Piece {
  size_t start;
  size_t size;
};

bool endsWord(char c) {
  return std::string_view(" \t\n()[]{}.:,").find(c) != std::string_view::npos;
}

/// The word at or after a random place, or the group that a bracket opens there.
Piece someTerm(std::string_view text, Dice &dice) {
  size_t start = dice.below(text.size());
  while (start > 0 && !endsWord(text[start]) && !endsWord(text[start - 1]))
    --start;
  start = std::min(text.find_first_not_of(" \t\n)]}.:,", start), text.size() - 1);
  size_t end = start;
  for (int depth = 0; end < text.size() && (depth > 0 || end == start || !endsWord(text[end]));) {
    const char c = text[end++];
    depth += (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
    if (depth == 0 && endsWord(c))
      break;
  }
  return {start, end - start};
}

Piece someLine(std::string_view text, Dice &dice) {
  const size_t within = dice.below(text.size());
  const size_t start = within == 0 ? 0 : text.rfind('\n', within - 1) + 1;
  return {start, std::min(text.find('\n', start), text.size() - 1) + 1 - start};
}

/// A term that starts like `model`, and so may well be of its sort, if a few tries find one.
Piece termLike(Piece model, std::string_view text, Dice &dice) {
  const auto sortOf = [&](Piece piece) {
    const auto first = static_cast<unsigned char>(text[piece.start]);
    return std::isupper(first)   ? 'A'
           : std::isdigit(first) ? '0'
           : std::islower(first) ? 'a'
                                 : first;
  };
  Piece piece = someTerm(text, dice);
  for (int tries = 0; tries < 8 && sortOf(piece) != sortOf(model); ++tries)
    piece = someTerm(text, dice);
  return piece;
}

/// Around the sizes that operands and tables can hold.
std::string edgeNumber(Dice &dice) {
  const uint64_t edge = uint64_t{1} << dice.pick<int>({0, 1, 2, 8, 8, 16, 31, 32});
  return std::to_string(edge - 1 + dice.below(3));
}

/// Puts another of the `words` in the place of one, if the text has any.
std::string withOtherWord(std::string text, const std::vector<std::string> &words, Dice &dice) {
  std::vector<Piece> found;
  for (const std::string &word : words)
    for (size_t at = 0; (at = text.find(word, at)) != std::string::npos; at += word.size())
      found.push_back({at, word.size()});
  if (found.empty())
    return text;
  const Piece piece = dice.pick(found);
  return text.replace(piece.start, piece.size, dice.pick(words));
}

std::string withOtherClaim(const std::string &directive, Dice &dice) {
  static const std::vector<std::vector<std::string>> alternatives = {
      {" +", " -", " *", " -1"}, {"%mode", "%covers", "%unique"},
      {"%total", "%terminates"}, {" < ", " <= ", " = "},
      {"%freeze", "%thaw"},      {"%", "%trustme %"}};
  std::string other = directive;
  for (int tries = 0; tries < 8 && other == directive; ++tries)
    other = withOtherWord(directive, dice.pick(alternatives), dice);
  return other;
}

/// Drops, repeats or reorders the premises that follow the head.
std::string withOtherPremises(std::string_view clause, Dice &dice) {
  constexpr std::string_view kArrow = " <- ";
  const size_t end = std::min(clause.rfind('.'), clause.size());
  std::vector<std::string_view> premises;
  size_t rest = end;
  for (size_t at = end, depth = 0; at-- > 0;) {
    depth += (clause[at] == ')') - (clause[at] == '(');
    if (depth == 0 && clause.substr(at).starts_with(kArrow))
      premises.insert(premises.begin(), clause.substr(at, std::exchange(rest, at) - at));
  }
  if (premises.size() > 1 && dice.percent(40))
    dice.shuffle(premises);
  else if (!premises.empty() && dice.percent(30))
    premises.push_back(dice.pick(premises));
  else if (!premises.empty())
    premises.erase(premises.begin() + dice.below(premises.size()));
  return fmt::format("{}{}{}", clause.substr(0, rest), fmt::join(premises, ""), clause.substr(end));
}

/// A variable or a group gives way to another of the same statement, or to a new variable.
std::string withOtherTerm(std::string statement, Dice &dice) {
  const auto someOperand = [&] {
    Piece piece = someTerm(statement, dice);
    for (int tries = 0; tries < 8; ++tries)
      if (const auto first = static_cast<unsigned char>(statement[piece.start]);
          std::isupper(first) == 0 && first != '(' && first != '_')
        piece = someTerm(statement, dice);
    return piece;
  };
  const Piece old = someOperand();
  const Piece other = someOperand();
  return statement.replace(old.start, old.size,
                           dice.percent(25) ? "_" : statement.substr(other.start, other.size));
}

} // namespace

std::string mutateProofs(std::string text, Dice &dice) {
  if (text.empty() || dice.percent(25))
    return mutateText(std::move(text), dice);
  // The later of two, since the early lines declare the types that all else needs.
  const Piece first = someLine(text, dice);
  const Piece second = someLine(text, dice);
  const Piece line = first.start < second.start ? second : first;
  const std::string old = text.substr(line.start, line.size);
  std::string changed = dice.percent(40)       ? old
                        : old.starts_with('%') ? withOtherClaim(old, dice)
                                               : withOtherPremises(old, dice);
  if (changed == old)
    changed = dice.percent(20) ? "" : withOtherTerm(old, dice);
  return text.replace(line.start, line.size, dice.percent(15) ? old + changed : changed);
}

std::string mutateText(std::string text, Dice &dice) {
  if (text.empty())
    return text;
  const auto textOf = [&](Piece piece) { return text.substr(piece.start, piece.size); };
  const Piece term = someTerm(text, dice);
  const Piece line = someLine(text, dice);
  const auto replaced = [&](const std::string &other) {
    return text.replace(term.start, term.size, other);
  };
  if (std::isdigit(static_cast<unsigned char>(text[term.start])) && dice.percent(50))
    return replaced(edgeNumber(dice));
  const std::string other = textOf(someTerm(text, dice));
  switch (dice.below(12)) {
  case 0: return replaced("");
  case 1: return replaced(other);
  case 2: return replaced(textOf(term) + ' ' + other);
  case 3: return replaced('(' + other + ' ' + textOf(term) + ')');
  case 4: return replaced(dice.percent(50) ? "_" : "X");
  case 5:
  case 6: return text.erase(line.start, line.size);
  case 7: return text.insert(someLine(text, dice).start, textOf(line));
  case 8: {
    const std::string moved = textOf(line);
    text.erase(line.start, line.size);
    return text.insert(text.empty() ? 0 : someLine(text, dice).start, moved);
  }
  default: return replaced(textOf(termLike(term, text, dice)));
  }
}

std::string mutateBytes(std::string bytes, Dice &dice) {
  for (size_t count = bytes.empty() ? 0 : dice.between(1, 2); count > 0; --count) {
    char &byte = bytes[dice.below(bytes.size())];
    switch (dice.below(5)) {
    case 0: ++byte; break;
    case 1: --byte; break;
    case 2: byte = static_cast<char>(dice.pick<int>({0, 1, 2, 127, 128, 254, 255})); break;
    case 3: byte = bytes[dice.below(bytes.size())]; break;
    default: byte = static_cast<char>(dice.below(256));
    }
  }
  return bytes;
}

} // namespace lfc::fuzz
