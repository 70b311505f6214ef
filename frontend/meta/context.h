// What all checks work with.
#pragma once

#include <unordered_map>

#include "frontend/lf/fault.h"
#include "frontend/meta/subordination.h"
#include "frontend/meta/variables.h"

namespace lfc::meta {

class Context {
public:
  Context(const lf::Signature &signature, const source::Files &files)
      : signature(signature), files(files), subordination(signature, journal),
        variables(signature) {}

  Facts &operator[](ConstId id) { return facts[indexOf(id)]; }
  std::string_view nameOf(ConstId id) const { return signature.nameOf(id); }
  ConstId familyOf(const Term *type) const { return signature.targetFamily(type); }

  template <class... Args>
  void report(Span span, fmt::format_string<Args...> text, Args &&...args) {
    faults.push_back({span, fmt::format(text, std::forward<Args>(args)...)});
  }
  /// Reports that `family` has no such directive, unless a refused statement may have been it.
  void reportLack(Span span, ConstId family, std::string_view directive);
  /// Runs a check with a budget of its own. Reports a Fault that it throws, and at `span` a limit
  /// that it reaches.
  void attempt(Span span, llvm::function_ref<void()> check);

  /// Whether a statement with this name in it was refused.
  bool isDamaged(Name name) const {
    return indexOf(name) < damaged_.size() && damaged_[indexOf(name)];
  }
  void damage(Name name);

  const lf::Signature &signature;
  const source::Files &files;
  Journal journal;
  std::deque<Facts> facts; // by constant
  std::deque<Block> blocks;
  std::unordered_map<Name, std::optional<World>> worldsByName; // what each %block stands for
  std::vector<ConstId> definedFamilies;
  bool hasUniqueFamily = false;
  bool hasChangedMode = false;
  Subordination subordination;
  Variables variables;
  std::vector<lf::Fault> faults; // of the present statement

private:
  std::deque<bool> damaged_; // by name
};

} // namespace lfc::meta
