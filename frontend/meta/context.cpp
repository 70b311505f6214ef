#include "frontend/meta/context.h"

namespace lfc::meta {

void Context::attempt(Span span, llvm::function_ref<void()> check) {
  variables.budget.reset(Variables::kSteps);
  try {
    check();
  } catch (const lf::Fault &fault) {
    if (!fault.message.empty())
      faults.push_back(fault);
  } catch (const lf::LimitExceeded &) {
    report(span,
           "this could not be checked within the limits of {} steps and {} MB: cases may be split "
           "without end, or terms unfold to a huge size",
           Variables::kSteps, lf::kMaxSignatureBytes >> 20);
  }
}

void Context::reportLack(Span span, ConstId family, std::string_view directive) {
  if (!isDamaged(signature[family].name))
    report(span, "'{}' has no {} above this check", nameOf(family), directive);
}

void Context::damage(Name name) {
  if (indexOf(name) >= damaged_.size())
    damaged_.resize(indexOf(name) + 1);
  journal.set(damaged_[indexOf(name)], true);
}

} // namespace lfc::meta
