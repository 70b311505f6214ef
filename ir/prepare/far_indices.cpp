// After every 200 binders, a redex binds a tuple of their variables and of the tuple before:
//
//   x1\ … x200\ (e\ x201\ … body) (s\ s x200 … x1 previous)
//
// The body reaches an outer variable by applying `e` to a selector.
#include <map>
#include <tuple>

#include "ir/limits.h"
#include "ir/prepare/prepare.h"

namespace lfc::ir {
namespace {

/// A selector has one binder more, and must itself stay below kMaxIndex.
constexpr uint32_t kSegment = 200;

class IndexShortener {
public:
  explicit IndexShortener(TermPool &terms) : terms_(terms) {}

  /// `near` binders stand between the term and the latest tuple, if there is one.
  const Term *rewrite(const Term *term, uint32_t near, bool hasTuple) {
    if (term->looseDepth <= near && term->largestIndex <= kMaxIndex)
      return term;
    if (term->looseDepth == 0 && (near > 0 || hasTuple))
      return rewrite(term, 0, false);
    const Term *&result = done_[{term, near, hasTuple}];
    if (result == nullptr)
      result = rewriteNode(term, near, hasTuple);
    return result;
  }

private:
  const Term *rewriteNode(const Term *term, uint32_t near, bool hasTuple) {
    if (term->is(Term::Tag::Bound))
      return select(terms_.bound(near + 1), term->index() - near);
    if (term->is(Term::Tag::Lam))
      return rewriteLambda(term, near, hasTuple);
    std::vector<const Term *> children;
    for (const Term *child : term->children)
      children.push_back(rewrite(child, near, hasTuple));
    return terms_.rebuild(term, children);
  }

  const Term *rewriteLambda(const Term *term, uint32_t near, bool hasTuple) {
    const uint32_t room = kSegment - near;
    if (term->binders() <= room)
      return terms_.lambda(term->binders(),
                           rewrite(term->body(), near + term->binders(), hasTuple));

    std::vector<const Term *> fields;
    for (uint32_t index = 1; index <= kSegment; ++index)
      fields.push_back(terms_.bound(index + 1));
    fields.push_back(hasTuple ? terms_.bound(kSegment + 2) : terms_.constant(pervasive::kNil));
    const Term *tuple = terms_.lambda(1, terms_.apply(terms_.bound(1), fields));
    const Term *rest = rewrite(terms_.lambda(term->binders() - room, term->body()), 0, true);
    return terms_.lambda(room, terms_.apply(terms_.lambda(1, rest), tuple));
  }

  /// The variable that had `index` just before the tuple was bound.
  const Term *select(const Term *tuple, uint32_t index) {
    const auto field = [&](uint32_t number) {
      return terms_.apply(tuple, terms_.lambda(kSegment + 1, terms_.bound(kSegment + 2 - number)));
    };
    return index <= kSegment ? field(index) : select(field(kSegment + 1), index - kSegment);
  }

  TermPool &terms_;
  std::map<std::tuple<const Term *, uint32_t, bool>, const Term *> done_;
};

} // namespace

const Term *shortenIndices(TermPool &terms, const Term *term) {
  return IndexShortener(terms).rewrite(term, 0, false);
}

} // namespace lfc::ir
