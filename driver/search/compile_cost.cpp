#include "driver/search/compile_cost.h"

#include <unordered_set>

#include <llvm/ADT/STLExtras.h>

namespace lfc::driver {
namespace {

/// In about nanoseconds. They need be right only within a small factor.
constexpr uint64_t kCostOfProgram = 200'000;
constexpr uint64_t kCostOfClause = 3'000;
constexpr uint64_t kCostOfNode = 150;

void findFamilies(const lf::Term *type, std::vector<lf::ConstId> &families) {
  for (; type->is(lf::Term::Tag::Pi); type = type->body())
    if (!type->isDependent)
      findFamilies(type->domain(), families);
  families.push_back(type->constant());
}

} // namespace

void CompileCost::add(const lf::Term *type, Part &part) {
  findFamilies(type, part.callees);
  uint64_t size = type->size;
  try {
    size = encoder_.unfolder().unfold(type)->size;
  } catch (const lf::LimitExceeded &) {
    size = UINT16_MAX; // the compiler will say so
  }
  part.cost += kCostOfClause + size * kCostOfNode;
}

uint64_t CompileCost::of(const lf::Query &query, uint64_t enough) {
  Part own{.cost = kCostOfProgram};
  add(query.goal, own);
  uint64_t cost = own.cost;
  std::unordered_set<lf::ConstId> seen;
  for (std::vector<lf::ConstId> &pending = own.callees; !pending.empty() && cost <= enough;) {
    const lf::ConstId id = pending.back();
    pending.pop_back();
    if (!seen.insert(id).second)
      continue;
    Part &family = families_[id];
    const llvm::ArrayRef<lf::ConstId> clauses = encoder_.clausesOf(id, query.visibleCount);
    for (; family.clauseCount < clauses.size() && cost + family.cost <= enough;
         ++family.clauseCount)
      add(encoder_.signature()[clauses[family.clauseCount]].type, family);
    cost += family.cost;
    llvm::append_range(pending, family.callees);
  }
  return cost;
}

} // namespace lfc::driver
