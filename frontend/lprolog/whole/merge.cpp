#include "frontend/lprolog/whole/merge.h"

#include <map>

#include <fmt/format.h>

#include "frontend/lprolog/whole/transplant.h"

namespace lfc::lprolog {
namespace {

/// Modules that accumulate each other along many paths multiply, so the copying is bounded.
constexpr size_t kMaxCopiedParts = 4'000'000;
constexpr size_t kMaxNesting = 1000;

class Merger {
public:
  explicit Merger(const Programs &modules) {
    for (const ir::Program &module : modules)
      modules_.emplace(module.signature.name, &module);
    const ir::Signature &top = modules.front().signature;
    signature_.name = top.name;
    add(modules.front(), declareGlobals(top), {}, 0);
  }

  Merged take() { return std::move(merged_); }

private:
  /// Gives the whole all symbols of the top module, so that they keep their numbers.
  Transplant declareGlobals(const ir::Signature &top) {
    signature_.kinds = top.kinds;
    signature_.constants = top.constants;
    Transplant transplant(top, signature_);
    for (ir::Constant &constant : signature_.constants)
      constant.type = transplant.copy(constant.type);
    return transplant;
  }

  void add(const ir::Program &module, Transplant transplant, Copy copy, size_t depth) {
    const uint32_t number = merged_.copies.size();
    merged_.copyOfConstant.resize(signature_.constants.size(), number);
    copy.module = &module;
    copy.constants = transplant.constants;
    merged_.copies.push_back(copy);

    for (const ir::Dependency &imported : module.signature.imported)
      add(transplant.copy(imported),
          {.group = static_cast<uint32_t>(merged_.copies.size()), .importer = number}, depth + 1);
    merged_.copies[number].importsEnd = merged_.copies.size();
    for (const ir::Dependency &accumulated : module.signature.accumulated)
      add(transplant.copy(accumulated), {.group = copy.group, .importer = copy.importer},
          depth + 1);
    addRules(module, transplant, number);

    if (number != 0)
      copied_ += module.signature.constants.size() + module.rules.size() + transplant.termCount();
    if (copied_ > kMaxCopiedParts)
      throw ir::LimitError({}, fmt::format("'{}' accumulates more than the limit of {} symbols, "
                                           "clauses and terms",
                                           signature_.name, kMaxCopiedParts));
  }

  void add(const ir::Dependency &dependency, Copy copy, size_t depth) {
    const auto found = modules_.find(dependency.module);
    if (found == modules_.end() || depth > kMaxNesting)
      throw ir::LimitError({}, fmt::format("the clauses of '{}' are missing, or need themselves",
                                           dependency.module));
    const ir::Program &module = *found->second;
    add(module, Transplant(module.signature, dependency, signature_), std::move(copy), depth);
  }

  void addRules(const ir::Program &module, Transplant &transplant, uint32_t copy) {
    for (const ir::Rule &original : module.rules) {
      ir::Rule rule = transplant.copy(original);
      if (module.signature[original.clause.predicate()].exportdef &&
          definers_.try_emplace({&module, rule.clause.predicate()}, copy).first->second != copy)
        continue;
      merged_.program.rules.push_back(std::move(rule));
      merged_.copyOfRule.push_back(copy);
    }
  }

  std::map<std::string_view, const ir::Program *> modules_;
  Merged merged_;
  ir::Signature &signature_ = merged_.program.signature;
  /// Which copy of a module has given an exportdef predicate its clauses.
  std::map<std::pair<const ir::Program *, ir::ConstId>, uint32_t> definers_;
  size_t copied_ = 0;
};

} // namespace

Merged mergeModules(const Programs &modules) { return Merger(modules).take(); }

} // namespace lfc::lprolog
