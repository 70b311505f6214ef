#include "frontend/lf/syntax/unfinished.h"

#include "frontend/lf/syntax/lexer.h"

namespace lfc::lf {
namespace {

using Kind = Token::Kind;

struct Ending {
  Kind kind = Kind::End; // of the last token
  std::string text;
  int openBrackets = 0;
  bool isHopeless = false;
};

Ending endingOf(const std::string &text) {
  source::Files files;
  Lexer lexer(files, files.add("", text));
  Ending ending;
  for (Token token; ending.kind != Kind::Unclosed && !(token = lexer.next()).is(Kind::End);) {
    ending.kind = token.kind;
    ending.text = token.text;
    ending.openBrackets += token.nesting();
    ending.isHopeless |=
        ending.openBrackets < 0 || token.is(Kind::Invalid) || token.is(Kind::Stray);
  }
  return ending;
}

} // namespace

bool isUnfinished(const Signature &signature, const std::string &text) {
  const Ending ending = endingOf(text);
  if (ending.isHopeless || ending.kind == Kind::Period)
    return false;
  if (ending.openBrackets > 0 || ending.kind == Kind::Unclosed ||
      (ending.kind >= Kind::RightBracket && ending.kind <= Kind::Equals))
    return true;
  const ConstId last = ending.kind == Kind::Name ? signature.find(ending.text) : ConstId::None;
  const Fixity fixity = last == ConstId::None ? Fixity() : signature[last].fixity();
  return fixity.isInfix() || fixity.form == Fixity::Form::Prefix;
}

bool endsInPeriod(const std::string &text) { return endingOf(text).kind == Kind::Period; }

} // namespace lfc::lf
