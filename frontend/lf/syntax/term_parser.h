// Terms, by precedence climbing. From the tightest: application, the user's operators, the two
// arrows, ascription. A binder reaches as far to the right as it can.
#pragma once

#include "frontend/lf/syntax/scope.h"
#include "frontend/lf/syntax/tokens.h"

namespace lfc::lf {

class TermParser {
public:
  struct Binder {
    source::Span span;
    Name name;
    Syntax *type;
  };

  TermParser(Tokens &tokens, Scope &scope, SyntaxTree &tree)
      : tokens_(tokens), scope_(scope), tree_(tree) {}

  Syntax *term() { return expression(nullptr); }
  /// Reads `{x : A}` or `[x : A]`, and puts x in scope until close().
  Binder open();
  Syntax *close(Syntax::Kind kind, const Binder &binder, Syntax *body);

private:
  struct Operator {
    Token token;
    Fixity fixity;
  };

  Syntax *expression(const Operator *outer);
  Syntax *application(Syntax *head);
  Syntax *operand();
  Syntax *name();
  Syntax *combine(Syntax *left, const Operator &op);
  Fixity currentFixity() const;
  bool bindsTighter(const Operator &op, const Operator &outer) const;

  Tokens &tokens_;
  Scope &scope_;
  SyntaxTree &tree_;
  std::vector<Syntax *> spines_; // the applications being read, innermost last
  uint32_t depth_ = 0;
};

} // namespace lfc::lf
