// What all checks work with.
#pragma once

#include <set>
#include <unordered_map>

#include "frontend/lf/meta_handler.h"
#include "frontend/meta/options.h"
#include "frontend/meta/subordination.h"
#include "frontend/meta/variables.h"

namespace lfc::meta {

using Loss = lf::MetaHandler::Loss;

class Context {
public:
  Context(const lf::Signature &signature, const source::Files &files, Options options)
      : signature(signature), files(files), options(options), variables(signature),
        subordination(signature, journal, variables.budget) {}

  Facts &operator[](ConstId id) { return facts[indexOf(id)]; }
  std::string_view nameOf(ConstId id) const { return signature.nameOf(id); }
  ConstId familyOf(const Term *type) const { return signature.targetFamily(type); }

  template <class... Args>
  void report(Span span, fmt::format_string<Args...> text, Args &&...args) {
    faults.push_back({span, fmt::format(text, std::forward<Args>(args)...)});
  }
  /// Reports that `family` has no such directive, unless that has been said or may be a loss.
  void reportLack(Span span, ConstId family, std::string_view directive);
  /// A family may lack a directive, or another family below it. Each lack is to be reported once.
  bool isFirstReport(ConstId family, std::string_view lack);
  /// Runs a check with a budget of its own. Reports a Fault that it throws, and at `span` a limit
  /// that it reaches.
  void attempt(Span span, llvm::function_ref<void()> check);

  // One mistake gets one error, so what may follow from a refused statement is passed over.
  bool hasLost(Loss loss, Name name) const { return losses_.contains({loss, name}); }
  bool hasLost(Loss loss, ConstId id) const { return hasLost(loss, signature[id].name); }
  void noteLoss(Loss loss, Name name);

  const lf::Signature &signature;
  const source::Files &files;
  Options options;
  Journal journal;
  std::deque<Facts> facts; // by constant
  std::deque<Block> blocks;
  std::unordered_map<Name, std::optional<World>> worldsByName; // what each %block stands for
  std::vector<ConstId> definedFamilies;
  bool hasUniqueFamily = false;
  bool hasChangedMode = false;
  Variables variables;
  Subordination subordination;
  std::vector<lf::Fault> faults; // of the present statement
  /// Its faults will be dropped, and so must not excuse later ones.
  bool isTrusting = false;

private:
  std::set<std::pair<Loss, Name>> losses_;
};

} // namespace lfc::meta
