// Works out the applications of definitions in a definition, where the result stays small.
#pragma once

#include <unordered_map>

#include "frontend/lf/memo.h"
#include "frontend/lf/reduce.h"

namespace lfc::encode {

class Inliner {
public:
  explicit Inliner(const lf::Signature &signature)
      : signature_(signature), reducer_(signature, store_, budget_) {}

  /// The body of `definition`, in which only definitions without arguments are left; or, if that
  /// would be much larger, the body as it is. It lives as long as this object.
  /// Requires: the definitions above this one have been asked for.
  const lf::Term *bodyOf(lf::ConstId definition);

private:
  const lf::Term *expand(const lf::Term *term);

  const lf::Signature &signature_;
  lf::TermStore store_;
  lf::Budget budget_;
  lf::Reducer reducer_;
  lf::Memo memo_;
  std::unordered_map<lf::ConstId, const lf::Term *> expanded_;
};

} // namespace lfc::encode
