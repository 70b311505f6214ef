// The clause that gives the value of a definition. It asks for the values of the definitions that
// it mentions, and so stays in step with its own text however large they are:
//
//   two = s one.      def_two (s One) :- def_one One.
//   big = f two.      def_big V :- def_f F, def_two Two, V = F Two, V = V.
//
// The second form is only for what is too large for the Inliner. In the head, `F Two` would be an
// equation that has to wait. `V = V` reduces the value at once: tjsim can substitute twice into a
// redex that stands in the body of another.
#pragma once

#include <map>

#include "frontend/encode/inliner.h"
#include "frontend/encode/objects.h"
#include "ir/program.h"
#include "ir/term_map.h"

namespace lfc::encode {

class DefinitionEncoder {
public:
  DefinitionEncoder(const lf::Signature &signature, Symbols &symbols, const ir::Signature &target)
      : signature_(signature), symbols_(symbols), target_(target), inliner_(signature),
        objects_(symbols) {}

  /// Requires: the definitions above this one have been encoded. Throws lf::LimitExceeded.
  ir::Rule encode(lf::ConstId definition);

private:
  /// A variable in whose scope a term stands.
  struct Binder {
    const ir::Term *type;
    const ir::Term *context; // equal where the types of all binders so far are
  };

  const ir::Term *withCalls(const ir::Term *term, const ir::Term *type);
  const ir::Term *rebuild(const ir::Term *term, const ir::Term *type);
  const ir::Term *asNamedPart(const ir::Term *term);
  const ir::Term *asEarlierValue(const ir::Term *term);
  std::vector<const ir::Term *> innermost(uint32_t count);
  const ir::Term *callFor(ir::ConstId predicate, ir::Terms args);
  const ir::Term *addVariable(std::string name);
  const ir::Term *context() {
    return binders_.empty() ? symbols_.proposition() : binders_.back().context;
  }
  const ir::Term *typeOfValue(ir::ConstId predicate) const {
    return target_[predicate].type->from();
  }

  const lf::Signature &signature_;
  Symbols &symbols_;
  const ir::Signature &target_;
  Inliner inliner_;
  ObjectEncoder objects_;
  std::unordered_map<ir::ConstId, lf::ConstId> definitions_; // by predicate
  ir::TermMap<ir::ConstId> earlierValues_;                   // large ones, without their binders

  // Of the rule being built.
  ir::Rule rule_;
  std::vector<ir::Goal> goals_;
  bool needsEquation_ = false;
  std::map<ir::ConstId, const ir::Term *> variables_; // by the predicate that binds each
  std::vector<Binder> binders_;
  std::map<std::pair<const ir::Term *, const ir::Term *>, const ir::Term *> done_;
};

} // namespace lfc::encode
