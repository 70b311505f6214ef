#include "frontend/meta/case_analysis.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/SaveAndRestore.h>

#include "frontend/meta/contraction.h"
#include "frontend/meta/inventory.h"
#include "frontend/meta/missing_case.h"
#include "frontend/meta/splitter.h"
#include "frontend/meta/unifier.h"

namespace lfc::meta {
namespace {

/// More would not be read.
constexpr size_t kMostMissingCases = 20;
/// Cases that are merged into one are no longer listed, but take time all the same.
constexpr size_t kMostUncoveredGoals = 50 * kMostMissingCases;

class CaseAnalysis {
public:
  CaseAnalysis(const Question &question, Context &context)
      : family_(question.family), isOfInputs_(question.isOfInputs), given_(question.given),
        context_(context), variables_(context.variables), world_(*context[family_].world),
        positions_(positionsIn(question.mode, isOfInputs_)), matcher_(positions_, variables_),
        splitter_(world_, context) {}

  std::string missingCases(const Term *goal, llvm::ArrayRef<Pattern> patterns) {
    try {
      cover(goal, patterns);
    } catch (const lf::LimitExceeded &) {
      if (missing_.empty())
        throw;
      isCutShort_ = true;
    }
    std::string text;
    for (const std::string &each : missing_)
      text += "\n    " + each;
    return isCutShort_ ? text + "\n  and perhaps more" : text;
  }

private:
  using Heads = std::vector<Splitter::Head>;

  static std::vector<uint32_t> positionsIn(const Mode &mode, bool isOfInputs) {
    std::vector<uint32_t> positions;
    for (uint32_t position = 0; position < mode.size(); ++position)
      if (isInput(mode[position]) == isOfInputs)
        positions.push_back(position);
    return positions;
  }

  void cover(const Term *goal, llvm::ArrayRef<Pattern> patterns) {
    if (context_.hasUniqueFamily && !contract(derivationsIn(goal), world_, context_))
      return;
    goal = variables_.expand(goal);
    std::vector<Pattern> live;
    std::vector<uint32_t> candidates;
    if (matchesSome(goal, patterns, live, candidates) || matchesAssumption(goal, candidates)) {
      ++coveredCount_;
      return;
    }
    for (const uint32_t unknown : lastFirst(std::move(candidates), goal))
      if (split(goal, live, unknown, splitter_.headsOf(unknown)))
        return;
    splitFinitely(goal, live);
  }

  /// The patterns that no instance of the goal can match are not `live`.
  bool matchesSome(const Term *goal, llvm::ArrayRef<Pattern> patterns, std::vector<Pattern> &live,
                   std::vector<uint32_t> &candidates) {
    for (const Pattern &pattern : patterns) {
      const Matcher::Outcome outcome = matcher_.match(coreOf(goal), pattern, candidates);
      if (outcome == Matcher::Outcome::Matches && keepsGivenValues())
        return true;
      if (outcome != Matcher::Outcome::Clashes)
        live.push_back(pattern);
    }
    return false;
  }

  bool keepsGivenValues() {
    return llvm::all_of(given_, [&](const Given &given) {
      const Term *value = matcher_.values()[given.position];
      return !value || areEqual(value, variables_.termOf(given.value->number()), variables_);
    });
  }

  bool matchesAssumption(const Term *goal, std::vector<uint32_t> &candidates) {
    if (!isOfInputs_ || world_.empty())
      return false;
    std::vector<Pattern> assumptions;
    for (const Instance *instance : inventoryOf(goal).instances)
      for (const Term *member : instance->members())
        if (const uint32_t number = coreOf(member)->number();
            variables_.familyOf(number) == family_)
          assumptions.push_back(Pattern::headOf(variables_.expand(variables_.typeOf(number))));
    std::vector<Pattern> live;
    return matchesSome(goal, assumptions, live, candidates);
  }

  /// The outputs of input coverage are left out: nothing says that they exist.
  Inventory inventoryOf(const Term *goal) {
    Inventory inventory(variables_);
    if (!isOfInputs_)
      inventory.add(goal);
    else
      for (const uint32_t position : positions_)
        inventory.add(goal->args()[position]);
    return inventory;
  }

  /// The unknowns that stand for something that exists, as one in a hypothesis need not.
  std::vector<uint32_t> derivationsIn(const Term *goal) {
    return inventoryOf(coreOf(goal)).unknowns;
  }

  /// To split a derivation tells more than to split one of its indices, which come before it.
  std::vector<uint32_t> lastFirst(std::vector<uint32_t> candidates, const Term *goal) {
    llvm::sort(candidates);
    candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
    if (candidates.size() <= 1)
      return candidates;
    std::vector<uint32_t> ordered = inventoryOf(goal).unknowns;
    std::erase_if(ordered,
                  [&](uint32_t each) { return !std::ranges::binary_search(candidates, each); });
    std::ranges::reverse(ordered);
    return ordered;
  }

  /// Keeps the `heads` that the unknown can have. Gives up, and returns false, if one is unsettled
  /// or fails `test`, which sees the unknown solved.
  bool sift(uint32_t unknown, Heads &heads, size_t first,
            llvm::function_ref<bool(size_t count)> test = {}) {
    size_t count = first;
    for (const Splitter::Head &head : llvm::drop_begin(heads, first)) {
      const Variables::Scope scope(variables_);
      const Splitter::Case outcome = splitter_.enter(unknown, head);
      if (outcome == Splitter::Case::Impossible)
        continue;
      heads[count++] = head;
      if (outcome == Splitter::Case::Unsettled || (test && !test(count)))
        return false;
    }
    heads.resize(count);
    return true;
  }

  /// Covers each case. Does nothing, and returns false, if one of them is unsettled.
  bool split(const Term *goal, llvm::ArrayRef<Pattern> patterns, uint32_t unknown, Heads heads) {
    // The first shows itself as it is entered, and is often the only one.
    if (!heads.empty() && !sift(unknown, heads, 1))
      return false;
    const llvm::SaveAndRestore<const Split *> outside(
        splits_, variables_.store.arena().make(Split{coreOf(goal), unknown, splits_}));
    const size_t missingBefore = missing_.size();
    for (const Splitter::Head &head : heads) {
      const Variables::Scope scope(variables_);
      const Splitter::Case outcome = splitter_.enter(unknown, head);
      if (outcome == Splitter::Case::Unsettled)
        return false;
      if (outcome == Splitter::Case::Impossible)
        continue;
      if (missing_.size() >= kMostMissingCases ||
          (missing_.size() > missingBefore && uncoveredCount_ > kMostUncoveredGoals)) {
        isCutShort_ = true;
        break;
      }
      cover(goal, patterns);
    }
    return true;
  }

  /// Splits the unknown with the fewest cases among those whose cases do not contain their like.
  void splitFinitely(const Term *goal, llvm::ArrayRef<Pattern> patterns) {
    const std::vector<uint32_t> unknowns = unknownsAtPositions(goal);
    const auto isEmpty = [&](uint32_t unknown) {
      Heads heads = splitter_.headsOf(unknown);
      return sift(unknown, heads, 0, [](size_t) { return false; });
    };
    if (llvm::any_of(llvm::reverse(unknowns), isEmpty)) {
      ++coveredCount_;
      return;
    }
    std::optional<Heads> fewest;
    uint32_t chosen = 0;
    for (const uint32_t unknown : unknowns) {
      const auto test = [&](size_t count) {
        return (!fewest || count < fewest->size()) && !isRecursive(unknown);
      };
      if (Heads heads = splitter_.headsOf(unknown); sift(unknown, heads, 0, test)) {
        fewest = std::move(heads);
        chosen = unknown;
      }
      if (fewest && fewest->size() == 1)
        break;
    }
    const size_t coveredBefore = coveredCount_;
    const size_t missingBefore = missing_.size();
    const bool wasCutShort = isCutShort_;
    if (fewest)
      split(goal, patterns, chosen, *fewest);
    if (fewest && (coveredCount_ > coveredBefore || missing_.size() == missingBefore))
      return;
    // The split was of no use, and the author is better served by the case as it stood.
    missing_.resize(missingBefore);
    ++uncoveredCount_;
    isCutShort_ = wasCutShort;
    missing_.push_back(printMissingCase(goal, splits_, context_));
  }

  std::vector<uint32_t> unknownsAtPositions(const Term *goal) {
    std::vector<uint32_t> unknowns = inventoryOf(goal).unknowns;
    const uint64_t walk = variables_.newWalk();
    for (const uint32_t position : positions_)
      forEachFree(coreOf(goal)->args()[position], variables_.budget,
                  [&](const Term *variable) { variables_.isFirstVisit(variable->number(), walk); });
    std::erase_if(unknowns,
                  [&](uint32_t unknown) { return variables_.isFirstVisit(unknown, walk); });
    return unknowns;
  }

  bool isRecursive(uint32_t solved) {
    Inventory inventory(variables_);
    inventory.add(variables_.termOf(solved));
    return llvm::any_of(inventory.unknowns, [&](uint32_t part) {
      return context_.subordination.isBelowOrSame(variables_.familyOf(solved),
                                                  variables_.familyOf(part));
    });
  }

  ConstId family_;
  bool isOfInputs_;
  llvm::ArrayRef<Given> given_;
  Context &context_;
  Variables &variables_;
  const World &world_;
  std::vector<uint32_t> positions_;
  Matcher matcher_;
  Splitter splitter_;

  const Split *splits_ = nullptr; // that have led to the present goal
  size_t coveredCount_ = 0;
  size_t uncoveredCount_ = 0;
  std::vector<std::string> missing_;
  bool isCutShort_ = false;
};

} // namespace

std::string missingCases(const Question &question, Context &context) {
  return CaseAnalysis(question, context).missingCases(question.goal, question.patterns);
}

} // namespace lfc::meta
