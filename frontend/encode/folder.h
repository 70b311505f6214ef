// Puts the names of definitions back into answers.
#pragma once

#include <unordered_map>

#include "frontend/lf/query.h"
#include "frontend/lf/unfold.h"
#include "ir/term.h"
#include "ir/term_map.h"

namespace lfc::encode {

/// The signature may grow between calls.
class Folder {
public:
  explicit Folder(const lf::Signature &signature) : signature_(signature), unfolder_(signature) {}

  /// An equal term or type that prints as short as it can, with the definitions that `query` sees,
  /// and a name rather than none if that is shorter. An implicit argument must be there to match.
  /// The result lives in `store`. Throws lf::LimitExceeded.
  const lf::Term *fold(const lf::Term *term, const lf::Query &query, lf::TermStore &store);

private:
  class Folding;

  /// The unfolded body, whose parameters are the variables from 0 on.
  struct Pattern {
    lf::ConstId definition;
    uint32_t parameterCount;
    const ir::Term *body;
  };

  void learn(lf::ConstId definition);

  const lf::Signature &signature_;
  lf::Unfolder unfolder_;
  size_t learned_ = 0; // constants of the signature

  // Terms here are equal exactly when their addresses are. A constant has its number in LF.
  ir::TermPool pool_;
  std::unordered_map<const lf::Term *, const ir::Term *> interned_;      // of the definitions
  std::unordered_map<const ir::Term *, std::vector<lf::ConstId>> names_; // of closed terms
  std::unordered_map<const ir::Term *, std::vector<Pattern>> patterns_;  // by their heads
};

} // namespace lfc::encode
