#include "frontend/meta/subterms.h"

#include <llvm/ADT/STLExtras.h>

namespace lfc::meta {
namespace {

using Kind = lf::OrderPattern::Kind;
using Next = llvm::function_ref<bool()>;

/// Of the type, only the families and the nesting of the binders are read.
struct Typed {
  const Term *term;
  const Term *type;
};

/// A hypothesis that cannot be taken apart: `left` is below `right`, or as large as it.
struct Link {
  Typed left;
  bool isStrict;
  Typed right;
  bool isInUse = false;
};

class Prover {
public:
  Prover(const Comparison &claim, Context &context)
      : claim_(claim), context_(context), variables_(context.variables) {}

  bool prove(llvm::ArrayRef<Comparison> hypotheses) {
    // More hypotheses only help, so the cases need not be divided further once the claim holds.
    if (holds(claim_.left, claim_.relation, claim_.right))
      return true;
    if (hypotheses.empty())
      return false;
    const Comparison &last = hypotheses.back();
    return assume(last.left, last.relation, last.right,
                  [&] { return prove(hypotheses.drop_back()); });
  }

private:
  // Taking terms apart.

  Typed argumentOf(const Tuple &tuple) const {
    return argumentsOf(tuple.atom)[tuple.order->position];
  }
  static Tuple partOf(const Tuple &tuple, size_t position) {
    return {&tuple.order->parts[position], tuple.atom};
  }

  llvm::ArrayRef<Typed> argumentsOf(const Term *term) const {
    variables_.budget.spend(1 + term->childCount);
    const Term *type =
        term->is(Tag::Free) ? variables_[term].openType : context_.signature[term->constant()].type;
    auto *arguments = variables_.store.arena().allocate<Typed>(term->childCount);
    for (size_t i = 0; i < term->childCount; ++i, type = type->body()) {
      type = context_.signature.outline(type);
      arguments[i] = {term->args()[i], type->domain()};
    }
    return {arguments, term->childCount};
  }

  ConstId familyOf(const Typed &typed) const { return context_.familyOf(typed.type); }
  const Term *binderType(const Typed &function) const {
    return context_.signature.outline(function.type)->domain();
  }
  bool isParameter(const Term *term) const {
    return term->is(Tag::Free) && variables_[term].sort == Variable::Sort::Parameter;
  }
  /// Whether nothing is known of its subterms.
  bool isOpaque(const Term *term) const {
    return term->is(Tag::Meta) || (term->is(Tag::Free) && !isParameter(term));
  }

  Typed open(const Typed &function, const Term *value) const {
    return {variables_.reducer.instantiate(function.term->body(), value),
            context_.signature.outline(function.type)->body()};
  }
  Typed openWith(Variable::Sort sort, const Typed &function) const {
    return open(function, variables_.add(sort, Name::None, binderType(function)));
  }
  Typed openWithParameters(Typed typed) const {
    while (typed.term->is(Tag::Lam))
      typed = openWith(Variable::Sort::Parameter, typed);
    return typed;
  }
  /// Whether what a function is applied to adds to the size of its value.
  bool counts(const Typed &function) const {
    return context_.subordination.areEquivalent(context_.familyOf(binderType(function)),
                                                familyOf(function));
  }
  /// To a term that has the size of each instance: a hole is equal to any term.
  Typed openForAny(const Typed &function) const {
    return counts(function) ? openWith(Variable::Sort::Parameter, function)
                            : open(function, lf::TermStore::hole());
  }
  Typed unfolded(Typed typed) const {
    while (typed.term->is(Tag::Def))
      typed.term = variables_.reducer.unfoldHead(typed.term);
    return typed;
  }

  bool haveSameSizedHead(const Term *left, const Term *right) const {
    return haveSameHead(left, right) ||
           (isParameter(left) && isParameter(right) && left->childCount == right->childCount &&
            variables_.familyOf(left->number()) == variables_.familyOf(right->number()) &&
            llvm::all_of_zip(left->args(), right->args(), [](const Term *one, const Term *other) {
              return binderCount(one) == binderCount(other);
            }));
  }

  bool areAlike(const Term *left, const Term *right) const {
    variables_.budget.spend();
    if (left == right || left->is(Tag::Meta) || right->is(Tag::Meta))
      return true;
    if (!haveSameSizedHead(left, right))
      return unfoldNewer(left, right, variables_.reducer) && areAlike(left, right);
    return llvm::all_of_zip(
        left->children(), right->children(),
        [&](const Term *one, const Term *other) { return areAlike(one, other); });
  }
  /// A hole stands within a term for a smaller one, and never for the whole.
  bool areSame(const Typed &left, const Typed &right) const {
    return !left.term->is(Tag::Meta) && !right.term->is(Tag::Meta) &&
           areAlike(left.term, right.term);
  }

  // The claim.

  bool holds(const Tuple &left, Relation relation, const Tuple &right, size_t first = 0) {
    const Order &order = *left.order;
    if (order.kind == Kind::Argument)
      return holds(argumentOf(left), relation, argumentOf(right));
    if (first == order.parts.size())
      return relation != Relation::Less;
    const auto here = [&](Relation each) {
      return holds(partOf(left, first), each, partOf(right, first));
    };
    const auto further = [&](Relation each) { return holds(left, each, right, first + 1); };
    if (order.kind == Kind::Simultaneous && relation == Relation::AtMost)
      return here(relation) && further(relation);
    if (relation != Relation::Equal && here(Relation::Less) &&
        (order.kind == Kind::Lexicographic || further(Relation::AtMost)))
      return true;
    return here(Relation::Equal) && further(relation);
  }

  bool holds(const Typed &left, Relation relation, const Typed &right) {
    return relation == Relation::Equal
               ? isEqual(left, right)
               : isBelow(openWithParameters(left), relation == Relation::Less, right);
  }

  /// `left` is no function.
  bool isBelow(const Typed &left, bool isStrict, const Typed &right) {
    const ConstId family = familyOf(left);
    if (links_.empty() && !context_.subordination.isBelowOrSame(family, familyOf(right)))
      return false;
    if (right.term->is(Tag::Lam))
      return isBelowFunction(left, isStrict, right);
    if (!isStrict && isEqual(left, right))
      return true;
    if (isOpaque(right.term) || right.term->childCount == 0)
      return someLinkTo(right, true, [&](const Typed &lower, bool isLinkStrict) {
        return isLinkStrict ? isBelow(left, false, lower) : isBelow(left, true, lower);
      });
    return llvm::any_of(argumentsOf(right.term),
                        [&](const Typed &argument) { return isBelow(left, false, argument); });
  }

  bool isBelowFunction(const Typed &left, bool isStrict, const Typed &function) {
    const ConstId bound = context_.familyOf(binderType(function));
    if (!context_.subordination.isBelowOrSame(bound, familyOf(left)))
      return false;
    if (!context_.subordination.isBelowOrSame(familyOf(left), bound))
      return isBelow(left, isStrict, open(function, lf::TermStore::hole()));
    // A link may speak of an instance that nothing tells more of.
    return isBelow(left, isStrict, openWith(Variable::Sort::Parameter, function)) ||
           (!links_.empty() && !counts(function) && isBelow(left, isStrict, openForAny(function)));
  }

  bool isEqual(const Typed &left, const Typed &right) {
    if (areSame(left, right))
      return true;
    if (links_.empty())
      return false;
    if (left.term->is(Tag::Lam) || right.term->is(Tag::Lam))
      return isEqual(openWithParameters(left), openWithParameters(right));
    if (!isOpaque(left.term) && haveSameSizedHead(left.term, right.term))
      return llvm::all_of_zip(
          argumentsOf(left.term), argumentsOf(right.term),
          [&](const Typed &one, const Typed &other) { return isEqual(one, other); });
    const auto isLinked = [&](const Typed &from, const Typed &to) {
      return isOpaque(to.term) &&
             someLinkTo(to, false, [&](const Typed &other, bool) { return isEqual(from, other); });
    };
    return isLinked(left, right) || isLinked(right, left);
  }

  /// Whether `test` holds for the other end of some link to `end`. A chain takes no link twice.
  bool someLinkTo(const Typed &end, bool mayBeStrict,
                  llvm::function_ref<bool(const Typed &, bool)> test) {
    return llvm::any_of(links_, [&](Link &link) {
      if (link.isInUse || (link.isStrict && !mayBeStrict))
        return false;
      link.isInUse = true;
      const bool isFound = (areSame(link.right, end) && test(link.left, link.isStrict)) ||
                           (!link.isStrict && areSame(link.left, end) && test(link.right, false));
      link.isInUse = false;
      return isFound;
    });
  }

  // The hypotheses. Each function says whether `next` holds in all cases of what it assumes.

  bool assume(const Tuple &left, Relation relation, const Tuple &right, Next next,
              size_t first = 0) {
    const Order &order = *left.order;
    if (order.kind == Kind::Argument)
      return assume(argumentOf(left), relation, argumentOf(right), next);
    if (first == order.parts.size())
      return relation == Relation::Less || next();
    const auto here = [&](Relation each, Next then) {
      return assume(partOf(left, first), each, partOf(right, first), then);
    };
    const auto further = [&](Relation each) { return assume(left, each, right, next, first + 1); };
    const auto afterDescent = [&] {
      return order.kind == Kind::Lexicographic ? next() : further(Relation::AtMost);
    };
    return (relation == Relation::Equal || here(Relation::Less, afterDescent)) &&
           here(Relation::Equal, [&] { return further(relation); });
  }

  bool assume(Typed left, Relation relation, Typed right, Next next) {
    if (relation == Relation::Equal)
      return assumeEqual(left, right, next);
    while (left.term->is(Tag::Lam))
      left = openForAny(left);
    return assumeBelow(left, relation == Relation::Less, right, next);
  }

  /// `left` is no function.
  bool assumeBelow(const Typed &left, bool isStrict, Typed right, Next next) {
    while (right.term->is(Tag::Lam)) // it is below some instance, and nothing tells which
      right = openWith(counts(right) ? Variable::Sort::Parameter : Variable::Sort::Fixed, right);
    right = unfolded(right);
    if (!isStrict && !assumeEqual(left, right, next))
      return false;
    if (isOpaque(right.term) || (isParameter(right.term) && right.term->childCount == 0))
      return withLink({left, true, right}, next);
    return llvm::all_of(argumentsOf(right.term), [&](const Typed &argument) {
      return assumeBelow(left, false, argument, next);
    });
  }

  bool assumeEqual(Typed left, Typed right, Next next) {
    left = unfolded(openWithParameters(left));
    right = unfolded(openWithParameters(right));
    if (left.term->is(Tag::Meta) || right.term->is(Tag::Meta) || areSame(left, right))
      return next();
    if (!left.term->is(Tag::Const) || !right.term->is(Tag::Const))
      return withLink({left, false, right}, next);
    return !haveSameHead(left.term, right.term) ||
           assumeAllEqual(argumentsOf(left.term), argumentsOf(right.term), familyOf(left), next);
  }

  bool assumeAllEqual(llvm::ArrayRef<Typed> left, llvm::ArrayRef<Typed> right, ConstId family,
                      Next next) {
    if (left.empty())
      return next();
    const auto rest = [&] {
      return assumeAllEqual(left.drop_front(), right.drop_front(), family, next);
    };
    // A hole adds nothing to the size of the whole, but may to that of a part of a lower family.
    const bool isUnsure =
        left[0].term->hasMeta && !context_.subordination.areEquivalent(familyOf(left[0]), family);
    return isUnsure ? rest() : assumeEqual(left[0], right[0], rest);
  }

  bool withLink(const Link &link, Next next) {
    variables_.budget.spend();
    const Variables::Scope scope(variables_);
    links_.push_back(link);
    const bool isProved = next();
    links_.pop_back();
    return isProved;
  }

  const Comparison &claim_;
  Context &context_;
  Variables &variables_;
  std::vector<Link> links_;
};

} // namespace

bool follows(const Comparison &claim, llvm::ArrayRef<Comparison> hypotheses, Context &context) {
  const Variables::Scope scope(context.variables);
  return Prover(claim, context).prove(hypotheses);
}

} // namespace lfc::meta
