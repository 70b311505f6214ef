// The grammar of the directives of the meta-theory. A syntax error is thrown as a Fault.
#pragma once

#include "frontend/lf/syntax/statement.h"
#include "frontend/lf/syntax/term_parser.h"

namespace lfc::lf {

class ClaimParser {
public:
  ClaimParser(Signature &signature, Scope &scope, Tokens &tokens, SyntaxTree &tree)
      : signature_(signature), scope_(scope), tokens_(tokens), tree_(tree),
        terms_(tokens, scope, tree) {}

  /// Reads what follows `keyword`, up to the period. Nothing if the directive claims nothing.
  std::optional<ClaimDirective> directive(std::string_view keyword);

private:
  std::optional<Claim> claim(std::string_view keyword);
  ModeClaim modes(ModeClaim::Kind kind);
  ModePattern shortMode();
  ModePattern fullMode();
  Claim block();
  std::vector<Word> blockNames();
  WorldsClaim worlds();
  TerminationClaim termination(bool isTotal);
  ReductionClaim reduction();
  SubordinationClaim subordination(SubordinationClaim::Kind kind);
  OrderPattern order(uint32_t depth = 0);
  std::vector<CallPattern> calls();

  Word word(std::string_view what);
  Word variable();
  Mention mention();
  void closeBinders(llvm::ArrayRef<TermParser::Binder> binders, Syntax *body);

  Signature &signature_;
  Scope &scope_;
  Tokens &tokens_;
  SyntaxTree &tree_;
  TermParser terms_;
  std::vector<Syntax *> types_;
};

} // namespace lfc::lf
