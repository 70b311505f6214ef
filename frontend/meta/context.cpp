#include "frontend/meta/context.h"

#include <llvm/ADT/STLExtras.h>

namespace lfc::meta {

void Context::attempt(Span span, llvm::function_ref<void()> check) {
  variables.budget.reset(options.steps);
  try {
    check();
  } catch (const lf::Fault &fault) {
    if (!fault.message.empty())
      faults.push_back(fault);
  } catch (const lf::LimitExceeded &) {
    report(span,
           "this could not be checked within the limits of {} steps and {} MB: cases may be split "
           "without end, or terms unfold to a huge size",
           options.steps, Variables::kBytes >> 20);
  }
}

void Context::reportLack(Span span, ConstId family, std::string_view directive) {
  if (!hasLost(Loss::Directive, family) && isFirstReport(family, directive))
    report(span, "'{}' has no {} above this check", nameOf(family), directive);
}

bool Context::isFirstReport(ConstId family, std::string_view lack) {
  std::vector<std::string_view> &lacks = (*this)[family].lacks;
  if (llvm::is_contained(lacks, lack))
    return false;
  if (!isTrusting)
    journal.append(lacks, lack);
  return true;
}

void Context::noteLoss(Loss loss, Name name) {
  if (!isTrusting && losses_.emplace(loss, name).second)
    journal.onTakeBack([this, loss, name] { losses_.erase({loss, name}); });
}

} // namespace lfc::meta
