#include "frontend/lprolog/merge.h"

#include <unordered_map>
#include <utility>

#include <fmt/core.h>

#include "frontend/lprolog/repeated_kinds.h"

namespace lfc::lprolog {
namespace {

/// Modules that accumulate each other along many paths multiply, so the copying is bounded.
constexpr size_t kMaxCopiedParts = 4'000'000;

/// Gives the symbols of one accumulated module their places in the whole, and copies its terms.
class Transplant {
public:
  Transplant(const ir::Signature &from, const ir::Dependency &renaming, ir::Signature &to)
      : from_(from), to_(to) {
    kinds_ = place(from.kinds, renaming.kinds, [](const ir::Kind &kind) { return kind; });
    constants_ = place(from.constants, renaming.constants, [&](const ir::Constant &constant) {
      return ir::Constant{constant.name, copy(constant.type), constant.scope, constant.typeEnvSize};
    });
  }

  /// Within one signature, puts built-in kinds in place of those that repeat them.
  explicit Transplant(ir::Signature &signature) : from_(signature), to_(signature) {
    for (uint32_t id = 0; id < signature.kinds.size(); ++id)
      kinds_.push_back(builtInTwin(signature, ir::KindId{id}));
    for (ir::Constant &constant : signature.constants) {
      constants_.push_back(ir::ConstId(constants_.size()));
      constant.type = copy(constant.type);
    }
  }

  ir::Dependency copy(ir::Dependency dependency) const {
    for (auto &entry : dependency.kinds)
      entry.second = kinds_[ir::indexOf(entry.second)];
    for (auto &entry : dependency.constants)
      entry.second = constants_[ir::indexOf(entry.second)];
    return dependency;
  }

  ir::Rule copy(ir::Rule rule) {
    move(rule.clause);
    return rule;
  }

  size_t termCount() const { return copies_.size(); }

private:
  template <class Entry, class Id, class Copy>
  std::vector<Id> place(const std::vector<Entry> &symbols,
                        const std::vector<std::pair<std::string, Id>> &renaming, Copy copyOf) {
    const std::unordered_map<std::string_view, Id> shared(renaming.begin(), renaming.end());
    std::vector<Id> places;
    for (const Entry &symbol : symbols) {
      if (symbol.scope == ir::Scope::Pervasive)
        places.push_back(Id(places.size()));
      else if (symbol.scope != ir::Scope::Global)
        places.push_back(to_.add(copyOf(symbol)));
      else if (const auto found = shared.find(symbol.name); found != shared.end())
        places.push_back(found->second);
      else
        throw ir::LimitError({}, fmt::format("the signature that was read for '{}' lacks its '{}'",
                                             from_.name, symbol.name));
    }
    return places;
  }

  void move(ir::Clause &clause) {
    clause.head = copy(clause.head);
    move(clause.body);
  }

  void move(ir::Goal &goal) {
    goal.term = copy(goal.term);
    goal.other = copy(goal.other);
    for (ir::Goal &part : goal.goals)
      move(part);
    for (ir::Clause &clause : goal.assumed)
      move(clause);
  }

  const ir::Term *copy(const ir::Term *term) {
    if (term == nullptr)
      return nullptr;
    if (const auto known = copies_.find(term); known != copies_.end())
      return known->second;
    std::vector<const ir::Term *> children;
    children.reserve(term->children.size());
    for (const ir::Term *child : term->children)
      children.push_back(copy(child));
    const ir::Term *&result = copies_[term];
    switch (term->tag) {
    case ir::Term::Tag::Const:
      return result = to_.terms.constant(constants_[term->payload], children);
    case ir::Term::Tag::Sort: return result = to_.terms.sort(kinds_[term->payload], children);
    case ir::Term::Tag::String: return result = to_.terms.string(from_.terms.text(term));
    default: return result = to_.terms.rebuild(term, children);
    }
  }

  const ir::Signature &from_;
  ir::Signature &to_;
  std::vector<ir::KindId> kinds_;
  std::vector<ir::ConstId> constants_;
  std::unordered_map<const ir::Term *, const ir::Term *> copies_;
};

/// No object of tjcc's joins a whole program, and the passes take a kind's constants to be all
/// those of that kind.
void dropRepeatedKinds(ir::Program &program) {
  ir::Signature &signature = program.signature;
  bool hasAny = false;
  for (uint32_t id = 0; id < signature.kinds.size(); ++id)
    if (builtInTwin(signature, ir::KindId{id}) != ir::KindId{id}) {
      signature.kinds[id].scope = ir::Scope::Local;
      hasAny = true;
    }
  if (!hasAny)
    return;
  Transplant transplant(signature);
  for (ir::Rule &rule : program.rules)
    rule = transplant.copy(std::move(rule));
}

class Merger {
public:
  Merger(ir::Program &whole, const Programs &others) : whole_(whole), others_(others) {}

  void accumulate(const ir::Dependency &dependency) {
    const ir::Program &module = others_.find(dependency.module)->second;
    Transplant transplant(module.signature, dependency, whole_.signature);
    for (const ir::Dependency &inner : module.signature.accumulated)
      accumulate(transplant.copy(inner));
    const size_t visit = ++visits_;
    for (const ir::Rule &original : module.rules) {
      ir::Rule rule = transplant.copy(original);
      if (!module.signature[original.clause.predicate()].exportdef ||
          definers_.try_emplace({&module, rule.clause.predicate()}, visit).first->second == visit)
        whole_.rules.push_back(std::move(rule));
    }
    copied_ += module.signature.constants.size() + module.rules.size() + transplant.termCount();
    if (copied_ > kMaxCopiedParts)
      throw ir::LimitError({}, fmt::format("'{}' accumulates more than the limit of {} symbols, "
                                           "clauses and terms",
                                           whole_.signature.name, kMaxCopiedParts));
  }

private:
  ir::Program &whole_;
  const Programs &others_;
  /// Which visit of a module has given an exportdef predicate its clauses.
  std::map<std::pair<const ir::Program *, ir::ConstId>, size_t> definers_;
  size_t visits_ = 0;
  size_t copied_ = 0;
};

} // namespace

ir::Program mergeModules(ir::Program top, const Programs &others) {
  std::vector<ir::Rule> own = std::exchange(top.rules, {});
  Merger merger(top, others);
  for (const ir::Dependency &dependency : std::exchange(top.signature.accumulated, {}))
    merger.accumulate(dependency);
  std::move(own.begin(), own.end(), std::back_inserter(top.rules));
  dropRepeatedKinds(top);
  top.linkage = ir::Program::Linkage::Whole;
  return top;
}

} // namespace lfc::lprolog
