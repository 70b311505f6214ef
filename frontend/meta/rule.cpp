#include "frontend/meta/rule.h"

#include <unordered_set>

#include "frontend/lf/syntax/lexer.h"

namespace lfc::meta {
namespace {

/// Goes down the binders of a type and of its layout together.
class Opener {
public:
  /// `type` stands under `scope`, and its first `implicitCount` binders were not written.
  Opener(const Term *type, Terms scope, const Layout &layout, uint32_t implicitCount,
         Reading reading, Context &context)
      : context_(context), variables_(context.variables), reading_(reading), type_(type),
        layout_(&layout), implicitCount_(implicitCount), scope_(scope), count_(binderCount(type)) {
    if (count_ == 0)
      return;
    values_ = variables_.store.slots(scope.size() + count_);
    std::copy(scope.begin(), scope.end(), values_.begin());
  }

  Rule rule() {
    const TermSlots bound = variables_.store.slots(count_);
    const size_t premiseCount = countArrows();
    Goal *const end = variables_.store.arena().allocate<Goal>(premiseCount) + premiseCount;
    Goal *premises = end;
    size_t boundCount = 0;
    for (; type_->is(Tag::Pi); advance()) {
      if (!type_->isDependent)
        new (--premises) Goal(domain().goal());
      if (const Term *variable = bind(Variable::Sort::Fixed); type_->isDependent)
        bound[boundCount++] = variable;
    }
    return {bound.take_front(boundCount), {premises, end}, atom()};
  }

  Goal goal() {
    Goal goal{.span = layout_->span, .source = type_, .scope = scope_};
    auto *hypotheses = variables_.store.arena().allocate<Hypothesis>(count_);
    for (size_t i = 0; i < count_; ++i, advance()) {
      const Rule rule = domain().rule();
      new (hypotheses + i) Hypothesis{bind(Variable::Sort::Parameter), rule, isAssumption()};
    }
    goal.hypotheses = {hypotheses, count_};
    goal.atom = atom();
    goal.type =
        count_ == 0 ? goal.atom.term : variables_.reducer.instantiate(goal.source, goal.scope);
    return goal;
  }

private:
  bool isWritten() const { return implicitCount_ == 0 && layout_->domain; }
  Atom atom() { return {variables_.reducer.instantiate(type_, scope_), layout_->span}; }
  Opener domain() {
    return {type_->domain(), scope_,  isWritten() ? *layout_->domain : *layout_, 0,
            reading_,        context_};
  }

  bool isAssumption() const {
    if (!type_->isDependent || reading_ == Reading::AsProgram)
      return !type_->isDependent;
    const ConstId family = coreOf(type_->domain())->constant();
    return context_[family].isTotal && mayCall(coreOf(type_)->constant(), family, context_);
  }

  size_t countArrows() const {
    size_t count = 0;
    for (const Term *type = type_; type->is(Tag::Pi); type = type->body())
      count += !type->isDependent;
    return count;
  }

  const Term *bind(Variable::Sort sort) {
    const Term *variable = values_[scope_.size()] =
        variables_.add(sort, type_->name(), type_->domain(), scope_);
    scope_ = values_.take_front(scope_.size() + 1);
    return variable;
  }

  void advance() {
    layout_ = isWritten() ? layout_->body : layout_;
    implicitCount_ -= implicitCount_ > 0;
    type_ = type_->body();
  }

  Context &context_;
  Variables &variables_;
  Reading reading_;
  const Term *type_;
  const Layout *layout_;
  uint32_t implicitCount_;
  Terms scope_;      // the variables of the binders so far
  size_t count_;     // of its own binders
  TermSlots values_; // room for all
};

/// Visits the family of each premise in a type, those within assumptions too.
void forEachCallee(const Term *type, bool isGoal, lf::Budget &budget,
                   llvm::function_ref<void(ConstId)> visit) {
  budget.spend();
  for (; type->is(Tag::Pi); type = type->body())
    if (!type->isDependent)
      forEachCallee(type->domain(), !isGoal, budget, visit);
  if (isGoal)
    visit(type->constant());
}

/// The types of the members of its own blocks that are of a family.
std::vector<const Term *> assumptionsOf(ConstId family, Context &context) {
  std::vector<const Term *> types;
  for (const Block *block : context[family].world ? *context[family].world : World())
    for (const Term *binder : bindersOf(membersOf(*block)))
      if (coreOf(binder->domain())->constant() == family)
        types.push_back(binder->domain());
  return types;
}

} // namespace

Rule openClause(ConstId clause, Context &context, Reading reading) {
  const lf::Constant &constant = context.signature[clause];
  const Layout unwritten{constant.span};
  const Layout *layout = context[clause].layout;
  return Opener(constant.type, {}, layout ? *layout : unwritten, constant.implicitCount, reading,
                context)
      .rule();
}

Goal openGoal(const Term *type, Span span, Context &context) {
  const Layout unwritten{span};
  return Opener(type, {}, unwritten, 0, Reading::AsProgram, context).goal();
}

const Layout *layoutOf(const lf::Syntax &type, lf::Arena &arena) {
  if (!type.is(lf::Syntax::Kind::Arrow) && !type.is(lf::Syntax::Kind::Pi))
    return arena.make(Layout{type.span});
  return arena.make(Layout{type.span, layoutOf(type.first(), arena), layoutOf(type.last(), arena)});
}

Span locate(Name name, Span span, const Context &context) {
  lf::Lexer lexer(context.files, span.file);
  lexer.moveTo(span.begin);
  for (lf::Token token = lexer.next();
       token.span.begin < span.end && !token.is(lf::Token::Kind::End); token = lexer.next())
    if (token.text == context.signature.text(name))
      return token.span;
  return span;
}

bool mayCall(ConstId caller, ConstId callee, Context &context) {
  std::unordered_set<ConstId> reached{caller};
  std::vector<ConstId> pending{caller};
  const auto reach = [&](ConstId family) {
    if (context.subordination.isBelowOrSame(callee, family) && reached.insert(family).second)
      pending.push_back(family);
  };
  while (!pending.empty() && !reached.contains(callee)) {
    const ConstId family = pending.back();
    pending.pop_back();
    for (const ConstId clause : context[family].clauses)
      forEachCallee(context.signature[clause].type, false, context.variables.budget, reach);
    for (const Term *member : assumptionsOf(family, context))
      forEachCallee(member, false, context.variables.budget, reach);
  }
  return reached.contains(callee);
}

} // namespace lfc::meta
