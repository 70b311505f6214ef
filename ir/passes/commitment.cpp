#include "ir/passes/commitment.h"

#include "ir/types.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

class HeadReader {
public:
  explicit HeadReader(const Signature &signature) : signature_(signature) {}

  /// False if constructors alone do not decide whether the pattern matches.
  bool read(const Term *pattern, Path path) {
    if (pattern->is(Term::Tag::Var))
      return seen_.insert(pattern->variable()).second;
    const Term *head = pattern->head();
    if (!head->is(Term::Tag::Const) || !head->types().empty() ||
        pattern->treeSize > kMaxRepeatedPattern ||
        !(isAtomic(signature_, pattern) || isStructure(signature_, pattern)))
      return false;
    places.push_back(path);
    const auto arity = static_cast<uint32_t>(pattern->args().size());
    Path::Step &step = path.steps.emplace_back(Path::Step{head->constant(), arity, 0});
    for (; step.field < arity; ++step.field)
      if (!read(pattern->args()[step.field], path))
        return false;
    return true;
  }

  std::vector<Path> places;

private:
  const Signature &signature_;
  std::set<VarId> seen_;
};

} // namespace

std::optional<std::vector<Path>> placesToCommit(const Signature &signature, const Clause &clause,
                                                llvm::ArrayRef<Mode> modes) {
  if (!conjunctsOf(clause.body).front().is(Goal::Tag::Cut))
    return std::nullopt;
  HeadReader reader(signature);
  for (const Term *type : clause.head->head()->types())
    if (!reader.read(type, {}))
      return std::nullopt;
  for (uint32_t i = 0; i < modes.size(); ++i)
    if (modes[i] != Mode::Fresh && !reader.read(clause.head->args()[i], {i}))
      return std::nullopt;
  return std::move(reader.places);
}

bool isSamePlace(const Path &one, const Path &other) {
  const auto isSameStep = [](const Path::Step &left, const Path::Step &right) {
    return left.field == right.field;
  };
  return one.argument == other.argument && std::ranges::equal(one.steps, other.steps, isSameStep);
}

} // namespace lfc::ir
