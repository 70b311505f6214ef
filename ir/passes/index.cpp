// Builds the decision graph of each procedure. A switch looks at the argument or subterm that
// leaves the fewest clauses; each of its cases then switches on what is left, and if the term turns
// out to be flexible, the next best place is looked at. Fresh arguments are never looked at.
//
// Requires: heads are not open.
// Ensures:  a call skips only clauses that would fail with no effect or be cut off, and tries the
//           rest in order.
#include <numeric>

#include "ir/passes/commitment.h"
#include "ir/passes/keys.h"
#include "ir/passes/passes.h"
#include "ir/print.h"
#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// Each switch on a field reads its way down from the argument again.
constexpr size_t kMaxPathSteps = 3;
/// Each retry has a graph of its own, for the calls that are rarest.
constexpr size_t kMaxFlexibleRetries = 2;
/// A switch must leave fewer than this share of the clauses, on average.
constexpr double kWorthwhileShare = 0.74;
/// As a share: of two places that divide equally well, the one nearer the top wins.
constexpr double kCostOfStep = 0.01;
/// Among so few, it is enough to leave out one, where the other constructors can be listed.
constexpr size_t kFewClauses = 8;
/// The size of a graph, in cases and clauses to try, is at most so many times its procedure's.
constexpr int64_t kGrowth = 10;

using Clauses = std::vector<uint32_t>;

struct Place {
  Path path;
  const Term *type;
};

/// How one place divides some clauses.
struct Split {
  std::map<ConstId, Clauses> cases;
  Clauses otherwise;
  size_t size = 0; // of all these lists together

  double average() const {
    return static_cast<double>(size) /
           static_cast<double>(std::max<size_t>(1, cases.size() + !otherwise.empty()));
  }
};

bool isLiteralKey(ConstId key) {
  return key >= pervasive::kIntLiteral && key <= pervasive::kStringLiteral;
}

class IndexBuilder {
public:
  IndexBuilder(Unit &unit, KeyFinder &keys, Procedure &procedure)
      : unit_(unit), keys_(keys), procedure_(procedure),
        budget_(kGrowth * static_cast<int64_t>(procedure.rules.size() + 2)) {
    arguments_.reserve(procedure.rules.size() * procedure.arity());
    for (const Rule &rule : procedure.rules) {
      for (uint32_t i = 0; i < procedure.arity(); ++i)
        arguments_.push_back({patternOfArgument(rule.clause, i)});
      commitments_.push_back(placesToCommit(unit.signature, rule.clause, procedure.modes));
    }
  }

  void run() {
    Clauses all(procedure_.rules.size());
    std::iota(all.begin(), all.end(), 0);
    dropCutOff(all);
    std::vector<Place> places;
    ArgumentTypes types(unit_.signature, procedure_.name);
    for (uint32_t i = 0; i < procedure_.arity(); ++i)
      if (const Term *type = types.next(); procedure_.modes[i] != Mode::Fresh)
        places.push_back({{i}, type});
    build(all, places, 0);

    // Choices were made after their targets.
    const auto last = static_cast<uint32_t>(choices_.size() - 1);
    for (Choice &choice : llvm::reverse(choices_)) {
      if (choice.test)
        choice.test->forEachTarget([&](uint32_t &target) { target = last - target; });
      procedure_.dispatch.push_back(std::move(choice));
    }
  }

private:
  /// Each is looked at again for every choice of a place.
  struct Argument {
    const Term *pattern;
    std::optional<Keys> keys; // once they have been asked for
  };

  size_t positionOf(uint32_t clause, const Path &path) const {
    return size_t{clause} * procedure_.arity() + path.argument;
  }

  /// Null if the clause has no constructors down to there.
  const Term *patternAt(uint32_t clause, const Path &path) const {
    const Term *term = arguments_[positionOf(clause, path)].pattern;
    for (const Path::Step &step : path.steps) {
      if (!term->is(Term::Tag::App) || term->args().size() != step.arity ||
          !term->head()->is(Term::Tag::Const))
        return nullptr;
      term = term->args()[step.field];
    }
    return term;
  }

  Keys findKeys(uint32_t clause, const Path &path) {
    const Term *pattern = patternAt(clause, path);
    return pattern == nullptr
               ? Keys()
               : keys_.keysOf(procedure_.rules[clause].clause, path.argument, pattern);
  }

  /// Remembers those of a whole argument. Those of a field go into `room`.
  const Keys &keysAt(uint32_t clause, const Path &path, std::optional<Keys> &room) {
    std::optional<Keys> &known =
        path.steps.empty() ? arguments_[positionOf(clause, path)].keys : room;
    return known ? *known : known.emplace(findKeys(clause, path));
  }

  /// Returns how many clauses come after one that is sure to commit.
  size_t dropCutOff(Clauses &clauses) const {
    const auto isFound = [&](const Path &needed) {
      return llvm::any_of(found_, [&](const Path *path) { return isSamePlace(*path, needed); });
    };
    const auto last = llvm::find_if(clauses, [&](uint32_t clause) {
      return commitments_[clause] && llvm::all_of(*commitments_[clause], isFound);
    });
    const size_t dropped = last == clauses.end() ? 0 : clauses.end() - last - 1;
    clauses.resize(clauses.size() - dropped);
    return dropped;
  }

  std::optional<Split> split(const Clauses &clauses, const Place &place) {
    Split result;
    for (const uint32_t clause : clauses) {
      std::optional<Keys> room;
      if (const Keys &keys = keysAt(clause, place.path, room)) {
        for (const ConstId key : *keys) {
          const auto [members, isNew] = result.cases.try_emplace(key, result.otherwise);
          members->second.push_back(clause);
          result.size += isNew ? members->second.size() : 1;
        }
      } else {
        result.otherwise.push_back(clause);
        for (auto &[key, members] : result.cases)
          members.push_back(clause);
        result.size += 1 + result.cases.size();
      }
      if (static_cast<int64_t>(result.size) > budget_)
        return std::nullopt;
    }
    // The machine's switch fails on a stream, which a clause that takes anything would accept.
    const Term *target = targetOf(place.type);
    const bool mayBeStream = !isBase(target) || target->kind() == pervasive::kInStream ||
                             target->kind() == pervasive::kOutStream;
    if (mayBeStream && !result.otherwise.empty())
      return std::nullopt;
    // Nor can it tell one literal from another, and all other values of their types are rare.
    if (result.cases.size() == 1 && isLiteralKey(result.cases.begin()->first) && isBase(target))
      return std::nullopt;

    found_.push_back(&place.path);
    for (auto &[key, members] : result.cases)
      result.size -= dropCutOff(members);
    found_.pop_back();
    return result;
  }

  /// The places that open up once `key` has been found at `place`.
  std::vector<Place> fieldsOf(const Place &place, ConstId key, const Clauses &clauses) const {
    std::vector<Place> fields;
    if (place.path.steps.size() == kMaxPathSteps || !isBase(place.type) ||
        unit_.signature[key].typeEnvSize > 0)
      return fields;
    for (const uint32_t clause : clauses) {
      const Term *pattern = patternAt(clause, place.path);
      if (pattern == nullptr || !isStructure(unit_.signature, pattern))
        continue;
      const auto arity = static_cast<uint32_t>(pattern->args().size());
      ArgumentTypes types(unit_.signature, key, place.type);
      for (uint32_t field = 0; field < arity; ++field)
        fields.emplace_back(Place{place.path, types.next()})
            .path.steps.push_back({key, arity, field});
      break;
    }
    return fields;
  }

  /// The share of the clauses that a switch leaves. A constructor that all have is looked through.
  double shareLeft(const Clauses &clauses, const Place &place) {
    const std::optional<Split> parts = split(clauses, place);
    if (!parts)
      return 1;
    double share = parts->average() / static_cast<double>(clauses.size());
    found_.push_back(&place.path);
    if (parts->cases.size() == 1 && parts->otherwise.empty())
      for (const Place &field : fieldsOf(place, parts->cases.begin()->first, clauses))
        share = std::min(share, shareLeft(clauses, field) + kCostOfStep);
    found_.pop_back();
    return share;
  }

  /// Ground places come first, and the last argument, which is mostly a result, last.
  std::optional<size_t> bestPlace(const Clauses &clauses, const std::vector<Place> &places) {
    std::optional<size_t> best;
    std::pair<int, double> bestCost;
    const auto count = static_cast<double>(clauses.size());
    const bool isFew = unit_.isWhole() && clauses.size() <= kFewClauses;
    const double worthwhile = std::max(kWorthwhileShare, isFew ? (count - 0.9) / count : 0);
    for (size_t i = 0; i < places.size(); ++i) {
      const uint32_t argument = places[i].path.argument;
      const int rank = isGround(places[i]) ? 0 : argument + 1 < procedure_.arity() ? 1 : 2;
      if (best && rank > bestCost.first)
        continue;
      const std::pair cost(rank, shareLeft(clauses, places[i]));
      if (cost.second < worthwhile && (!best || cost < bestCost)) {
        best = i;
        bestCost = cost;
      }
    }
    return best;
  }

  bool isGround(const Place &place) const {
    return procedure_.modes[place.path.argument] == Mode::Ground;
  }

  uint32_t tryInOrder(const Clauses &clauses) {
    const auto [leaf, isNew] = leaves_.try_emplace(clauses, choices_.size());
    if (isNew)
      choices_.push_back({.clauses = clauses});
    return leaf->second;
  }

  uint32_t build(const Clauses &clauses, std::vector<Place> places, size_t retries) {
    const std::optional<size_t> best = clauses.size() > 1 && retries <= kMaxFlexibleRetries
                                           ? bestPlace(clauses, places)
                                           : std::nullopt;
    if (!best)
      return tryInOrder(clauses);
    const Place place = places[*best];
    places.erase(places.begin() + static_cast<ptrdiff_t>(*best));
    const Split parts = split(clauses, place).value_or(Split());
    budget_ -= static_cast<int64_t>(parts.size);

    Switch test{place.path};
    found_.push_back(&place.path);
    for (const auto &[key, members] : parts.cases) {
      std::vector<Place> next;
      if (members.size() > 1) {
        next = fieldsOf(place, key, members);
        next.insert(next.end(), places.begin(), places.end());
      }
      test.cases.push_back({key, build(members, std::move(next), retries)});
    }
    found_.pop_back();
    if (!parts.otherwise.empty())
      addDefault(test, build(parts.otherwise, places, retries), place, parts);
    test.flexible = isGround(place) ? tryInOrder(clauses) : build(clauses, places, retries + 1);
    choices_.push_back({std::move(test)});
    return static_cast<uint32_t>(choices_.size() - 1);
  }

  /// A default costs the machine a choice point, so the other constructors are listed if possible.
  void addDefault(Switch &test, uint32_t target, const Place &place, const Split &parts) const {
    const Keys constructors = keys_.constructorsOf(place.type);
    if (!constructors) {
      test.otherwise = target;
      return;
    }
    for (const ConstId key : *constructors)
      if (!parts.cases.contains(key))
        test.cases.push_back({key, target});
  }

  Unit &unit_;
  KeyFinder &keys_;
  Procedure &procedure_;
  int64_t budget_;
  std::vector<Argument> arguments_;                           // of each clause in turn
  std::vector<std::optional<std::vector<Path>>> commitments_; // by clause
  std::vector<const Path *> found_; // the places whose constructors the switches so far have found
  std::vector<Choice> choices_;
  std::map<Clauses, uint32_t> leaves_;
};

} // namespace

void buildIndexes(Unit &unit) {
  KeyFinder keys(unit);
  for (Procedure &procedure : unit.procedures) {
    if (procedure.rules.size() < 2)
      continue;
    IndexBuilder(unit, keys, procedure).run();
    if (unit.explain)
      procedure.remarks.push_back(show(unit.signature, procedure.dispatch));
  }
}

} // namespace lfc::ir
