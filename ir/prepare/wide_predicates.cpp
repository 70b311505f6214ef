// `p A1 … A300` becomes `p$wide A1 … A100 [A101, …, A300]` wherever it is defined, assumed or
// called. The machine cannot pass that many arguments to `p` itself, so `p` only says so.
#include <map>

#include <fmt/format.h>

#include "ir/limits.h"
#include "ir/prepare/prepare.h"
#include "ir/walk.h"

namespace lfc::ir {
namespace {

/// These can still be indexed on, and they leave most of kMaxArguments for types.
constexpr uint32_t kUnpacked = 100;

class Packer {
public:
  explicit Packer(Signature &signature) : signature_(signature), terms_(signature.terms) {}

  void pack(const Term *&atom, const Origin &origin) {
    const Terms types = atom->head()->types();
    if (atom->args().size() + types.size() <= kMaxArguments)
      return;
    if (kUnpacked + 1 + types.size() > kMaxArguments)
      throw LimitError(origin, fmt::format("a predicate can take at most {} types at run time",
                                           kMaxArguments - kUnpacked - 1));
    std::vector<const Term *> args = atom->args().take_front(kUnpacked).vec();
    args.push_back(listOf(terms_, atom->args().drop_front(kUnpacked)));
    atom = terms_.apply(terms_.constant(packedName(atom->head()->constant()), types), args);
  }

  void addRefusals(std::vector<Rule> &rules) {
    for (const auto &[name, packed] : packed_) {
      if (signature_[name].scope == Scope::Hidden)
        continue;
      const Term *message = terms_.string(
          fmt::format("error: '{}' cannot be called by name: it has more than {} arguments\n",
                      signature_[name].name, kMaxArguments));
      const Term *output = terms_.apply(terms_.constant(pervasive::kOutput),
                                        {terms_.constant(pervasive::kStdErr), message});
      const Goal body =
          Goal::all({Goal::call(output), Goal::call(terms_.constant(pervasive::kHalt))});
      signature_[name].exportdef = true;
      rules.push_back({.clause = {.head = terms_.constant(name), .body = body}});
    }
  }

private:
  ConstId packedName(ConstId name) {
    const auto [found, isNew] = packed_.try_emplace(name);
    if (isNew)
      found->second = signature_.add(Constant{.name = signature_[name].name + "$wide",
                                              .scope = Scope::Hidden,
                                              .typeEnvSize = signature_[name].typeEnvSize});
    return found->second;
  }

  Signature &signature_;
  TermPool &terms_;
  std::map<ConstId, ConstId> packed_;
};

} // namespace

void packWidePredicates(Program &program) {
  Packer packer(program.signature);
  for (Rule &rule : program.rules) {
    forEachClause(rule.clause, [&](Clause &clause) { packer.pack(clause.head, rule.origin); });
    forEachGoal(rule.clause.body, [&](Goal &goal) {
      if (goal.is(Goal::Tag::Call))
        packer.pack(goal.term, rule.origin);
    });
  }
  packer.addRefusals(program.rules);
}

} // namespace lfc::ir
