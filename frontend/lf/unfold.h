// Removes definitions from the terms of a signature, for clients that know only constants.
#pragma once

#include "frontend/lf/memo.h"
#include "frontend/lf/reduce.h"

namespace lfc::lf {

class Unfolder {
public:
  explicit Unfolder(const Signature &signature)
      : signature_(signature), reducer_(signature, store_, budget_) {}

  /// The beta-normal, eta-long form of `term` without any Tag::Def. The term may be open. Each Pi
  /// keeps its flag. The result lives as long as this object, and shares what it can: its size as
  /// a tree may be exponential. Throws LimitExceeded.
  const Term *unfold(const Term *term);

private:
  const Term *visit(const Term *term);
  const Term *unfoldUse(ConstId definition, Terms args);

  const Signature &signature_;
  TermStore store_;
  Budget budget_;
  Reducer reducer_;
  Memo memo_;
};

} // namespace lfc::lf
