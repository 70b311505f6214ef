#include "frontend/meta/statements.h"

#include <llvm/ADT/STLExtras.h>

#include "frontend/meta/call_pattern.h"
#include "frontend/meta/coverage.h"
#include "frontend/meta/mode_pattern.h"
#include "frontend/meta/modes.h"
#include "frontend/meta/termination.h"
#include "frontend/meta/totality.h"
#include "frontend/meta/uniqueness.h"
#include "frontend/meta/worlds.h"

namespace lfc::meta {
namespace {

std::string frozenSince(ConstId family, const Context &context) {
  return fmt::format(
      "'{}' was frozen by the directive at {}", context.nameOf(family),
      context.files.describe(context.subordination.frozenBy(family).value_or(Span())));
}

void reportRefused(std::optional<Subordination::Edge> edge, Span span, Context &context) {
  if (edge && context.isFirstReport(edge->upper, context.nameOf(edge->lower)))
    context.report(span,
                   "this would let terms of '{}' occur in those of '{}', but {}\n  say '%subord "
                   "({} {}).' above that",
                   context.nameOf(edge->lower), context.nameOf(edge->upper),
                   frozenSince(edge->upper, context), context.nameOf(edge->lower),
                   context.nameOf(edge->upper));
}

void checkModesOf(ConstId constant, Context &context) {
  const Variables::Scope scope(context.variables);
  const bool isIllModed =
      !checkModes(openClause(constant, context), ModeCheck::Groundness, context) &&
      !context.isTrusting;
  if (isIllModed != context[constant].isIllModed)
    context.journal.set(context[constant].isIllModed, isIllModed);
}

class Establisher {
public:
  Establisher(Span span, Context &context)
      : span_(span), context_(context), journal_(context.journal) {}

  void operator()(const lf::ModeClaim &claim) {
    std::vector<Mode> modes;
    blaming(claim.patterns, [&] {
      for (const lf::ModePattern &pattern : claim.patterns)
        modes.push_back(modeOf(pattern, claim.kind));
    });
    // All are recorded first, since their clauses may call each other.
    for (const auto &[pattern, mode] : llvm::zip(claim.patterns, modes))
      record(pattern.family, mode, claim.kind);
    for (size_t i = 0; i < modes.size(); ++i)
      context_.attempt(span_, [&] { check(claim.patterns[i], modes[i], claim.kind); });
  }

  void operator()(const lf::BlockDeclaration &declaration) {
    const Block &block = journal_.append(context_.blocks, declaration);
    journal_.set(context_.worldsByName[block.name], World{&block});
    for (const Term *binder : bindersOf(block.type))
      reportRefused(context_.subordination.addType(binder->domain()), span_, context_);
  }

  void operator()(const lf::BlockUnion &blocks) {
    try {
      journal_.set(context_.worldsByName[blocks.name], worldOf(blocks.blocks));
    } catch (const lf::Fault &) {
      context_.noteLoss(Loss::Directive, blocks.name);
      throw;
    }
  }

  void operator()(const lf::WorldsClaim &claim) {
    std::shared_ptr<const World> world;
    blaming(claim.calls, [&] {
      requireWellFormed(claim.calls, context_);
      world = std::make_shared<World>(worldOf(claim.blocks));
      for (const lf::CallPattern &call : claim.calls)
        if (context_.subordination.frozenBy(call.family))
          lf::fail(call.span, "a frozen family cannot be given a world, and {}",
                   frozenSince(call.family, context_));
    });
    for (const lf::CallPattern &call : claim.calls)
      journal_.set(context_[call.family].world, world);
    freeze(claim.calls);
    forEachFamily(claim.calls,
                  [&](const lf::CallPattern &call) { checkWorlds(call.family, context_); });
  }

  void operator()(const lf::TerminationClaim &claim) {
    std::vector<Order> orders;
    blaming(claim.calls, [&] {
      requireWellFormed(claim.calls, context_);
      for (const lf::CallPattern &call : claim.calls)
        require(context_[call.family].mode != nullptr, call.span, call.family, "%mode");
      orders = ordersOf(claim.order, claim.calls, true, context_);
    });
    const size_t time = journal_.point();
    const auto group = std::make_shared<std::vector<ConstId>>();
    for (size_t i = 0; i < orders.size(); ++i) {
      Facts &facts = context_[group->emplace_back(claim.calls[i].family)];
      journal_.set(facts.termination,
                   std::make_shared<Termination>(Termination{orders[i], time, group}));
      if (!facts.firstTermination || facts.firstTermination->time == time)
        journal_.set(facts.firstTermination, facts.termination);
      if (claim.isTotal)
        journal_.set(facts.isTotal, true);
    }
    if (claim.isTotal)
      return forEachFamily(claim.calls, [&](const lf::CallPattern &call) {
        checkTotality(call.family, call.span, context_);
      });
    forEachRule(claim.calls, [&](ConstId clause, const Rule &rule) {
      // A clause was checked against the modes of its time.
      if (!context_[clause].isIllModed &&
          (!context_.hasChangedMode || checkModes(rule, ModeCheck::Groundness, context_)))
        checkTermination(rule, context_);
    });
  }

  void operator()(const lf::ReductionClaim &claim) {
    std::vector<Order> smaller;
    std::vector<Order> larger;
    blaming(claim.calls, [&] {
      requireWellFormed(claim.calls, context_);
      smaller = ordersOf(claim.smaller, claim.calls, false, context_);
      larger = ordersOf(claim.larger, claim.calls, false, context_);
      if (!std::ranges::equal(smaller, larger, haveSameShape))
        lf::fail(claim.smaller.span.to(claim.larger.span),
                 "the two sides of %reduces must have the same shape");
    });
    for (size_t i = 0; i < smaller.size(); ++i)
      journal_.set(context_[claim.calls[i].family].reduction,
                   std::make_shared<Reduction>(Reduction{smaller[i], claim.relation, larger[i]}));
    forEachRule(claim.calls, [&](ConstId, const Rule &rule) { checkReduction(rule, context_); });
  }

  void operator()(const lf::SubordinationClaim &claim) {
    std::vector<ConstId> families;
    for (const auto [id, span] : claim.families) {
      if (!context_.signature[id].isFamily)
        lf::fail(span, "'{}' is an object, and not a type family", context_.nameOf(id));
      families.push_back(context_.signature[id].family);
    }
    for (size_t i = 0; i < families.size(); ++i)
      if (claim.kind == lf::SubordinationClaim::Kind::Freeze)
        context_.subordination.freeze(families[i], span_);
      else if (claim.kind == lf::SubordinationClaim::Kind::Thaw)
        context_.subordination.thaw(families[i]);
      else if (i % 2 == 1)
        reportRefused(context_.subordination.add({families[i - 1], families[i]}), span_, context_);
  }

  /// What is asserted serves only Twelf's prover, so nothing is recorded.
  void operator()(const lf::ProverClaim &claim) {
    blaming(claim.calls, [&] {
      requireWellFormed(claim.calls, context_);
      if (!claim.isAsserted)
        lf::fail(span_,
                 "lfc has no theorem prover: write the proof as clauses, and check it with %total");
    });
  }

private:
  /// If `work` finds the directive ill-formed, its families are not blamed later for the lack of
  /// it.
  template <class Patterns>
  void blaming(const Patterns &patterns, llvm::function_ref<void()> work) {
    try {
      work();
    } catch (const lf::Fault &) {
      for (const auto &pattern : patterns)
        context_.noteLoss(Loss::Directive, context_.signature[pattern.family].name);
      throw;
    }
  }

  void require(bool hasDirective, Span span, ConstId family, std::string_view directive) {
    if (hasDirective)
      return;
    context_.reportLack(span, family, directive);
    throw lf::Fault{};
  }

  Mode modeOf(const lf::ModePattern &pattern, lf::ModeClaim::Kind kind) {
    for (const auto &[polarity, word] : pattern.arguments)
      if (polarity == Polarity::UniqueOutput && kind != lf::ModeClaim::Kind::Unique)
        lf::fail(word.span, "only %unique can mark an argument -1");
    if (kind == lf::ModeClaim::Kind::Mode && context_[pattern.family].mode &&
        context_.subordination.frozenBy(pattern.family))
      lf::fail(pattern.span, "a frozen family cannot be given another mode, and {}",
               frozenSince(pattern.family, context_));
    return fullMode(pattern, context_);
  }

  void record(ConstId family, const Mode &mode, lf::ModeClaim::Kind kind) {
    if (kind == lf::ModeClaim::Kind::Covers)
      return;
    if (kind == lf::ModeClaim::Kind::Unique)
      journal_.set(context_.hasUniqueFamily, true);
    else if (context_[family].mode)
      journal_.set(context_.hasChangedMode, true);
    journal_.set(kind == lf::ModeClaim::Kind::Unique ? context_[family].uniqueMode
                                                     : context_[family].mode,
                 std::make_shared<Mode>(mode));
  }

  void check(const lf::ModePattern &pattern, const Mode &mode, lf::ModeClaim::Kind kind) {
    const ConstId family = pattern.family;
    if (kind == lf::ModeClaim::Kind::Mode) {
      for (const ConstId clause : context_[family].clauses)
        checkModesOf(clause, context_);
      return;
    }
    requireNoAlias(family, pattern.span, context_);
    require(context_[family].world != nullptr, pattern.span, family, "%worlds");
    if (kind == lf::ModeClaim::Kind::Unique)
      return checkUniqueness(family, pattern.span, context_);
    requireConsistency(family, mode, pattern.span, context_);
    checkInputCoverage(family, mode, pattern.span, context_);
  }

  World worldOf(llvm::ArrayRef<lf::Word> names) {
    World world;
    for (const auto [name, span] : names) {
      const std::optional<World> &blocks = context_.worldsByName[name];
      if (!blocks && context_.hasLost(Loss::Directive, name))
        throw lf::Fault{};
      if (!blocks)
        lf::fail(span, "undeclared block '{}'", context_.signature.text(name));
      for (const Block *block : *blocks)
        if (!llvm::is_contained(world, block))
          world.push_back(block);
    }
    return world;
  }

  void forEachFamily(llvm::ArrayRef<lf::CallPattern> calls,
                     llvm::function_ref<void(const lf::CallPattern &)> check) {
    for (const lf::CallPattern &call : calls)
      context_.attempt(call.span, [&] { check(call); });
  }

  /// As in Twelf, the families are frozen if all is well.
  void forEachRule(llvm::ArrayRef<lf::CallPattern> calls,
                   llvm::function_ref<void(ConstId, const Rule &)> check) {
    forEachFamily(calls, [&](const lf::CallPattern &call) {
      for (const ConstId clause : context_[call.family].clauses) {
        const Variables::Scope scope(context_.variables);
        check(clause, openClause(clause, context_));
      }
    });
    if (context_.faults.empty())
      freeze(calls);
  }

  void freeze(llvm::ArrayRef<lf::CallPattern> calls) {
    if (context_.options.autoFreezes)
      for (const lf::CallPattern &call : calls)
        context_.subordination.freeze(call.family, span_);
  }

  Span span_;
  Context &context_;
  Journal &journal_;
};

} // namespace

void declare(ConstId id, Context &context) {
  const lf::Constant &constant = context.signature[id];
  if (constant.isFamily) {
    if (constant.body && !constant.isAbbreviation)
      context.journal.append(context.definedFamilies, id);
    return reportRefused(context.subordination.addFamily(id), constant.span, context);
  }
  const ConstId family = coreOf(constant.type)->constant();
  const bool isTooLate = !constant.body && context.subordination.frozenBy(constant.family);
  if (constant.isClause && (!isTooLate || context.isTrusting))
    context.journal.append(context[family].clauses, id);
  const std::optional<Subordination::Edge> refused = context.subordination.addType(constant.type);
  if (isTooLate)
    context.report(constant.span, "this would add to the family '{}', but {}",
                   context.nameOf(constant.family), frozenSince(constant.family, context));
  else
    reportRefused(refused, constant.span, context);
  if (context[family].mode)
    checkModesOf(id, context);
}

void establish(const lf::Claim &claim, Span span, Context &context) {
  std::visit(Establisher(span, context), claim);
}

} // namespace lfc::meta
