// Types flow from the root down. At `c _ M : a N`, matching c's conclusion against `a N` gives the
// hole, and with it the type of M. Matching needs no unknowns, so a hole costs the same at any
// depth of binders.
//
// A shared subterm may have another type in each place, and so other implicit arguments. A result
// is therefore remembered for the node with its own holes filled. That finds repeats only if equal
// terms have one address, which is what `share` is for.
#include "frontend/lf/restore.h"

#include <unordered_map>
#include <unordered_set>

#include "frontend/lf/unfold.h"

namespace lfc::lf {
namespace {

/// Checking the result does the same substitutions, on a budget that grows with its size.
constexpr int64_t kRestoringSteps = 4 * kBaseSteps;

/// Hashes and compares nodes whose children are shared already. The name of a binder is ignored.
struct ByNode {
  static uint32_t headOf(const Term *term) { return term->isBinder() ? 0 : term->payload; }

  size_t operator()(const Term *term) const {
    uint64_t hash = mixHash(0, uint64_t{headOf(term)} << 8 | indexOf(term->tag));
    for (const Term *child : term->children())
      hash = mixHash(hash, reinterpret_cast<uintptr_t>(child));
    return hash >> 32;
  }
  bool operator()(const Term *left, const Term *right) const {
    return left->tag == right->tag && headOf(left) == headOf(right) &&
           left->children() == right->children();
  }
};

class Restorer {
public:
  Restorer(const Signature &signature, TermStore &store)
      : signature_(signature), store_(store), unfolder_(signature),
        reducer_(signature, store, budget_) {}

  /// For a whole value or proof, whose type is `type` instantiated with `values`.
  const Term *restoreRoot(const Term *term, const Term *type, Terms values) {
    if (!term->hasMeta || !term->isClosed())
      return share(term);
    return restore(term, reducer_.instantiate(unfolded(type), values));
  }

private:
  struct Variable {
    const Term *type; // stands among the variables before it
    uintptr_t scope;  // a number that no other binder has had
  };

  /// Both stand in the context, and `type` holds no definition.
  const Term *restore(const Term *term, const Term *type) {
    budget_.spend();
    if (term->hasMeta && type->is(Term::Tag::Pi)) {
      context_.push_back({type->domain(), ++scopeCount_});
      const Term *body = restore(reducer_.openBody(term), type->body());
      context_.pop_back();
      return share(store_.lambda(body));
    }
    const Term *node = share(term->hasMeta ? withOwnHolesFilled(term, type) : term);
    if (!node->hasMeta)
      return node;
    return restored_.get(node, node->isClosed() ? 0 : context_.back().scope,
                         [&] { return withArgumentsRestored(node); });
  }

  const Term *withArgumentsRestored(const Term *term) {
    const Term *type = typeOfHead(term);
    const TermSlots args = store_.copy(term->args());
    for (size_t at = 0; type && at < args.size() && type->is(Term::Tag::Pi); ++at) {
      if (args[at]->hasMeta)
        args[at] = restore(args[at], reducer_.instantiate(type->domain(), args.take_front(at)));
      type = type->body();
    }
    return share(store_.rebuild(term, args));
  }

  /// Null if it is not known.
  const Term *typeOfHead(const Term *term) {
    if (term->is(Term::Tag::Bound))
      return reducer_.shift(context_.rbegin()[term->index()].type, term->index() + 1);
    return isConstant(term) ? unfolded(signature_[term->constant()].type) : nullptr;
  }

  const Term *withOwnHolesFilled(const Term *term, const Term *type) {
    if (!isConstant(term))
      return term;
    const Term *conclusion = typeOfHead(term);
    size_t arity = 0;
    for (; conclusion->is(Term::Tag::Pi); conclusion = conclusion->body())
      ++arity;
    if (arity != term->childCount)
      return term;
    const TermSlots args = store_.copy(term->args());
    Memo seen;
    match(conclusion, type, 0, args, seen);
    return store_.rebuild(term, args);
  }

  /// `pattern` stands under a binder for each of `args`, and `term` in the context. Then both stand
  /// under `depth` abstractions.
  void match(const Term *pattern, const Term *term, uint32_t depth, TermSlots args, Memo &seen) {
    if (pattern->looseDepth <= depth || !seen.isFirstVisit(pattern, depth))
      return;
    budget_.spend();
    if (pattern->is(Term::Tag::Lam)) {
      match(pattern->body(), reducer_.openBody(term), depth + 1, args, seen);
    } else if (pattern->is(Term::Tag::Bound) && pattern->index() >= depth) {
      const Term *&arg = args[args.size() - 1 - (pattern->index() - depth)];
      if (arg->is(Term::Tag::Meta) && areDistinctVariables(pattern->args(), depth))
        arg = abstract(term, pattern->args(), depth);
    } else if (pattern->tag == term->tag && pattern->payload == term->payload &&
               pattern->childCount == term->childCount) {
      for (size_t at = 0; at < pattern->childCount; ++at)
        match(pattern->args()[at], term->args()[at], depth, args, seen);
    }
  }

  /// The function that takes `parameters` to `term`. They are among the `depth` innermost
  /// variables, and it stands outside those. Any other of them can occur only in an equation that
  /// waits, and becomes a hole.
  const Term *abstract(const Term *term, Terms parameters, uint32_t depth) {
    const auto count = static_cast<uint32_t>(parameters.size());
    const TermSlots renaming = store_.slots(depth);
    std::fill(renaming.begin(), renaming.end(), TermStore::hole());
    bool isIdentity = count == depth;
    for (uint32_t at = 0; at < count; ++at) {
      const uint32_t position = depth - 1 - asVariable(parameters[at]).value_or(0);
      renaming[position] = store_.bound(count - 1 - at);
      isIdentity &= position == at;
    }
    if (!isIdentity)
      term = reducer_.substitute(term, renaming, count);
    for (uint32_t at = 0; at < count; ++at)
      term = store_.lambda(term);
    return term;
  }

  /// The one copy of `term`, which lives in the store.
  const Term *share(const Term *term) {
    if (const Term *known = shared_.find(term, 0))
      return known;
    budget_.spend(term->childCount);
    if (term->height > kMaxNesting)
      refuseNesting();
    const TermSlots children = store_.slots(term->childCount);
    for (size_t at = 0; at < children.size(); ++at)
      children[at] = share(term->children()[at]);
    const Term *copy = *nodes_.insert(store_.rebuild(term, children)).first;
    shared_.add(term, 0, copy);
    shared_.add(copy, 0, copy);
    return copy;
  }

  const Term *unfolded(const Term *type) {
    if (!type->hasDef)
      return type;
    const Term *&known = unfolded_[type];
    return known ? known : known = unfolder_.unfold(type);
  }

  /// The head of a proof may be a %clause, which is a definition.
  bool isConstant(const Term *term) const {
    return (term->is(Term::Tag::Const) || term->is(Term::Tag::Def)) &&
           term->payload < signature_.size();
  }

  const Signature &signature_;
  TermStore &store_;
  Unfolder unfolder_;
  Budget budget_{kRestoringSteps};
  Reducer reducer_;

  std::vector<Variable> context_;
  uintptr_t scopeCount_ = 0;
  std::unordered_map<const Term *, const Term *> unfolded_;
  std::unordered_set<const Term *, ByNode, ByNode> nodes_;
  Memo shared_;
  Memo restored_; // an open term's situation is its scope
};

} // namespace

Answer restoreImplicit(const Signature &signature, const Query &query, const Answer &answer,
                       TermStore &store) {
  if (!answer.hasHoles())
    return answer;
  Restorer restorer(signature, store);
  Answer whole{.constraints = answer.constraints};
  for (size_t at = 0; at < answer.values.size(); ++at)
    whole.values.push_back(
        restorer.restoreRoot(answer.values[at], query.variables[at].type, whole.values));
  if (answer.proof)
    whole.proof = restorer.restoreRoot(answer.proof, query.goal, whole.values);
  return whole;
}

} // namespace lfc::lf
